// SIMD kernels, in AssemblyScript. Every array is passed as its byte address in the workspace.
export { adjoint, hermitianPart, multiply, multiplySparse } from './complex-matrix';
export { addEntryHessian, addEntrySlopes, scatterEntries } from './entries';
export { factorHermitian, invertFromFactor } from './hermitian-cholesky';
export { addPackedSlopes, addUnpacked, mirrorLower, packedProducts } from './packed-hermitian';
export { addScaled, clear, combine, dot, dotAlong, dotOfSizes } from './real-vector';
export { addSkylineBlock, addSkylineRankOne, factorSkyline, solveSkyline } from './skyline';
export { addSparse, dotSparse, sandwichSparse, sparseTimes } from './sparse-matrix';
export { addRankOne, factorSymmetric, solveLower, solveUpper } from './symmetric-matrix';
