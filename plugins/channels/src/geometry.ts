import type { Cell, Position } from '@slotwave/sdk';

const SPEED_OF_LIGHT_MPS = 299_792_458;

export const wavelengthM = ({ carrierHz }: Cell): number => SPEED_OF_LIGHT_MPS / carrierHz;

export const separationM = (a: Position, b: Position): number =>
  Math.hypot(a.xM - b.xM, a.yM - b.yM);
