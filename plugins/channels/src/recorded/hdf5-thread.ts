import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '@slotwave/sdk';
import { readHdf5 } from './hdf5.js';

const { path, variable } = workerData as { path: string; variable?: string };

try {
  const tensor = await readHdf5(path, variable);
  parentPort?.postMessage({ tensor }, [tensor.values.buffer as ArrayBuffer]);
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  parentPort?.postMessage({ refusal: error.message });
}
