// Where the bytes of an HDF5 array lie: in its header, in one block, or in chunks behind an index.
import { product } from '../contents.ts';
import { damaged } from '../limits.ts';
import { NOWHERE, Unsupported, type Cursor, type Hdf5File } from './cursor.ts';
import { eachLeaf } from './trees.ts';

const COMPACT = 0;
const CONTIGUOUS = 1;
const CHUNKED = 2;
const INDEX = { single: 1, implicit: 2, fixedArray: 3 };

export interface Chunk {
  /** The indices of its first element. */
  corner: number[];
  address: number;
  /** Absent if it is stored as it is. */
  length?: number;
  /** A bit for each filter that was left out. */
  mask: number;
}

type Visit = (chunk: Chunk) => void;

export interface Chunks {
  sides: number[];
  each: (visit: Visit) => void;
}

/** `block` is absent if nothing was written. */
export type Layout = { block?: Cursor } | Chunks;

const blockAt = (file: Hdf5File, address: number) => (address === NOWHERE ? undefined : file.at(address));

function inTree(file: Hdf5File, address: number, sides: number[]): Chunks {
  const each = (visit: Visit) =>
    eachLeaf(file, address, 16 + 8 * sides.length, (child, key) => {
      const [length, mask] = key.list(2, 4);
      visit({ corner: key.list(sides.length, 8), address: child, length, mask });
    });
  return { sides, each };
}

function eachInFixedArray(header: Cursor, cornerOf: (k: number) => number[], visit: Visit): void {
  const { file } = header;
  const [isFiltered, entrySize, pageBits] = header.skip(1).list(3, 1);
  const count = header.length();
  const address = header.address();
  if (address === NOWHERE) return;
  const block = file.at(address, 'FADB').skip(2 + file.addressSize);
  const perPage = 2 ** pageBits;
  // A long array has pages, each with a checksum and a bit that says whether it was written.
  const written = count > perPage ? block.take(Math.ceil(count / perPage / 8)) : undefined;
  for (let k = 0; k < count; k++) {
    const page = Math.floor(k / perPage);
    if (written && k % perPage === 0) block.skip(4);
    const entry = block.part(entrySize);
    if (written && !(written[page >> 3] & (128 >> (page & 7)))) continue;
    const chunk = entry.address();
    const length = isFiltered ? entry.unsigned(Math.max(0, entry.left - 4)) : undefined;
    if (chunk !== NOWHERE) visit({ corner: cornerOf(k), address: chunk, length, mask: entry.unsigned(entry.left) });
  }
}

/** The indexes that HDF5 1.10 added, which number the chunks of the largest extent in C order. */
function inNewIndex(body: Cursor, limits: number[]): Chunks {
  const { file } = body;
  const [flags, rank, sideSize] = body.list(3, 1);
  const sizes = body.list(rank, sideSize);
  const sides = sizes.slice(0, -1);
  const index = body.unsigned(1);
  if (flags & 1) throw new Unsupported('its edges are packed differently from the rest');
  const counts = sides.map((side, axis) => Math.ceil(limits[axis] / side));
  const cornerOf = (k: number) =>
    sides.map((side, axis) => side * (Math.floor(k / product(counts.slice(axis + 1))) % counts[axis]));
  if (index === INDEX.fixedArray) {
    const address = body.skip(1).address();
    const each = (visit: Visit) => eachInFixedArray(file.at(address, 'FAHD'), cornerOf, visit);
    return { sides, each: address === NOWHERE ? () => {} : each };
  }
  if (index !== INDEX.single && index !== INDEX.implicit)
    throw new Unsupported("it has an unlimited axis in HDF5's latest layout; save it without maxshape or libver");
  const length = flags & 2 ? body.length() : undefined;
  const mask = flags & 2 ? body.unsigned(4) : 0;
  const address = body.address();
  const each = (visit: Visit) => {
    for (let k = 0; address !== NOWHERE && k < product(counts); k++) {
      file.step();
      visit({ corner: cornerOf(k), address: address + k * product(sizes), length, mask });
    }
  };
  return { sides, each };
}

/** A chunk's dimensions end with the size of an element, which is left out of `sides`. */
export function layoutOf(body: Cursor, limits: number[]): Layout {
  const { file } = body;
  const version = body.unsigned(1);
  if (version > 4) throw new Unsupported(`its layout has the unknown version ${version}`);
  if (version < 3) {
    const [rank, kind] = body.list(2, 1);
    body.skip(5);
    const address = kind === COMPACT ? NOWHERE : body.address();
    const sides = body.list(rank, 4).slice(0, -1);
    if (kind === CHUNKED) return inTree(file, address, sides);
    return { block: kind === COMPACT ? body.part(body.unsigned(4)) : blockAt(file, address) };
  }
  const kind = body.unsigned(1);
  if (kind === COMPACT) return { block: body.part(body.unsigned(2)) };
  if (kind === CONTIGUOUS) return { block: blockAt(file, body.address())?.part(body.length()) };
  if (kind !== CHUNKED) throw new Unsupported('it is virtual, with its values in other arrays');
  if (version === 4) return inNewIndex(body, limits);
  const rank = body.unsigned(1);
  if (rank < 2) throw damaged('an array has impossible chunks');
  return inTree(file, body.address(), body.list(rank, 4).slice(0, -1));
}
