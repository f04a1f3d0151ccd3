// Exact elimination of every second unknown of a five-point matrix, held by its diagonals as in products.ts.
// Unknown k = (i, j) of a grid `width` wide is black if i + j is even, and is then unknown k >> 1 of the Schur complement.
import { F64s } from './support/arrays';
import { Csr } from './support/records';

/** Appends an entry unless it is zero, as those beyond the edge of the grid are. Returns the next place. */
function append(S: Csr, counting: i32, place: i32, unknown: i32, value: f64): i32 {
  if (value === 0) return place;
  if (!counting) {
    S.indices[place] = unknown >> 1;
    S.values[place] = value;
  }
  return place + 1;
}

/** The rows of S = A_bb - A_br A_rr⁻¹ A_rb in these rows of the grid. Counts their entries if `counting`. */
export function formSchur(
  from: i32,
  to: i32,
  _thread: i32,
  size: i32,
  width: i32,
  diagonals: F64s,
  counting: i32,
  S: Csr,
): void {
  const east = diagonals.from(size);
  const north = east.from(size);
  for (let j = from; j < to; j++) {
    const hasBelow = j > 0;
    const hasAbove = (j + 1) * width < size;
    for (let i = j & 1, k = j * width + i; i < width; i += 2, k += 2) {
      const below = k - width, above = k + width; // prettier-ignore
      // The multipliers of the four red neighbours.
      const s = hasBelow ? -north[below] / diagonals[below] : 0;
      const w = i > 0 ? -east[k - 1] / diagonals[k - 1] : 0;
      const e = i + 1 < width ? -east[k] / diagonals[k + 1] : 0;
      const n = hasAbove ? -north[k] / diagonals[above] : 0;
      const own = (hasBelow ? s * north[below] : 0) + (i > 0 ? w * east[k - 1] : 0) + e * east[k] + n * north[k];
      let place = counting ? 0 : S.starts[k >> 1];
      if (j > 1) place = append(S, counting, place, below - width, s * north[below - width]);
      if (hasBelow && i > 0) place = append(S, counting, place, below - 1, s * east[below - 1] + w * north[below - 1]);
      if (hasBelow) place = append(S, counting, place, below + 1, s * east[below] + e * north[below + 1]);
      if (i > 1) place = append(S, counting, place, k - 2, w * east[k - 2]);
      place = append(S, counting, place, k, max(diagonals[k] + own, f64.EPSILON * diagonals[k]));
      if (i + 2 < width) place = append(S, counting, place, k + 2, e * east[k + 1]);
      if (hasAbove && i > 0) place = append(S, counting, place, above - 1, n * east[above - 1] + w * north[k - 1]);
      if (hasAbove) place = append(S, counting, place, above + 1, n * east[above] + e * north[k + 1]);
      if (hasAbove) place = append(S, counting, place, above + width, n * north[above]);
      if (counting) S.starts[(k >> 1) + 1] = place;
    }
  }
}

/** The sum over k's neighbours of their entry times x[neighbour >> 1]. */
function neighbourSum(size: i32, width: i32, diagonals: F64s, k: i32, x: F64s): f64 {
  const east = diagonals.from(size);
  const north = east.from(size);
  let sum: f64 = 0;
  if (k >= width) sum += north[k - width] * x[(k - width) >> 1];
  if (k > 0) sum += east[k - 1] * x[(k - 1) >> 1];
  if (k + 1 < size) sum += east[k] * x[(k + 1) >> 1];
  if (k + width < size) sum += north[k] * x[(k + width) >> 1];
  return sum;
}

/** red = A_rr⁻¹ r_r. */
export function divideRed(from: i32, to: i32, _thread: i32, width: i32, diagonals: F64s, r: F64s, red: F64s): void {
  for (let j = from; j < to; j++) {
    for (let k = j * width + (~j & 1); k < (j + 1) * width; k += 2) red[k >> 1] = r[k] / diagonals[k];
  }
}

/** load = r_b - A_br red. */
export function reduceToBlack(
  from: i32,
  to: i32,
  _thread: i32,
  size: i32,
  width: i32,
  diagonals: F64s,
  r: F64s,
  red: F64s,
  load: F64s,
): void {
  for (let j = from; j < to; j++) {
    for (let k = j * width + (j & 1); k < (j + 1) * width; k += 2) {
      load[k >> 1] = r[k] - neighbourSum(size, width, diagonals, k, red);
    }
  }
}

/** z_b = black and z_r = A_rr⁻¹ (r_r - A_rb black). */
export function expandFromBlack(
  from: i32,
  to: i32,
  _thread: i32,
  size: i32,
  width: i32,
  diagonals: F64s,
  r: F64s,
  black: F64s,
  z: F64s,
): void {
  for (let j = from; j < to; j++) {
    for (let k = j * width + (j & 1); k < (j + 1) * width; k += 2) z[k] = black[k >> 1];
    for (let k = j * width + (~j & 1); k < (j + 1) * width; k += 2) {
      z[k] = (r[k] - neighbourSum(size, width, diagonals, k, black)) / diagonals[k];
    }
  }
}
