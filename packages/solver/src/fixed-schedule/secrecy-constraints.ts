// By the S-procedure, a stream leaks at most ϑ to every channel in the error balls exactly when
// multipliers ρ, α ≥ 0 make one matrix positive semidefinite. With
//
//   A(ρ) = ⎡ N_E + L̂ᴴZL̂ − ρε²I   L̂ᴴZ    ⎤     the downlink's is  ⎡ A(ρ)      [L̂ I]ᴴw ⎤
//          ⎣ ZL̂                  Z + ρI ⎦                        ⎣ wᴴ[L̂ I]   ϑ       ⎦
//
// and the uplink's is A(ρ), bordered by one more row, + α·diag(−ε_e²I, 0, 1) − (P/ϑ)·uuᴴ with
// u = (ê, 0, 1). A ball of radius 0 needs no multiplier, and its rows are left out.
import {
  innerProduct,
  MatrixCone,
  normSquared,
  reserveComplexMatrix,
  scaled,
  unitVectors,
  zeroVector,
  type ComplexVector,
  type MatrixConeShape,
} from '@slotwave/numerics';
import type { Wiretap } from '@slotwave/radio';
import { leakageSinr } from '../slot.js';
import type { BeamVariables, Layout } from './layout.js';

export interface SecrecyConstraint {
  readonly cone: MatrixCone;
  /** The stream's place among the downlink's streams followed by the uplink's. */
  readonly stream: number;
  /** The power of s by which the determinant grows when all that is sent grows s-fold. */
  readonly degree: number;
  /** ρ, and a value above its range when Z has unit trace or less. */
  readonly multiplier?: {
    readonly variable: number;
    readonly ceilingAt: (noisePower: number) => number;
  };
  /** α, and the multiple of the uplink power that suits it. */
  readonly uplinkMultiplier?: { readonly variable: number; readonly perPower: number };
}

/** A wiretap in the frame, scaled so that its channel and ball have unit size together. */
interface ScaledWiretap {
  readonly scale: number;
  readonly antennas: number;
  readonly noise: readonly number[];
  readonly radius: number;
  /** The columns of [L̂ I], or of L̂ alone where the channel is known exactly. */
  readonly columns: readonly ComplexVector[];
}

function scaledWiretap(layout: Layout, { L, radius, noiseW }: Wiretap): ScaledWiretap {
  const size = Math.sqrt(L.reduce((sum, column) => sum + normSquared(column), radius ** 2));
  const scale = size > 0 ? 1 / size : 1;
  const isUncertain = radius > 0 && layout.hasNoise;
  const identity = isUncertain ? unitVectors(layout.antennas) : [];
  return {
    scale: scale / Math.sqrt(layout.slot.unitPowerW || 1),
    antennas: L.length,
    noise: noiseW.map((powerW) => (powerW * scale ** 2) / (layout.slot.unitPowerW || 1)),
    radius: isUncertain ? radius * scale : 0,
    columns: [...L.map((column) => layout.frame.enter(column, scale)), ...identity],
  };
}

function diagonalMatrix(size: number, entryAt: (row: number) => number): Float64Array {
  const matrix = reserveComplexMatrix(size);
  for (let row = 0; row < size; row++) matrix[2 * row * (size + 1)] = entryAt(row);
  return matrix;
}

/** [columns], as the first rows and columns of a larger matrix. */
function embedding(columns: readonly ComplexVector[], rows: number, size: number): Float64Array {
  const matrix = reserveComplexMatrix(rows, size);
  columns.forEach((column, c) => {
    for (let row = 0; row < column.length / 2; row++) {
      matrix[2 * (row * size + c)] = column[2 * row];
      matrix[2 * (row * size + c) + 1] = column[2 * row + 1];
    }
  });
  return matrix;
}

function downlinkShape(
  layout: Layout,
  wiretap: ScaledWiretap,
  beam: BeamVariables,
  maxSinr: number,
): MatrixConeShape {
  const { columns, noise } = wiretap;
  const size = columns.length + 1;
  const last = size - 1;
  const constant = diagonalMatrix(size, (row) => (row === last ? maxSinr : (noise[row] ?? 0)));
  if (beam.kind === 'free') {
    const innerSize = layout.antennas + 1;
    const bordered = embedding(columns, innerSize, size);
    bordered[bordered.length - 2] = 1;
    const entries = [...layout.noiseEntries, ...layout.beamEntries(beam.start, beam.realAxis)];
    return { size, innerSize, constant, embedding: bordered, entries, terms: [] };
  }
  const border = reserveComplexMatrix(size);
  columns.forEach((column, row) => {
    const { re, im } = innerProduct(column, beam.direction);
    border.set([re, im], 2 * (row * size + last));
    border.set([re, -im], 2 * (last * size + row));
  });
  return noiseShape(layout, wiretap, size, constant, [{ variable: beam.start, matrix: border }]);
}

function uplinkShape(
  layout: Layout,
  wiretap: ScaledWiretap,
  e: ComplexVector,
  isUncertain: boolean,
  power: number,
): MatrixConeShape {
  const size = wiretap.columns.length + (isUncertain ? 1 : 0);
  const u = zeroVector(size);
  u.set(e);
  if (isUncertain) u[2 * (size - 1)] = 1;
  const matrix = reserveComplexMatrix(size);
  for (let a = 0; a < u.length; a += 2) {
    for (let b = 0; b < u.length; b += 2) {
      // Subtracting from 0 keeps zeros positive, which the sparse kernel needs to skip them.
      matrix[a * size + b] -= u[a] * u[b] + u[a + 1] * u[b + 1];
      matrix[a * size + b + 1] -= u[a + 1] * u[b] - u[a] * u[b + 1];
    }
  }
  const constant = diagonalMatrix(size, (row) => wiretap.noise[row] ?? 0);
  return noiseShape(layout, wiretap, size, constant, [{ variable: power, matrix }]);
}

const noiseShape = (
  { antennas, noiseEntries }: Layout,
  { columns }: ScaledWiretap,
  size: number,
  constant: Float64Array,
  terms: MatrixConeShape['terms'],
): MatrixConeShape => ({
  size,
  innerSize: antennas,
  constant,
  embedding: embedding(columns, antennas, size),
  entries: noiseEntries,
  terms,
});

/** One constraint for each stream at each wiretap. */
export function secrecyConstraints(layout: Layout): SecrecyConstraint[] {
  const { problem } = layout.slot;
  const constraints: SecrecyConstraint[] = [];
  let nextMultiplier = layout.firstMultiplier;

  for (const given of layout.gains.channels.wiretaps) {
    const wiretap = scaledWiretap(layout, given);
    const { antennas, columns, noise, radius } = wiretap;

    const add = (
      stream: number,
      shape: MatrixConeShape,
      uplink?: { gain: number; radius: number },
    ) => {
      const terms = [...shape.terms];
      const addMultiplier = (entryAt: (row: number) => number) => {
        terms.push({ variable: nextMultiplier, matrix: diagonalMatrix(shape.size, entryAt) });
        return nextMultiplier++;
      };
      const multiplier =
        radius > 0
          ? {
              variable: addMultiplier((row) =>
                row < antennas ? -(radius ** 2) : Number(row < columns.length),
              ),
              ceilingAt: (noisePower: number) => (noisePower + Math.min(...noise)) / radius ** 2,
            }
          : undefined;
      const uplinkMultiplier = uplink && {
        variable: addMultiplier((row) =>
          row < antennas ? -(uplink.radius ** 2) : Number(row === columns.length),
        ),
        perPower: 1.1 + Math.sqrt(uplink.gain) / uplink.radius,
      };
      const cone = new MatrixCone({ ...shape, terms });
      const degree = stream < layout.beams.length ? shape.size - 1 : shape.size;
      constraints.push({ cone, stream, degree, multiplier, uplinkMultiplier });
    };

    layout.tuple.downlink.forEach((user, i) =>
      add(i, downlinkShape(layout, wiretap, layout.beams[i], leakageSinr(problem.downlink[user]))),
    );
    layout.tuple.uplink.forEach((user, i) => {
      const sender = problem.uplink[user];
      const scale = wiretap.scale * Math.sqrt(sender.maxPowerW / leakageSinr(sender));
      const e = scaled(given.e[user], scale);
      const isUncertain = given.eRadius[user] > 0;
      add(
        layout.beams.length + i,
        uplinkShape(layout, wiretap, e, isUncertain, layout.uplinkPowers[i]),
        isUncertain ? { gain: normSquared(e), radius: scale * given.eRadius[user] } : undefined,
      );
    });
  }
  return constraints;
}

/** Z ≻ 0 */
export function noiseConstraint({ antennas, noiseEntries }: Layout): MatrixCone {
  return new MatrixCone({
    size: antennas,
    innerSize: antennas,
    constant: reserveComplexMatrix(antennas),
    embedding: diagonalMatrix(antennas, () => 1),
    entries: noiseEntries,
    terms: [],
  });
}
