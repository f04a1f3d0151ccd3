// Small symmetric matrices, as packed lower triangles that are eliminated from the last row up: H = U D Uᵀ.
// A row that has been eliminated keeps its entries, and has its pivot's reciprocal on the diagonal.
import { F64s } from './arrays';
import { addProduct, denseAdd, denseDot, laneSum } from './simd';

export function packedRow(L: F64s, row: i32): F64s {
  return L.from((row * (row + 1)) >> 1);
}

export function pack(full: F64s, stride: i32, size: i32, L: F64s): void {
  for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) packedRow(L, i)[j] = full[i * stride + j];
}

export function unpack(L: F64s, size: i32, full: F64s): void {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      full[i * size + j] = packedRow(L, i)[j];
      full[j * size + i] = packedRow(L, i)[j];
    }
  }
}

/**
 * Leaves the Schur complement in the first `kept` rows. A pivot that rounding has wiped out gets a stand-in that dominates
 * its row, so that the noise there cannot grow from one row to the next.
 */
export function eliminatePlain(L: F64s, size: i32, kept: i32, floors: F64s): void {
  for (let p = kept; p < size; p++) floors[p] = 4 * f64.EPSILON * abs(packedRow(L, p)[p]);
  for (let p = size - 1; p >= kept; p--) {
    const row = packedRow(L, p);
    let pivot = row[p];
    if (pivot < floors[p]) {
      pivot = floors[p];
      for (let j = 0; j < p; j++) pivot += abs(row[j]);
    }
    row[p] = pivot > 0 ? 1 / pivot : 0;
    for (let j = 0; j < p; j++) if (row[j] !== 0) denseAdd(-row[j] * row[p], row, packedRow(L, j), j + 1);
  }
}

/**
 * The same for a network, whose diagonal holds its row sums, so that no pivot comes of a subtraction. The last node of a
 * part that floats has the pivot zero, and is left out.
 */
export function eliminateNetwork(L: F64s, size: i32, kept: i32): void {
  for (let p = size - 1; p >= kept; p--) {
    const row = packedRow(L, p);
    const grounding = row[p];
    let pivot = grounding;
    for (let j = 0; j < p; j++) pivot -= row[j];
    row[p] = pivot > 0 ? 1 / pivot : 0;
    for (let j = 0; j < p; j++) {
      if (row[j] === 0) continue;
      const share = -row[j] * row[p];
      denseAdd(share, row, packedRow(L, j), j);
      packedRow(L, j)[j] += share * grounding;
    }
  }
}

/** x = U⁻¹ x. Its first `kept` entries are then the load of the Schur complement. */
export function solveDown(L: F64s, size: i32, kept: i32, x: F64s): void {
  for (let p = size - 1; p >= kept; p--) denseAdd(-x[p] * packedRow(L, p)[p], packedRow(L, p), x, p);
}

/** x = U⁻ᵀ D⁻¹ x, given the solution in its first `kept` entries. */
export function solveUp(L: F64s, size: i32, kept: i32, x: F64s): void {
  for (let p = kept; p < size; p++) x[p] = (x[p] - denseDot(packedRow(L, p), x, p)) * packedRow(L, p)[p];
}

/** A row of a full network's matrix, with its true diagonal entry. */
export function plainRow(network: F64s, size: i32, row: i32, out: F64s): void {
  let diagonal = network[row * size + row];
  for (let j = 0; j < size; j++) {
    out[j] = network[row * size + j];
    if (j !== row) diagonal -= out[j];
  }
  out[row] = diagonal;
}

/** y = H x for a full network, from the differences of x. */
export function multiplyNetwork(network: F64s, size: i32, x: F64s, y: F64s): void {
  for (let i = 0; i < size; i++) {
    const row = network.from(i * size);
    const own = f64x2.splat(x[i]);
    let first = f64x2.splat(0);
    let second = first;
    let j = 0;
    for (; j + 4 <= size; j += 4) {
      first = addProduct(first, row.pair(j), f64x2.sub(x.pair(j), own));
      second = addProduct(second, row.pair(j + 2), f64x2.sub(x.pair(j + 2), own));
    }
    let sum = laneSum(f64x2.add(first, second));
    for (; j < size; j++) sum += row[j] * (x[j] - x[i]);
    y[i] = sum + row[i] * x[i];
  }
}

export function clearNumbers(x: F64s, length: i32): void {
  memory.fill(changetype<usize>(x), 0, (<usize>length) << 3);
}
