import { crc32 } from 'node:zlib';
import { InputError } from '@slotwave/sdk';
import yauzl, { type Entry } from 'yauzl';
import { parseNpy } from './npy.js';
import { chooseVariable, refuseTooLarge, type Tensor } from './tensor.js';

const MOST_MEMBERS = 10_000;

export async function readNpz(path: string, variable: string | undefined): Promise<Tensor> {
  const zip = await yauzl.openPromise(path, { lazyEntries: true, autoClose: false });
  try {
    if (zip.entryCount > MOST_MEMBERS)
      throw new InputError(
        `holds ${zip.entryCount} arrays, and the limit is ${MOST_MEMBERS}. Stack them into one.`,
      );
    const members = new Map<string, Entry>();
    for await (const entry of zip.eachEntry())
      if (entry.fileName.endsWith('.npy')) members.set(entry.fileName.slice(0, -4), entry);
    const member = members.get(chooseVariable([...members.keys()], variable)) as Entry;
    refuseTooLarge('once expanded, its array', member.uncompressedSize);

    // The stream fails as soon as it passes the size that the archive declares.
    const bytes = Buffer.alloc(member.uncompressedSize);
    let filled = 0;
    for await (const chunk of await zip.openReadStreamPromise(member))
      filled += (chunk as Buffer).copy(bytes, filled);
    if (crc32(bytes) !== member.crc32) throw new Error('wrong checksum');
    return parseNpy(bytes);
  } finally {
    zip.close();
  }
}
