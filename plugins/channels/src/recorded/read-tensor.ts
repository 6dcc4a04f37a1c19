import { once } from 'node:events';
import { open, readFile, stat } from 'node:fs/promises';
import { Worker } from 'node:worker_threads';
import { InputError } from '@slotwave/sdk';
import { isNpy, parseNpy } from './npy.js';
import { describeShape, refuseTooLarge, type Tensor } from './tensor.js';

const HDF5_SIGNATURE = '\x89HDF\r\n\x1a\n';
/** The signature may follow a block of the writer's own; MATLAB's takes 512 bytes. */
const HDF5_OFFSETS = [0, 512, 1024, 2048, 4096];

async function readHead(path: string): Promise<Buffer> {
  const file = await open(path);
  try {
    refuseTooLarge('the file', (await file.stat()).size);
    return (await file.read(Buffer.alloc(8192))).buffer;
  } finally {
    await file.close();
  }
}

/** A damaged file leaves the HDF5 library unsound, so each read has a thread that ends with it. */
async function readHdf5Apart(path: string, variable: string | undefined): Promise<Tensor> {
  const entry = new URL('../../dist/recorded/hdf5-thread.js', import.meta.url);
  const thread = new Worker(entry, { workerData: { path, variable }, execArgv: [], stderr: true });
  try {
    const [answer] = (await once(thread, 'message')) as [{ tensor: Tensor } | { refusal: string }];
    if ('refusal' in answer) throw new InputError(answer.refusal);
    return answer.tensor;
  } finally {
    await thread.terminate();
  }
}

async function readByContent(path: string, variable: string | undefined): Promise<Tensor> {
  const head = await readHead(path);
  const text = head.toString('latin1');
  if (isNpy(head)) return parseNpy(await readFile(path));
  if (text.startsWith('PK')) return (await import('./npz.js')).readNpz(path, variable);
  if (HDF5_OFFSETS.some((offset) => text.startsWith(HDF5_SIGNATURE, offset)))
    return readHdf5Apart(path, variable);
  throw new InputError(
    text.startsWith('MATLAB 5')
      ? "is a MATLAB file from before version 7.3. Save it with save(FILE, 'H', '-v7.3')."
      : 'is not a .npy, .npz, HDF5 or MATLAB 7.3 file. Save the channels as one of those.',
  );
}

function refuseUnusable({ shape, columnMajor, values }: Tensor): void {
  if (values.length === 0)
    throw new InputError(`holds an empty array, of shape ${describeShape(shape)}. Save it again.`);
  let first = 0;
  while (first < values.length && Math.abs(values[first]) < 1e30) first++;
  if (first === values.length) return;
  let left = Math.floor(first / 2);
  const index = (columnMajor ? shape : shape.toReversed()).map((size) => {
    const position = left % size;
    left = Math.floor(left / size);
    return position;
  });
  throw new InputError(
    `holds ${values[first]} at ${describeShape(columnMajor ? index : index.reverse())}, counting from 0. ` +
      'Replace it with a channel gain, or with 0.',
  );
}

/** Reads a complex array, telling formats apart by content. Every fault is an `InputError`. */
export async function readTensor(path: string, variable?: string): Promise<Tensor> {
  try {
    const tensor = await readByContent(path, variable);
    refuseUnusable(tensor);
    return tensor;
  } catch (error) {
    if (error instanceof InputError) throw new InputError(`${path}: ${error.message}`);
    // HDF5 reports a stack of causes, with the deepest last.
    const message = error instanceof Error ? error.message : String(error);
    const cause = [...message.matchAll(/\(\): (.*)/g)].at(-1)?.[1] ?? message.split('\n')[0];
    throw new InputError(
      `${path}: cannot be read (${cause}). Copy or save it again; of HDF5's compressions, use gzip.`,
    );
  }
}

let kept: { readonly key: string; readonly tensor: Promise<Tensor> } | undefined;

/** `readTensor`, remembering the last array, since every drop asks for it again. */
export async function cachedTensor(path: string, variable?: string): Promise<Tensor> {
  const { size, mtimeMs } = await stat(path);
  const key = JSON.stringify([path, variable, size, mtimeMs]);
  if (kept?.key !== key) kept = { key, tensor: readTensor(path, variable) };
  return kept.tensor;
}
