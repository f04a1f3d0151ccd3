// Finds blocks that are translates of each other, in pattern or in value too, by 64-bit hashes.
// Among a million blocks, two that differ share a hash with probability below 1e-7.
import { I32s, I64s, OptionalI32s } from './support/arrays';
import { Csr, Pattern } from './support/records';

function mix(hash: i64, word: i64): i64 {
  const product = (hash ^ word) * (((<i64>0x9e3779b9) << 32) | 0x7f4a7c15);
  return (product ^ (product >>> 32)) * (((<i64>0xbf58476d) << 32) | 0x1ce4e5b9) + 1;
}

/** hashes[2 i] covers the column offsets of row i, and hashes[2 i + 1] its values. */
export function hashRows(from: i32, to: i32, _thread: i32, A: Csr, hashes: I64s): void {
  const indices = A.indices;
  const values = A.values;
  for (let row = from; row < to; row++) {
    let shape: i64 = 1;
    let value: i64 = 1;
    for (let at = A.starts[row], end = A.starts[row + 1]; at < end; at++) {
      shape = mix(shape, indices[at] - row);
      value = mix(value, reinterpret<i64>(values[at]));
    }
    hashes[2 * row] = shape;
    hashes[2 * row + 1] = value;
  }
}

/** The same two hashes of each set, from those of its members and from where they lie relative to its base. */
export function hashSets(
  from: i32,
  to: i32,
  _thread: i32,
  sets: Pattern,
  bases: I32s,
  memberPlaces: OptionalI32s,
  memberHashes: I64s,
  hashes: I64s,
): void {
  const members = sets.indices;
  for (let set = from; set < to; set++) {
    let shape: i64 = 1;
    let value: i64 = 1;
    for (let at = sets.starts[set], end = sets.starts[set + 1]; at < end; at++) {
      const member = members[at];
      const place = memberPlaces.present ? memberPlaces[member] : member;
      shape = mix(shape, memberHashes[2 * member] + (place - bases[set]));
      value = mix(value, memberHashes[2 * member + 1]);
    }
    hashes[2 * set] = shape;
    hashes[2 * set + 1] = mix(value, shape);
  }
}

/** firsts[k] = the first index with the same hashes[2 k + which]. `table` is zero, and mask + 1 exceeds `count`. */
export function findFirstEqual(hashes: I64s, count: i32, which: i32, table: I32s, mask: i32, firsts: I32s): void {
  for (let k = 0; k < count; k++) {
    const hash = hashes[2 * k + which];
    let slot = (<i32>(hash >>> 32)) & mask;
    while (table[slot] && hashes[2 * (table[slot] - 1) + which] !== hash) slot = (slot + 1) & mask;
    if (!table[slot]) table[slot] = k + 1;
    firsts[k] = table[slot] - 1;
  }
}
