// Transposes and submatrices. Each is a count, a running sum and a fill.
import { F64s, I32s, OptionalF64s, OptionalI32s } from './support/arrays';
import { Csr, Pattern } from './support/records';

/** Turns the row lengths in starts[1 ..] into row starts. Returns their total, which may be beyond 32 bits. */
export function accumulate(starts: I32s, rows: i32): f64 {
  let total: i64 = 0;
  for (let row = 1; row <= rows; row++) {
    total += starts[row];
    starts[row] = <i32>total;
  }
  return <f64>total;
}

/** counts[part][column], where A's rows are cut into `parts` equal runs. */
export function countColumns(from: i32, to: i32, _thread: i32, A: Pattern, parts: i32, counts: I32s): void {
  const indices = A.indices;
  const run = (A.rows + parts - 1) / parts;
  for (let part = from; part < to; part++) {
    const own = counts.from(part * A.columns);
    const end = A.starts[min(A.rows, (part + 1) * run)];
    for (let at = A.starts[min(A.rows, part * run)]; at < end; at++) own[indices[at]] += 1;
  }
}

/** Turns those counts into the place where each part writes its first entry of each column. */
export function placeColumns(columns: i32, parts: i32, counts: I32s, starts: I32s): void {
  let place = 0;
  for (let column = 0; column < columns; column++) {
    for (let part = 0; part < parts; part++) {
      const count = counts[part * columns + column];
      counts[part * columns + column] = place;
      place += count;
    }
    starts[column + 1] = place;
  }
}

export function fillTranspose(
  from: i32,
  to: i32,
  _thread: i32,
  A: Pattern,
  values: OptionalF64s,
  parts: i32,
  places: I32s,
  outIndices: I32s,
  outValues: OptionalF64s,
): void {
  const indices = A.indices;
  const run = (A.rows + parts - 1) / parts;
  for (let part = from; part < to; part++) {
    const own = places.from(part * A.columns);
    for (let row = part * run, last = min(A.rows, row + run); row < last; row++) {
      for (let at = A.starts[row], end = A.starts[row + 1]; at < end; at++) {
        const place = own[indices[at]];
        own[indices[at]] = place + 1;
        outIndices[place] = row;
        if (values.present) outValues[place] = values[at];
      }
    }
  }
}

/** lengths[k] = the entries of row rows[k] whose newColumn is not negative. Without `rows`, of row k. */
export function countKept(
  from: i32,
  to: i32,
  _thread: i32,
  A: Pattern,
  rows: OptionalI32s,
  newColumn: I32s,
  lengths: I32s,
): void {
  const indices = A.indices;
  for (let k = from; k < to; k++) {
    const row = rows.present ? rows[k] : k;
    let kept = 0;
    for (let at = A.starts[row], end = A.starts[row + 1]; at < end; at++) kept += <i32>(newColumn[indices[at]] >= 0);
    lengths[k] = kept;
  }
}

export function fillKept(
  from: i32,
  to: i32,
  _thread: i32,
  A: Pattern,
  values: OptionalF64s,
  rows: OptionalI32s,
  newColumn: I32s,
  out: Pattern,
  outValues: OptionalF64s,
): void {
  const indices = A.indices;
  const outIndices = out.indices;
  let place = out.starts[from];
  for (let k = from; k < to; k++) {
    const row = rows.present ? rows[k] : k;
    for (let at = A.starts[row], end = A.starts[row + 1]; at < end; at++) {
      const column = newColumn[indices[at]];
      if (column < 0) continue;
      if (values.present) outValues[place] = values[at];
      outIndices[place++] = column;
    }
  }
}

/**
 * Row k of `out` takes the non-zero entries of `fields` in a rectangle of a grid `stride` wide:
 * windows[4 k ..] holds where its field begins, its first node, its width and its height.
 * Counts them into out.starts[k + 1] if `counting`.
 */
export function cutWindows(
  from: i32,
  to: i32,
  _thread: i32,
  fields: F64s,
  stride: i32,
  windows: I32s,
  counting: i32,
  out: Csr,
): void {
  const indices = out.indices;
  const values = out.values;
  for (let k = from; k < to; k++) {
    const field = fields.from(windows[4 * k]);
    let place = counting ? 0 : out.starts[k];
    for (let j = 0; j < windows[4 * k + 3]; j++) {
      for (let node = windows[4 * k + 1] + j * stride, end = node + windows[4 * k + 2]; node < end; node++) {
        if (field[node] === 0) continue;
        if (!counting) {
          indices[place] = node;
          values[place] = field[node];
        }
        place++;
      }
    }
    if (counting) out.starts[k + 1] = place;
  }
}

/** The block diagonal matrix of the principal submatrices of A on sorted `sets`. Counts its rows if `counting`. */
export function stackBlocks(from: i32, to: i32, _thread: i32, A: Csr, sets: Pattern, counting: i32, out: Csr): void {
  const members = sets.indices;
  for (let set = from; set < to; set++) {
    const first = sets.starts[set];
    const last = sets.starts[set + 1];
    for (let row = first; row < last; row++) {
      let place = counting ? 0 : out.starts[row];
      for (let at = A.starts[members[row]], end = A.starts[members[row] + 1]; at < end; at++) {
        const column = A.indices[at];
        let found = first;
        for (let span = last - first; span > 1; span -= span >> 1) {
          found = select(found + (span >> 1), found, members[found + (span >> 1)] <= column);
        }
        if (members[found] !== column) continue;
        if (!counting) {
          out.indices[place] = found;
          out.values[place] = A.values[at];
        }
        place++;
      }
      if (counting) out.starts[row + 1] = place;
    }
  }
}
