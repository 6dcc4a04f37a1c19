import { InputError } from '@slotwave/sdk';

/** Of a file, and of its array once expanded. Each thread holds one array in memory. */
export const MOST_BYTES = 2 ** 30;

/** A complex array, with its axes as the program that wrote it shows them. */
export interface Tensor {
  readonly shape: readonly number[];
  /** True if the first axis varies fastest, as in MATLAB; otherwise the last does. */
  readonly columnMajor: boolean;
  /** As re, im, … */
  readonly values: Float32Array | Float64Array;
}

export const describeShape = (shape: readonly number[]): string => `[${shape.join(', ')}]`;

export const entriesOf = (shape: readonly number[]): number =>
  shape.reduce((product, size) => product * size, 1);

export function refuseTooLarge(what: string, bytes: number): void {
  if (bytes <= MOST_BYTES) return;
  throw new InputError(
    `${what} takes ${Math.ceil(bytes / 2 ** 20)} MiB, and the limit is ${MOST_BYTES / 2 ** 20} MiB. ` +
      'Save only the users and slots that you need, in single precision.',
  );
}

/** Takes over `bytes`, which hold floats of `width` bytes. */
export function floatsOf(bytes: Buffer, width: number): Tensor['values'] {
  const aligned = bytes.byteOffset % width === 0 ? bytes : new Uint8Array(bytes);
  const Floats = width === 4 ? Float32Array : Float64Array;
  return new Floats(aligned.buffer as ArrayBuffer, aligned.byteOffset, aligned.length / width);
}

/** The array that `variable` names, or else the only one. */
export function chooseVariable(names: readonly string[], variable: string | undefined): string {
  const chosen = variable ?? (names.length === 1 ? names[0] : undefined);
  if (chosen !== undefined && names.includes(chosen)) return chosen;
  if (names.length === 0) throw new InputError('holds no complex array. Save the channels as one.');
  const fault = variable === undefined ? 'several arrays' : `no array ${JSON.stringify(variable)}`;
  const choices = names.slice(0, 20).map((name) => JSON.stringify(name));
  throw new InputError(`holds ${fault}. Set "variable" to one of: ${choices.join(', ')}.`);
}
