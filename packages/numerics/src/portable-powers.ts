import { setFlagsFromString } from 'node:v8';

// V8 leaves `**` and Math.pow to the system's C library, whose last bit differs from that of V8's
// own routine, and from system to system. A search can turn one bit into another schedule.
// The flag selects V8's routine for every thread of the process, plugins included.

/** V8's routine gives the number below 0.0001. */
const usesSystemPow = () => Math.pow(10, -4) === 1e-4;

if (usesSystemPow()) setFlagsFromString('--no-use-std-math-pow');
