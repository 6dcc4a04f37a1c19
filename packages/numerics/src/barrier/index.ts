export { withArena } from '../kernels/arena.js';
export * from './cone.js';
export * from './matrix-cone.js';
export * from './newton-system.js';
export * from './positive-variables.js';
export * from './quadratic-form.js';
export * from './vector.js';
