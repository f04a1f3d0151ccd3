// Left-looking supernodal Cholesky. Each entry is computed by the same operations however the work is divided.
import { F64s, I32s, OptionalF64s } from './support/arrays';
import { eliminateGrounded } from './support/grounded-block';
import { Csr, Panels } from './support/records';
import { addProduct, denseAdd, denseDot, laneSum } from './support/simd';

/** The first place in [from, to) of an ascending list whose entry is at least `value`. */
function lowerBound(list: I32s, from: i32, to: i32, value: i32): i32 {
  while (from < to) {
    const middle = (from + to) >> 1;
    if (list[middle] < value) from = middle + 1;
    else to = middle;
  }
  return from;
}

function pairedDot(x: F64s, y: F64s, length: i32): f64 {
  let sum = f64x2.splat(0);
  for (let k = 0; k + 2 <= length; k += 2) sum = addProduct(sum, x.pair(k), y.pair(k));
  return length & 1 ? laneSum(sum) + x[length - 1] * y[length - 1] : laneSum(sum);
}

/** Subtracts the products of two rows at `a` with four rows at `b` from those columns of two target rows. */
function subtractTile(a: F64s, b: F64s, width: i32, first: F64s, second: F64s, columns: I32s): void {
  let s00 = f64x2.splat(0), s01 = s00, s02 = s00, s03 = s00, s10 = s00, s11 = s00, s12 = s00, s13 = s00; // prettier-ignore
  const a1 = a.from(width), b1 = b.from(width), b2 = b1.from(width), b3 = b2.from(width); // prettier-ignore
  for (let k = 0; k + 2 <= width; k += 2) {
    const x0 = a.pair(k), x1 = a1.pair(k), y0 = b.pair(k), y1 = b1.pair(k), y2 = b2.pair(k), y3 = b3.pair(k); // prettier-ignore
    s00 = addProduct(s00, x0, y0);
    s10 = addProduct(s10, x1, y0);
    s01 = addProduct(s01, x0, y1);
    s11 = addProduct(s11, x1, y1);
    s02 = addProduct(s02, x0, y2);
    s12 = addProduct(s12, x1, y2);
    s03 = addProduct(s03, x0, y3);
    s13 = addProduct(s13, x1, y3);
  }
  const last = width - 1;
  const tail0 = width & 1 ? a[last] : 0;
  const tail1 = width & 1 ? a1[last] : 0;
  first[columns[0]] -= laneSum(s00) + tail0 * b[last];
  first[columns[1]] -= laneSum(s01) + tail0 * b1[last];
  first[columns[2]] -= laneSum(s02) + tail0 * b2[last];
  first[columns[3]] -= laneSum(s03) + tail0 * b3[last];
  second[columns[0]] -= laneSum(s10) + tail1 * b[last];
  second[columns[1]] -= laneSum(s11) + tail1 * b1[last];
  second[columns[2]] -= laneSum(s12) + tail1 * b2[last];
  second[columns[3]] -= laneSum(s13) + tail1 * b3[last];
}

/** Fills rows [from, to) of a panel with A's entries, less the updates of earlier panels. */
function updateRows(L: Panels, panel: i32, from: i32, to: i32, A: Csr, localRow: I32s): void {
  const firstColumn = L.firstColumn[panel];
  const width = L.firstColumn[panel + 1] - firstColumn;
  const rows = L.rows.from(L.rowStarts[panel]);
  // Indexed by the matrix's columns.
  const target = L.values.from(L.valueStarts[panel] - firstColumn);
  for (let i = from; i < to; i++) localRow[rows[i]] = i;
  const lowest = rows[from];
  const highest = rows[to - 1];

  for (let column = firstColumn; column < firstColumn + width; column++) {
    for (let at = A.starts[column], end = A.starts[column + 1]; at < end; at++) {
      const row = A.indices[at];
      if (row >= max(column, lowest) && row <= highest) target[localRow[row] * width + column] = A.values[at];
    }
  }

  for (let update = L.updateStarts[panel]; update < L.updateStarts[panel + 1]; update++) {
    const source = L.updatePanels[update];
    const depth = L.firstColumn[source + 1] - L.firstColumn[source];
    const sourceRows = L.rows.from(L.rowStarts[source]);
    const height = L.rowStarts[source + 1] - L.rowStarts[source];
    const values = L.values.from(L.valueStarts[source]);
    const top = L.updateRows[update];
    const bottom = lowerBound(sourceRows, top, min(height, top + width), firstColumn + width);
    const end = lowerBound(sourceRows, top, height, highest + 1);
    for (let i = lowerBound(sourceRows, top, end, lowest); i < end; i += 2) {
      const both = i + 1 < end;
      const first = target.from(localRow[sourceRows[i]] * width);
      const second = both ? target.from(localRow[sourceRows[i + 1]] * width) : first;
      const a = values.from(i * depth);
      // Entries above the diagonal are never read.
      const columnsEnd = min(bottom, i + 2);
      let j = top;
      for (; both && j + 4 <= columnsEnd; j += 4) {
        subtractTile(a, values.from(j * depth), depth, first, second, sourceRows.from(j));
      }
      for (; j < columnsEnd; j++) {
        first[sourceRows[j]] -= pairedDot(a, values.from(j * depth), depth);
        if (both) second[sourceRows[j]] -= pairedDot(a.from(depth), values.from(j * depth), depth);
      }
    }
  }
}

/** Factorises a panel's diagonal block. A pivot at or below its floor has its column removed. Returns how many were. */
function eliminateFloored(L: Panels, panel: i32, floors: F64s): i32 {
  const width = L.firstColumn[panel + 1] - L.firstColumn[panel];
  const values = L.values.from(L.valueStarts[panel]);
  let failures = 0;
  for (let i = 0; i < width; i++) {
    const row = values.from(i * width);
    for (let j = 0; j < i; j++) row[j] = (row[j] - denseDot(row, values.from(j * width), j)) * values[j * width + j];
    const pivot = row[i] - denseDot(row, row, i);
    const isSound = pivot > floors[L.firstColumn[panel] + i];
    failures += <i32>!isSound;
    row[i] = isSound ? 1 / sqrt(pivot) : 0;
  }
  return failures;
}

/** Eliminates within rows [from, to) of those below a panel's finished diagonal block. */
export function eliminateBelow(from: i32, to: i32, _thread: i32, L: Panels, panel: i32): void {
  const width = L.firstColumn[panel + 1] - L.firstColumn[panel];
  const values = L.values.from(L.valueStarts[panel]);
  // Column by column over a few rows, whose sums are independent and so overlap in the processor.
  for (let block = from; block < to; block += 16) {
    for (let j = 0; j < width; j++) {
      const pivotRow = values.from(j * width);
      for (let i = block, end = min(to, block + 16); i < end; i++) {
        const row = values.from((width + i) * width);
        row[j] = (row[j] - denseDot(row, pivotRow, j)) * pivotRow[j];
      }
    }
  }
}

/** With `grounding`, the pivots are sums, and `floors` is only room to work in. Returns how many pivots were lost. */
export function eliminateDiagonal(L: Panels, panel: i32, floors: F64s, grounding: OptionalF64s): i32 {
  return grounding.present ? eliminateGrounded(L, panel, grounding, floors) : eliminateFloored(L, panel, floors);
}

/** Factorises the panels runs[2 k] .. runs[2 k + 1], whole subtrees that depend on nothing else. */
export function factorSubtrees(
  from: i32,
  to: i32,
  thread: i32,
  L: Panels,
  runs: I32s,
  A: Csr,
  localRows: I32s,
  floors: F64s,
  grounding: OptionalF64s,
): i32 {
  let failures = 0;
  for (let run = from; run < to; run++) {
    for (let panel = runs[2 * run]; panel < runs[2 * run + 1]; panel++) {
      const height = L.rowStarts[panel + 1] - L.rowStarts[panel];
      updateRows(L, panel, 0, height, A, localRows.from(thread * A.rows));
      failures += eliminateDiagonal(L, panel, floors, grounding);
      eliminateBelow(0, height - (L.firstColumn[panel + 1] - L.firstColumn[panel]), thread, L, panel);
    }
  }
  return failures;
}

export function updatePanel(from: i32, to: i32, thread: i32, L: Panels, panel: i32, A: Csr, localRows: I32s): void {
  updateRows(L, panel, from, to, A, localRows.from(thread * A.rows));
}

/** x = L⁻¹ x. */
export function solveLower(L: Panels, x: F64s): void {
  for (let panel = 0; panel < L.count; panel++) {
    const own = x.from(L.firstColumn[panel]);
    const width = L.firstColumn[panel + 1] - L.firstColumn[panel];
    const rows = L.rows;
    let row = L.values.from(L.valueStarts[panel]);
    for (let i = 0; i < width; i++, row = row.from(width)) own[i] = (own[i] - denseDot(row, own, i)) * row[i];
    for (let at = L.rowStarts[panel] + width, end = L.rowStarts[panel + 1]; at < end; at++, row = row.from(width)) {
      x[rows[at]] -= width === 1 ? row[0] * own[0] : denseDot(row, own, width);
    }
  }
}

/** x = L⁻ᵀ x. */
export function solveUpper(L: Panels, x: F64s): void {
  for (let panel = L.count - 1; panel >= 0; panel--) {
    const own = x.from(L.firstColumn[panel]);
    const width = L.firstColumn[panel + 1] - L.firstColumn[panel];
    const height = L.rowStarts[panel + 1] - L.rowStarts[panel];
    const rows = L.rows.from(L.rowStarts[panel]);
    const values = L.values.from(L.valueStarts[panel]);
    let j = 0;
    for (; j + 2 <= width; j += 2) {
      let sums = f64x2.splat(0);
      for (let i = width; i < height; i++) sums = addProduct(sums, values.pair(i * width + j), f64x2.splat(x[rows[i]]));
      own.setPair(j, f64x2.sub(own.pair(j), sums));
    }
    if (j < width) {
      let sum: f64 = 0;
      for (let i = width; i < height; i++) sum += values[i * width + j] * x[rows[i]];
      own[j] -= sum;
    }
    for (let i = width - 1; i >= 0; i--) {
      own[i] *= values[i * width + i];
      denseAdd(-own[i], values.from(i * width), own, i);
    }
  }
}
