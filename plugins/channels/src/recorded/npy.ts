import { InputError } from '@slotwave/sdk';
import { describeShape, entriesOf, floatsOf, type Tensor } from './tensor.js';

export const isNpy = (bytes: Buffer): boolean => bytes.toString('latin1', 0, 6) === '\x93NUMPY';

const damaged = (why: string) => new InputError(`${why}. Save it again with numpy.save.`);

/** The header is a Python dictionary; its length takes two bytes in version 1, and four later. */
function readHeader(bytes: Buffer) {
  if (!isNpy(bytes) || bytes.length < 12) throw damaged('has no .npy header');
  const version = bytes[6];
  if (version < 1 || version > 3) throw damaged(`has the unknown .npy version ${version}`);
  const start = version === 1 ? 10 : 12;
  const end = start + bytes.readUIntLE(8, start - 8);
  const text = bytes.toString('latin1', start, Math.min(end, 2 ** 16));
  const type = /['"]descr['"]\s*:\s*(?:['"]([^'"]{1,20})['"]|\[)/.exec(text);
  const order = /['"]fortran_order['"]\s*:\s*(True|False)/.exec(text);
  const sizes = /['"]shape['"]\s*:\s*\(([\d\s,L]{0,500})\)/.exec(text);
  if (!type || !order || !sizes || end > bytes.length) throw damaged('has a damaged .npy header');
  return {
    type: type[1] ?? 'records',
    columnMajor: order[1] === 'True',
    shape: (sizes[1].match(/\d+/g) ?? []).map(Number),
    data: bytes.subarray(end),
  };
}

export function parseNpy(bytes: Buffer): Tensor {
  const { type, columnMajor, shape, data } = readHeader(bytes);
  const complex = /^([<>])c(8|16)$/.exec(type);
  if (!complex)
    throw new InputError(
      `holds the type ${JSON.stringify(type)}. Save one array of complex64 or complex128.`,
    );
  const entryBytes = Number(complex[2]);
  const expected = entriesOf(shape) * entryBytes;
  if (data.length !== expected)
    throw damaged(
      `has ${data.length} bytes of data, and its shape ${describeShape(shape)} needs ${expected}`,
    );
  if (complex[1] === '>') data[entryBytes === 8 ? 'swap32' : 'swap64']();
  return { shape, columnMajor, values: floatsOf(data, entryBytes / 2) };
}
