import type * as Coordinator from './redis-runner.js';
import type * as Worker from './serve-redis.js';

// BullMQ and its client take long to load, and most runs need neither.

export const openRedisRunner: typeof Coordinator.openRedisRunner = async (...request) =>
  (await import('./redis-runner.js')).openRedisRunner(...request);

export const serveRedis: typeof Worker.serveRedis = async (...request) =>
  (await import('./serve-redis.js')).serveRedis(...request);
