export * from './complex-vector.js';
export * from './jacobi-svd.js';
