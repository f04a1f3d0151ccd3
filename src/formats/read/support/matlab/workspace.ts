// The variables that MATLAB or Octave saved, gathered as named column-major arrays whatever the file's format.
import { InputError } from '../../../../core/shared/errors.ts';
import { product, type ReadContext, type Samples } from '../contents.ts';
import { createBudget, damaged, MAX_BYTES, MAX_PARTS } from '../limits.ts';
import { quote } from '../text.ts';

export const MAX_DEPTH = 16;
const MOST_SPARSE_CELLS = 2 ** 24;

export interface NamedArray {
  /** As MATLAB would address it, such as `rock.perm` or `c{2}`. */
  name: string;
  /** At least two; the first is the fastest. */
  axes: number[];
  values: Samples;
}

/** Rows and columns count from 0. Entries at one place add up. */
export type Put = (row: number, column: number, value: number) => void;

/** A field of the element `k`, from 1, of a struct array with `count` elements. */
export const fieldName = (struct: string, k: number, count: number, field: string): string =>
  `${struct}${count > 1 ? `(${k})` : ''}.${field}`;

export class Workspace {
  arrays: NamedArray[] = [];
  readonly spend = createBudget();
  readonly note: ReadContext['note'];
  private parts = 0;
  private filled = 0;
  private readonly saved = new Set<string>();

  constructor({ note }: ReadContext) {
    this.note = note;
  }

  /** Call this for each array, struct and cell that is met. */
  countPart(): void {
    if (++this.parts > MAX_PARTS) throw new InputError(`The file has more than ${MAX_PARTS} arrays`);
  }

  /** `save -append` can leave a name in a file twice, and `load` keeps the later value. */
  startVariable(name: string): void {
    if (this.saved.has(name)) {
      this.note(`${quote(name)} is saved more than once; the last is used.`);
      this.arrays = this.arrays.filter((array) => array.name.split(/[.({]/, 1)[0] !== name);
    }
    this.saved.add(name);
  }

  skip(name: string, reason: string): void {
    this.note(`${quote(name)} is skipped: ${reason}.`);
  }

  skipObject(): void {
    this.note('An object, such as a table, is skipped: save its values as an array.');
  }

  add(name: string, axes: number[], values: Samples): void {
    this.arrays.push({ name, axes: [axes[0] ?? 1, axes[1] ?? 1, ...axes.slice(2)], values });
  }

  /** Zeros for an array that the file holds only in part, unless such arrays would pass the limit together. */
  allocate(count: number): Float64Array | undefined {
    if (this.filled + 8 * count > MAX_BYTES) return undefined;
    this.filled += 8 * count;
    return new Float64Array(count);
  }

  /** A sparse matrix, written out in full. */
  addSparse(name: string, [height, width]: number[], fill: (put: Put) => void): void {
    const isIndex = (index: number, count = Infinity) => Number.isInteger(index) && index >= 0 && index < count;
    if (!isIndex(height) || !isIndex(width)) throw damaged(`${quote(name)} has impossible dimensions`);
    const count = product([height, width]);
    if (count === 0) return;
    const values = count <= MOST_SPARSE_CELLS && this.allocate(count);
    if (!values) return this.skip(name, 'it is sparse and too large to fill');
    fill((row, column, value) => {
      if (!isIndex(row, height) || !isIndex(column, width)) throw damaged(`an entry lies outside ${quote(name)}`);
      values[column * height + row] += value;
    });
    this.add(name, [height, width], values);
  }

  /** A sparse matrix in compressed columns. A logical one needs no entries. */
  addColumns(name: string, axes: number[], rows: Samples, starts: Samples, entries?: Samples): void {
    this.addSparse(name, axes, (put) => {
      if (!(starts[axes[1]] <= (entries ?? rows).length)) throw damaged(`${quote(name)} lacks some of its entries`);
      for (let column = 0, k = 0; column < axes[1]; column++) {
        for (; k < starts[column + 1]; k++) put(rows[k], column, entries ? entries[k] : 1);
      }
    });
  }
}
