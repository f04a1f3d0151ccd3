// The pieces' parts of a relaxed solve. A constraint's value takes the place of one node's: w = T w̃, where `basis` has
// the rows of T at those nodes, and T is the identity at the others.
import { F64s } from './support/arrays';
import { pieceSize } from './support/copies';
import { eliminatePlain, packedRow, plainRow, solveDown, solveUp } from './support/dense';
import { Csr, PieceFactors, Substructures } from './support/records';

/** x = Tᵀ x, on the places from `first` on. Its entries are `stride` apart. */
function changeLoad(basis: Csr, first: i32, size: i32, x: F64s, stride: i32): void {
  for (let place = first; place < first + size; place++) {
    const from = basis.starts[place];
    const end = basis.starts[place + 1];
    if (from === end) continue;
    const own = x[(place - first) * stride];
    x[(place - first) * stride] = 0;
    for (let at = from; at < end; at++) x[(basis.indices[at] - first) * stride] += basis.values[at] * own;
  }
}

/** Forms Tᵀ Sᵢ T, and eliminates its dual values. Each thread has `share` numbers of `work`. */
export function factorPieces(
  from: i32,
  to: i32,
  thread: i32,
  firstPiece: i32,
  parts: Substructures,
  basis: Csr,
  factors: PieceFactors,
  work: F64s,
  share: i32,
): void {
  const full = work.from(thread * share);
  for (let piece = firstPiece + from; piece < firstPiece + to; piece++) {
    const first = parts.pieceStarts[piece];
    const size = pieceSize(parts, piece);
    for (let i = 0; i < size; i++) {
      plainRow(parts.blocks.from(parts.blockStarts[piece]), size, i, full.from(i * size));
      changeLoad(basis, first, size, full.from(i * size), 1);
    }
    for (let j = 0; j < size; j++) changeLoad(basis, first, size, full.from(j), size);
    const L = factors.factors.from(factors.factorStarts[piece]);
    const positions = factors.positions.from(first);
    for (let i = 0; i < size; i++) {
      const row = packedRow(L, positions[i]);
      for (let j = 0; j < size; j++) if (positions[j] <= positions[i]) row[positions[j]] = full[i * size + j];
    }
    eliminatePlain(L, size, factors.primalCounts[piece], full);
  }
}

/** Passes each piece's loads on to its primal values. `loads` is overwritten, and `reduced` is in the factor's order. */
export function reduceToPrimal(
  from: i32,
  to: i32,
  _thread: i32,
  basis: Csr,
  factors: PieceFactors,
  loads: F64s,
  reduced: F64s,
): void {
  for (let piece = from; piece < to; piece++) {
    const first = factors.pieceStarts[piece];
    const size = factors.pieceStarts[piece + 1] - first;
    changeLoad(basis, first, size, loads.from(first), 1);
    for (let place = first; place < first + size; place++) reduced[first + factors.positions[place]] = loads[place];
    const L = factors.factors.from(factors.factorStarts[piece]);
    solveDown(L, size, factors.primalCounts[piece], reduced.from(first));
  }
}

/** The torn vector with these primal values, and the loads that `reduced` holds. That is overwritten. */
export function expandFromPrimal(
  from: i32,
  to: i32,
  _thread: i32,
  basis: Csr,
  factors: PieceFactors,
  coarse: F64s,
  reduced: F64s,
  w: F64s,
): void {
  for (let piece = from; piece < to; piece++) {
    const first = factors.pieceStarts[piece];
    const end = factors.pieceStarts[piece + 1];
    for (let at = first; at < first + factors.primalCounts[piece]; at++) {
      reduced[at] = factors.coarseOf[at] < 0 ? 0 : coarse[factors.coarseOf[at]];
    }
    const L = factors.factors.from(factors.factorStarts[piece]);
    solveUp(L, end - first, factors.primalCounts[piece], reduced.from(first));
    for (let place = first; place < end; place++) w[place] = reduced[first + factors.positions[place]];
    for (let place = first; place < end; place++) {
      if (basis.starts[place] === basis.starts[place + 1]) continue;
      let sum: f64 = 0;
      for (let at = basis.starts[place]; at < basis.starts[place + 1]; at++) {
        sum += basis.values[at] * w[basis.indices[at]];
      }
      w[place] = sum;
    }
  }
}
