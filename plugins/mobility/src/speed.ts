import { nonNegativeQuantity } from '@slotwave/sdk';

/** Faster than a satellite. Far beyond it, a node would cross the cell countless times a slot. */
const FASTEST_MPS = 10_000;

export const speedOption = () =>
  nonNegativeQuantity('speed').refine(
    (speedMps) => speedMps <= FASTEST_MPS,
    `must be at most ${FASTEST_MPS} m/s`,
  );
