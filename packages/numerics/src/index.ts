export * from './complex-vector.js';
export * from './jacobi-svd.js';
export * from './conic/index.js';
