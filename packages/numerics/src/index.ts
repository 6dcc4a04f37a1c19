export * from './complex-vector.js';
