// A matrix as it comes from a file: its entries in any order.
import type { BasisRows } from '../../../core/methods/coarse-spaces/given.ts';
import { InputError } from '../../../core/shared/errors.ts';

/** Of a basis. Each takes 16 bytes in a Setup, and as much again in every worker. */
export const MOST_ENTRIES = 2 ** 23;

export class FileMatrix {
  readonly rows: number[] = [];
  readonly columns: number[] = [];
  readonly values: number[] = [];
  readonly shape: readonly [rows: number, columns: number];

  constructor(rows: number, columns: number) {
    if (![rows, columns].every((side) => Number.isInteger(side) && side > 0)) {
      throw new InputError(`The matrix must have rows and columns, but is ${rows} × ${columns}`);
    }
    this.shape = [rows, columns];
  }

  /** Indices count from 0. */
  add(row: number, column: number, value: number): void {
    const [rows, columns] = this.shape;
    const isInside = row >= 0 && row < rows && column >= 0 && column < columns;
    if (!isInside || !Number.isInteger(row) || !Number.isInteger(column)) {
      throw new InputError(
        `The ${rows} × ${columns} matrix has no row ${row + 1}, column ${column + 1}, counting from 1`,
      );
    }
    if (!(Math.abs(value) <= 1e60)) {
      throw new InputError(
        `Row ${row + 1}, column ${column + 1} of the matrix holds ${value}, but must be finite and at most 1e60`,
      );
    }
    if (value === 0) return;
    if (this.values.length === MOST_ENTRIES)
      throw new InputError(`A basis may have at most ${MOST_ENTRIES} entries that are not zero`);
    this.rows.push(row);
    this.columns.push(column);
    this.values.push(value);
  }

  /** By rows, or those of the transpose. */
  compressed(isTransposed: boolean): BasisRows {
    const [count, columns] = isTransposed ? this.shape.toReversed() : this.shape;
    if (count > MOST_ENTRIES) throw new InputError(`A basis may have at most ${MOST_ENTRIES} functions`);
    const [major, minor] = isTransposed ? [this.columns, this.rows] : [this.rows, this.columns];
    const starts = new Int32Array(count + 1);
    for (const row of major) starts[row + 1]++;
    for (let row = 0; row < count; row++) starts[row + 1] += starts[row];
    const next = starts.slice();
    const indices = minor.slice();
    const values = this.values.slice();
    major.forEach((row, k) => {
      indices[next[row]] = minor[k];
      values[next[row]++] = this.values[k];
    });
    return { columns, starts: Array.from(starts), indices, values };
  }
}
