import { F64s, I32s } from './arrays';
import { subtractProduct } from './simd';

// These only select a width at compile time, by their size in bytes.
export type Two = i16;
export type Four = i32;
export type Eight = i64;

/**
 * Points into the interleaved numbers of two, four or eight blocks, which have one lane each. The code is written for
 * four SIMD pairs, and what it does to absent pairs compiles away.
 */
@unmanaged
export class Lanes<Width> {
  @inline at(index: i32): Lanes<Width> {
    return changetype<Lanes<Width>>(this.numbers.from(<i32>sizeof<Width>() * index));
  }
  @inline get numbers(): F64s {
    return changetype<F64s>(this);
  }
  @inline pair(lane: i32): v128 {
    return lane < <i32>sizeof<Width>() ? this.numbers.pair(lane) : f64x2.splat(0);
  }
  @inline setPair(lane: i32, value: v128): void {
    // The compiler folds constant offsets into loads, but not into stores.
    const address = changetype<usize>(this);
    if (lane >= <i32>sizeof<Width>()) return;
    if (lane === 0) v128.store(address, value);
    else if (lane === 2) v128.store(address, value, 16);
    else if (lane === 4) v128.store(address, value, 32);
    else v128.store(address, value, 48);
  }
  @inline setPairs(a: v128, b: v128, c: v128, d: v128): void {
    this.setPair(0, a);
    this.setPair(2, b);
    this.setPair(4, c);
    this.setPair(6, d);
  }
  @inline clear(): void {
    const zero = f64x2.splat(0);
    this.setPairs(zero, zero, zero, zero);
  }
  @inline setProduct(x: Lanes<Width>, y: Lanes<Width>): void {
    this.setPair(0, f64x2.mul(x.pair(0), y.pair(0)));
    this.setPair(2, f64x2.mul(x.pair(2), y.pair(2)));
    this.setPair(4, f64x2.mul(x.pair(4), y.pair(4)));
    this.setPair(6, f64x2.mul(x.pair(6), y.pair(6)));
  }

  /** this[row] -= scale entry, for the rows in [rows, end) and the entries from `entries` on. Returns where those end. */
  @inline subtractColumn(scale: Lanes<Width>, entries: Lanes<Width>, rows: I32s, end: I32s): Lanes<Width> {
    const a = scale.pair(0), b = scale.pair(2), c = scale.pair(4), d = scale.pair(6); // prettier-ignore
    for (; rows !== end; rows = rows.from(1), entries = entries.at(1)) {
      const target = this.at(rows[0]);
      target.setPair(0, subtractProduct(target.pair(0), a, entries.pair(0)));
      target.setPair(2, subtractProduct(target.pair(2), b, entries.pair(2)));
      target.setPair(4, subtractProduct(target.pair(4), c, entries.pair(4)));
      target.setPair(6, subtractProduct(target.pair(6), d, entries.pair(6)));
    }
    return entries;
  }

  /** The same for two columns on the same rows, in one pass. The second scale follows the first. */
  @inline subtractColumns(
    scales: Lanes<Width>,
    first: Lanes<Width>,
    second: Lanes<Width>,
    rows: I32s,
    end: I32s,
  ): void {
    const next = scales.at(1);
    const a = scales.pair(0), b = scales.pair(2), c = scales.pair(4), d = scales.pair(6); // prettier-ignore
    const e = next.pair(0), f = next.pair(2), g = next.pair(4), h = next.pair(6); // prettier-ignore
    for (; rows !== end; rows = rows.from(1), first = first.at(1), second = second.at(1)) {
      const target = this.at(rows[0]);
      target.setPair(0, subtractProduct(subtractProduct(target.pair(0), a, first.pair(0)), e, second.pair(0)));
      target.setPair(2, subtractProduct(subtractProduct(target.pair(2), b, first.pair(2)), f, second.pair(2)));
      target.setPair(4, subtractProduct(subtractProduct(target.pair(4), c, first.pair(4)), g, second.pair(4)));
      target.setPair(6, subtractProduct(subtractProduct(target.pair(6), d, first.pair(6)), h, second.pair(6)));
    }
  }

  /** this -= Σ entry x[row], backwards over the rows in [first, rows) and the entries before `entries`. Returns where those begin. */
  @inline subtractDot(x: Lanes<Width>, entries: Lanes<Width>, first: I32s, rows: I32s): Lanes<Width> {
    let a = this.pair(0), b = this.pair(2), c = this.pair(4), d = this.pair(6); // prettier-ignore
    while (rows !== first) {
      rows = rows.from(-1);
      entries = entries.at(-1);
      const source = x.at(rows[0]);
      a = subtractProduct(a, source.pair(0), entries.pair(0));
      b = subtractProduct(b, source.pair(2), entries.pair(2));
      c = subtractProduct(c, source.pair(4), entries.pair(4));
      d = subtractProduct(d, source.pair(6), entries.pair(6));
    }
    this.setPairs(a, b, c, d);
    return entries;
  }
}

export function lanesOf<Width>(numbers: F64s): Lanes<Width> {
  return changetype<Lanes<Width>>(numbers);
}
