// Classical interpolation: a fine point takes its value from the coarse points on which it depends strongly.
import { F64s, I32s } from './support/arrays';
import { Csr, Pattern } from './support/records';

export function countInterpolation(from: i32, to: i32, _thread: i32, S: Pattern, coarse: I32s, lengths: I32s): void {
  const indices = S.indices;
  for (let row = from; row < to; row++) {
    let count = 0;
    if (coarse[row] >= 0) count = 1;
    else for (let at = S.starts[row], end = S.starts[row + 1]; at < end; at++) count += <i32>(coarse[indices[at]] >= 0);
    lengths[row] = count;
  }
}

/** Shares out the entry towards a strong fine neighbour, as that neighbour's row does. Returns what found no taker. */
function shareOut(A: Csr, neighbour: i32, entry: f64, places: I32s, first: i32, last: i32, weights: F64s): f64 {
  const indices = A.indices;
  const values = A.values;
  const end = A.starts[neighbour + 1];
  let total: f64 = 0;
  for (let at = A.starts[neighbour]; at < end; at++) {
    const taken = (<u32>(places[indices[at]] - first) < <u32>(last - first)) & (values[at] < 0);
    total += values[at] * <f64>taken;
  }
  if (total === 0) return entry;
  const share = entry / total;
  for (let at = A.starts[neighbour]; at < end; at++) {
    const place = places[indices[at]];
    if (<u32>(place - first) < <u32>(last - first) && values[at] < 0) weights[place - 1] += share * values[at];
  }
  return 0;
}

/** Each thread has A.rows zeros in `marks`, where it notes 1 + the place in P of each point of the row in hand. */
export function fillInterpolation(
  from: i32,
  to: i32,
  thread: i32,
  A: Csr,
  limits: F64s,
  coarse: I32s,
  marks: I32s,
  P: Csr,
): void {
  const places = marks.from(thread * A.rows);
  const indices = A.indices;
  const values = A.values;
  const weights = P.values;
  for (let row = from; row < to; row++) {
    const first = P.starts[row];
    if (coarse[row] >= 0) {
      P.indices[first] = coarse[row];
      weights[first] = 1;
      continue;
    }
    const limit = limits[row];
    const end = A.starts[row + 1];
    let last = first;
    // Weak entries are added to the diagonal.
    let diagonal: f64 = 0;
    for (let at = A.starts[row]; at < end; at++) {
      if (values[at] >= limit) diagonal += values[at];
      else if (coarse[indices[at]] >= 0) {
        P.indices[last] = coarse[indices[at]];
        weights[last++] = values[at];
        places[indices[at]] = last;
      }
    }
    for (let at = A.starts[row]; at < end; at++) {
      if (values[at] >= limit || coarse[indices[at]] >= 0) continue;
      diagonal += shareOut(A, indices[at], values[at], places, first + 1, last + 1, weights);
    }
    // Where rounding or positive entries leave too small a diagonal, the weights sum to 1.
    let sum: f64 = 0;
    for (let place = first; place < last; place++) sum -= weights[place];
    const scale = -1 / (diagonal > 0.5 * sum ? diagonal : sum);
    for (let place = first; place < last; place++) weights[place] *= scale;
  }
}
