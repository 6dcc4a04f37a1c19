export { affine, sumOfForms, valueAt, weightedSum } from './affine.js';
export type { Affine, Weighted } from './affine.js';
export * from './hermitian-columns.js';
export * from './hermitian-variable.js';
export type * from './program.js';
export * from './program-builder.js';
export * from './renumber.js';
export * from './solve-conic.js';
