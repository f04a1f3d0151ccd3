// Undoing what HDF5 does to a chunk before it stores it.
import { inflate } from '../inflate.ts';
import { damaged } from '../limits.ts';
import { Unsupported, type Cursor } from './cursor.ts';

const DEFLATE = 1;
const SHUFFLE = 2;
const FLETCHER = 3;
const CHECKSUM_LENGTH = 4;
// prettier-ignore
const OTHERS: Record<number, string | undefined> = {
  4: 'SZIP', 5: 'N-bit', 6: 'scale-offset', 307: 'bzip2', 32000: 'LZF', 32001: 'Blosc', 32004: 'LZ4', 32015: 'Zstandard',
};

/** In the order in which they were applied. */
export function filtersOf(body: Cursor | undefined): number[] {
  if (!body) return [];
  const [version, count] = body.list(2, 1);
  body.skip(version === 1 ? 6 : 0);
  const filters = Array.from({ length: count }, () => {
    const id = body.unsigned(2);
    if (![DEFLATE, SHUFFLE, FLETCHER].includes(id))
      throw new Unsupported(`it is packed with the filter ${OTHERS[id] ?? id}, and only gzip is supported`);
    const nameLength = body.unsigned(version === 1 ? 2 : 0);
    const settings = body.skip(2).unsigned(2);
    body.skip(nameLength + 4 * (settings + (version === 1 ? settings % 2 : 0)));
    return id;
  });
  if (new Set(filters).size < count) throw new Unsupported('it is packed twice with one filter');
  return filters;
}

/** Shuffling puts all the first bytes of the elements first, then all the second bytes, and so on. */
function unshuffle(bytes: Uint8Array, size: number): Uint8Array {
  const count = Math.floor(bytes.length / size);
  const restored = new Uint8Array(bytes);
  for (let byte = 0, at = 0; byte < size; byte++) {
    for (let k = 0; k < count; k++) restored[k * size + byte] = bytes[at++];
  }
  return restored;
}

function withoutChecksum(bytes: Uint8Array, what: string): Uint8Array {
  const data = bytes.subarray(0, -CHECKSUM_LENGTH);
  let low = 0;
  let high = 0;
  for (let at = 0; at < data.length; at += 2) {
    low = (low + 256 * data[at] + (data[at + 1] ?? 0)) % 65535;
    high = (high + low) % 65535;
  }
  const stored = (at: number) => (bytes[data.length + at] + 256 * bytes[data.length + at + 1]) % 65535;
  if (stored(0) !== low || stored(2) !== high) throw damaged(`${what} fails its checksum`);
  return data;
}

/** `size` is already checked against the limit. */
export function unfilter(stored: Uint8Array, filters: number[], size: number, element: number, what: string) {
  // No filter comes near doubling its input, so a longer chunk is not worth the work.
  if (stored.length > 2 * size + 1024) throw damaged(`${what} has the wrong size`);
  const bytes = filters.reduceRight((packed, filter) => {
    if (filter === DEFLATE) return inflate(packed, size, what, size + CHECKSUM_LENGTH);
    return filter === SHUFFLE ? unshuffle(packed, element) : withoutChecksum(packed, what);
  }, stored);
  if (bytes.length !== size) throw damaged(`${what} has the wrong size`);
  return bytes;
}
