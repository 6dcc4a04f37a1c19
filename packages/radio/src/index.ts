export type * from './allocation.js';
export type * from './problem.js';
