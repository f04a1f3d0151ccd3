// Elimination without subtraction (Grassmann, Taksar and Heyman). Each pivot is the sum of the weights that leave its
// unknown, so the matrix's diagonal is never read, and a weak link beside strong ones is not rounded away.
import { F64s } from './arrays';
import { Panels } from './records';
import { denseAdd, denseDot } from './simd';

/** Adds to the grounding of a panel's unknowns what they have through the unknowns eliminated before them. */
function passGrounding(L: Panels, panel: i32, grounding: F64s): void {
  const end = L.firstColumn[panel + 1];
  for (let update = L.updateStarts[panel]; update < L.updateStarts[panel + 1]; update++) {
    const source = L.updatePanels[update];
    const depth = L.firstColumn[source + 1] - L.firstColumn[source];
    const rows = L.rows.from(L.rowStarts[source]);
    const height = L.rowStarts[source + 1] - L.rowStarts[source];
    const values = L.values.from(L.valueStarts[source]);
    const passed = grounding.from(L.firstColumn[source]);
    for (let i = L.updateRows[update]; i < height && rows[i] < end; i++) {
      grounding[rows[i]] -= denseDot(values.from(i * depth), passed, depth);
    }
  }
}

/**
 * Factorises the diagonal block of an updated panel. `grounding` holds the row sums, and becomes L⁻¹ times them.
 * `spare` is as long. Returns how many pivots were not positive.
 */
export function eliminateGrounded(L: Panels, panel: i32, grounding: F64s, spare: F64s): i32 {
  const width = L.firstColumn[panel + 1] - L.firstColumn[panel];
  const height = L.rowStarts[panel + 1] - L.rowStarts[panel];
  const values = L.values.from(L.valueStarts[panel]);
  const own = grounding.from(L.firstColumn[panel]);
  // The weight from each unknown to the ground and to the rows below the block.
  const leaving = spare.from(L.firstColumn[panel]);
  passGrounding(L, panel, grounding);
  for (let j = 0; j < width; j++) leaving[j] = own[j];
  for (let i = width; i < height; i++) denseAdd(-1, values.from(i * width), leaving, width);

  let failures = 0;
  for (let j = 0; j < width; j++) {
    const pivotRow = values.from(j * width);
    own[j] -= denseDot(pivotRow, own, j);
    leaving[j] -= denseDot(pivotRow, leaving, j);
    let pivot = leaving[j];
    for (let i = j + 1; i < width; i++) {
      const row = values.from(i * width);
      row[j] -= denseDot(row, pivotRow, j);
      pivot -= row[j];
    }
    failures += <i32>!(pivot > 0);
    const reciprocal = pivot > 0 ? 1 / sqrt(pivot) : 0;
    pivotRow[j] = reciprocal;
    own[j] *= reciprocal;
    leaving[j] *= reciprocal;
    for (let i = j + 1; i < width; i++) values[i * width + j] *= reciprocal;
  }
  return failures;
}
