// Blocks of one pattern are interleaved: each of their numbers is a run of 2, 4 or 8 lanes, or up to four SIMD pairs.
// The type parameter only selects the width at compile time, by its size in bytes. Work on absent pairs compiles away.
import { F64s, I32s } from './arrays';
import { subtractProduct } from './simd';

export type Two = i16;
export type Four = i32;
export type Eight = i64;

@inline
export function width<Lanes>(): i32 {
  return <i32>sizeof<Lanes>();
}

@inline
function pair<Lanes>(x: F64s, lane: i32): v128 {
  return lane < width<Lanes>() ? x.pair(lane) : f64x2.splat(0);
}

@inline
function setPair<Lanes>(x: F64s, lane: i32, value: v128): void {
  if (lane < width<Lanes>()) x.setPair(lane, value);
}

@inline
export function clearLanes<Lanes>(x: F64s): void {
  const zero = f64x2.splat(0);
  setPair<Lanes>(x, 0, zero);
  setPair<Lanes>(x, 2, zero);
  setPair<Lanes>(x, 4, zero);
  setPair<Lanes>(x, 6, zero);
}

/** product = x y. */
@inline
export function multiplyLanes<Lanes>(x: F64s, y: F64s, product: F64s): void {
  setPair<Lanes>(product, 0, f64x2.mul(pair<Lanes>(x, 0), pair<Lanes>(y, 0)));
  setPair<Lanes>(product, 2, f64x2.mul(pair<Lanes>(x, 2), pair<Lanes>(y, 2)));
  setPair<Lanes>(product, 4, f64x2.mul(pair<Lanes>(x, 4), pair<Lanes>(y, 4)));
  setPair<Lanes>(product, 6, f64x2.mul(pair<Lanes>(x, 6), pair<Lanes>(y, 6)));
}

/** y[rows[k]] -= scale column[k], for k < count. */
@inline
export function subtractColumn<Lanes>(scale: F64s, column: F64s, rows: I32s, count: i32, y: F64s): void {
  const a = pair<Lanes>(scale, 0), b = pair<Lanes>(scale, 2), c = pair<Lanes>(scale, 4), d = pair<Lanes>(scale, 6); // prettier-ignore
  for (const end = rows.from(count); rows !== end; rows = rows.from(1), column = column.from(width<Lanes>())) {
    const target = y.from(width<Lanes>() * rows[0]);
    setPair<Lanes>(target, 0, subtractProduct(pair<Lanes>(target, 0), a, pair<Lanes>(column, 0)));
    setPair<Lanes>(target, 2, subtractProduct(pair<Lanes>(target, 2), b, pair<Lanes>(column, 2)));
    setPair<Lanes>(target, 4, subtractProduct(pair<Lanes>(target, 4), c, pair<Lanes>(column, 4)));
    setPair<Lanes>(target, 6, subtractProduct(pair<Lanes>(target, 6), d, pair<Lanes>(column, 6)));
  }
}

/** target -= Σ column[k] x[rows[k]], from k = count - 1 down. */
@inline
export function subtractDot<Lanes>(target: F64s, column: F64s, rows: I32s, count: i32, x: F64s): void {
  let a = pair<Lanes>(target, 0), b = pair<Lanes>(target, 2), c = pair<Lanes>(target, 4), d = pair<Lanes>(target, 6); // prettier-ignore
  column = column.from(width<Lanes>() * count);
  for (let row = rows.from(count); row !== rows; ) {
    row = row.from(-1);
    column = column.from(-width<Lanes>());
    const source = x.from(width<Lanes>() * row[0]);
    a = subtractProduct(a, pair<Lanes>(source, 0), pair<Lanes>(column, 0));
    b = subtractProduct(b, pair<Lanes>(source, 2), pair<Lanes>(column, 2));
    c = subtractProduct(c, pair<Lanes>(source, 4), pair<Lanes>(column, 4));
    d = subtractProduct(d, pair<Lanes>(source, 6), pair<Lanes>(column, 6));
  }
  setPair<Lanes>(target, 0, a);
  setPair<Lanes>(target, 2, b);
  setPair<Lanes>(target, 4, c);
  setPair<Lanes>(target, 6, d);
}
