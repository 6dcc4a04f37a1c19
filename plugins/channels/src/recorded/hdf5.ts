import { InputError } from '@slotwave/sdk';
import { Dataset, File, ready, type Metadata } from 'h5wasm/node';
import { chooseVariable, entriesOf, floatsOf, refuseTooLarge, type Tensor } from './tensor.js';

type Library = Awaited<typeof ready>;

const FLOAT_CLASS = 1;
/** WebAssembly memory never shrinks, so a dataset passes through it in parts of about this size. */
const SLAB_BYTES = 2 ** 25;

/** A pair of floats: h5py names them r and i, and MATLAB real and imag. */
function isComplex({ compound_type, size }: Metadata): boolean {
  const parts = compound_type?.members ?? [];
  return (
    (size === 8 || size === 16) &&
    parts.length === 2 &&
    [/^r(e|eal)?$/i, /^i(m|mag)?$/i].every((name, index) => {
      const part = parts[index];
      const fillsHalf = part.size === size / 2 && part.offset === index * part.size;
      return name.test(part.name) && part.type === FLOAT_CLASS && fillsHalf;
    })
  );
}

function readBytes(library: Library, dataset: Dataset, shape: number[]): Buffer {
  const { size, chunks } = dataset.metadata;
  const bytes = Buffer.alloc(entriesOf(shape) * size);
  if (bytes.length === 0) return bytes;
  const axis = Math.max(
    0,
    shape.findIndex((length) => length > 1),
  );
  const rowBytes = bytes.length / shape[axis];
  // Whole chunks, so that none is expanded twice.
  const chunkRows = chunks?.[axis] ?? 1;
  const slabRows = chunkRows * Math.ceil(SLAB_BYTES / (rowBytes * chunkRows));
  for (let row = 0; row < shape[axis]; row += slabRows) {
    const rows = Math.min(slabRows, shape[axis] - row);
    const count = shape.with(axis, rows).map(BigInt);
    const offset = shape.map((_, index) => BigInt(index === axis ? row : 0));
    const steps = shape.map(() => 1n);
    const address = library._malloc(rows * rowBytes);
    if (address === 0) throw new Error('out of memory');
    try {
      library.get_dataset_data(
        dataset.file_id,
        dataset.path,
        count,
        offset,
        steps,
        BigInt(address),
      );
      bytes.set(library.HEAPU8.subarray(address, address + rows * rowBytes), row * rowBytes);
    } finally {
      library._free(address);
    }
  }
  return bytes;
}

/** Leaves the file open: it runs in a thread of its own. */
export async function readHdf5(path: string, variable: string | undefined): Promise<Tensor> {
  const library = await ready;
  // Otherwise a failed read is only printed, and leaves the buffer as it was.
  library.activate_throwing_error_handler();
  const file = new File(path, 'r');
  const names = file.paths().filter((name) => {
    const entity = file.get(name);
    return entity instanceof Dataset && isComplex(entity.metadata);
  });
  const dataset = file.get(chooseVariable(names, variable?.replace(/^\//, ''))) as Dataset;
  const { size, chunks, virtual_sources } = dataset.metadata;
  const shape = dataset.shape?.length ? dataset.shape : undefined;
  if (!shape || virtual_sources?.length)
    throw new InputError(`${dataset.path} is a scalar or a virtual dataset. Save a plain array.`);
  refuseTooLarge('once expanded, its array', entriesOf(shape) * size);
  refuseTooLarge('a chunk of its array', entriesOf(chunks ?? []) * size);

  // The library has already put the bytes in this machine's order.
  const values = floatsOf(readBytes(library, dataset, shape), size / 2);
  // MATLAB stores its column-major arrays by listing their axes backwards.
  const columnMajor = library
    .get_attribute_names(file.file_id, dataset.path)
    .includes('MATLAB_class');
  return { shape: columnMajor ? shape.toReversed() : shape, columnMajor, values };
}
