// HDF5's B-trees and heaps, which hold the members of groups, long lists of attributes and the places of chunks.
import { damaged } from '../limits.ts';
import { NOWHERE, type Cursor, type Hdf5File } from './cursor.ts';

/** A node's signature, version, type and checksum. */
const NODE_OVERHEAD = 10;
const DEEPEST = 32;

const bytesFor = (largest: number) => Math.floor(Math.log2(Math.max(1, largest)) / 8) + 1;

/** Visits what the leaves of a version 1 B-tree point to, with the key before each. */
export function eachLeaf(
  file: Hdf5File,
  address: number,
  keySize: number,
  visit: (child: number, key: Cursor) => void,
  above = DEEPEST,
): void {
  if (address === NOWHERE) return;
  const node = file.at(address, 'TREE').skip(1);
  const level = node.unsigned(1);
  const count = node.unsigned(2);
  if (level >= above) throw damaged('an index points back at itself');
  node.skip(2 * file.addressSize);
  for (let k = 0; k < count; k++) {
    const key = node.part(keySize);
    if (level === 0) visit(node.address(), key);
    else eachLeaf(file, node.address(), keySize, visit, level);
  }
}

/** Visits the records of a version 2 B-tree, in no particular order. */
export function eachRecord(file: Hdf5File, address: number, visit: (record: Cursor) => void): void {
  if (address === NOWHERE) return;
  const header = file.at(address, 'BTHD').skip(2);
  const nodeSize = header.unsigned(4);
  const [recordSize, height] = header.list(2, 2);
  if (height > DEEPEST) throw damaged('an index is impossibly deep');
  // A pointer counts the records in and under its child, in as few bytes as the fullest child would need.
  let most = Math.floor((nodeSize - NODE_OVERHEAD) / recordSize);
  const countSize = bytesFor(most);
  const totalSizes = [0];
  for (let depth = 1; depth < height; depth++) {
    const pointerSize = file.addressSize + countSize + totalSizes[depth - 1];
    const records = Math.floor((nodeSize - NODE_OVERHEAD - pointerSize) / (recordSize + pointerSize));
    most = (records + 1) * most + records;
    totalSizes.push(bytesFor(most));
  }
  const walk = (at: number, count: number, depth: number): void => {
    const node = file.at(at, depth > 0 ? 'BTIN' : 'BTLF').skip(2);
    for (let k = 0; k < count; k++) visit(node.part(recordSize));
    for (let k = 0; depth > 0 && k <= count; k++) {
      walk(node.address(), node.unsigned(countSize), depth - 1);
      node.skip(totalSizes[depth - 1]);
    }
  };
  const root = header.skip(2).address();
  if (root !== NOWHERE) walk(root, header.unsigned(2), height);
}

/** Finds the objects of a fractal heap by their ids, except those too large for its blocks. */
export function fractalHeap(file: Hdf5File, address: number): (id: Cursor) => Cursor | undefined {
  const { addressSize, lengthSize } = file;
  const header = file.at(address, 'FRHP').skip(10 + 10 * lengthSize + 2 * addressSize);
  const width = header.unsigned(2);
  const [smallest, largest] = header.list(2, lengthSize);
  const offsetSize = Math.ceil(header.unsigned(2) / 8);
  const root = header.skip(2).address();
  const isRootDirect = header.unsigned(2) === 0;
  return (id) => {
    if (id.unsigned(1) !== 0) return undefined;
    let offset = id.unsigned(offsetSize);
    let block = root;
    for (let isDirect = isRootDirect; !isDirect;) {
      // The first two rows hold the smallest blocks, and each further row doubles them.
      const row = Math.max(0, Math.floor(Math.log2(offset / (width * smallest))) + 1);
      const size = smallest * 2 ** Math.max(0, row - 1);
      const column = Math.floor(offset / size) % width;
      const table = file.at(block, 'FHIB').skip(1 + addressSize + offsetSize);
      block = table.skip((row * width + column) * addressSize).address();
      offset %= size;
      isDirect = size <= largest;
    }
    return file.at(block, 'FHDB').again().skip(offset).part();
  };
}

function globalHeap(file: Hdf5File, address: number): Map<number, Cursor> {
  const header = file.at(address, 'GCOL').skip(4);
  const size = header.length();
  const heap = header.again().part(size).skip(16);
  const objects = new Map<number, Cursor>();
  // Index 0 is the free space at the end.
  for (let index; heap.left >= 16 && (index = heap.unsigned(2)) > 0;) {
    file.step();
    const length = heap.skip(6).length();
    objects.set(index, heap.skip(8 - file.lengthSize).part(length));
    heap.skip(-length & 7);
  }
  return objects;
}

/** The bytes of the next element of variable length, which lie in a global heap. */
export function heapElement(elements: Cursor): Cursor {
  const { file } = elements;
  const isEmpty = elements.unsigned(4) === 0;
  const address = elements.address();
  const index = elements.unsigned(4);
  if (isEmpty) return elements.part(0);
  if (!file.heaps.has(address)) file.heaps.set(address, globalHeap(file, address));
  const object = file.heaps.get(address)?.get(index);
  if (!object) throw damaged('a heap lacks one of its objects');
  return object.again();
}
