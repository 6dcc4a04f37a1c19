import { affine, solveConic, type ProgramBuilder } from '@slotwave/numerics';

const CENTRING_STEPS = 8;

/** A point well inside the builder's constraints: with no objective, the solver only centres. */
export function centreOf(builder: ProgramBuilder): Float64Array {
  const start = { y: builder.guess(), gap: 1 };
  const options = { start, maxIterations: CENTRING_STEPS, tolerance: 0 };
  return solveConic(builder.maximise(affine([])), options).y;
}

/** A solution lies on the boundary, where no solve can start; this moves it back inside. */
export const towards = (point: Float64Array, inner: Float64Array, share: number): Float64Array =>
  point.map((value, i) => value + share * (inner[i] - value));
