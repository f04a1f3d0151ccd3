// The arrays of an Eclipse grid, and the keywords that edit them.
import { InputError } from '../../../core/errors.ts';
import { product, showShape, type Triple } from '../contents.ts';
import { checkCount, createBudget, MAX_PARTS } from '../limits.ts';
import { quote } from '../text.ts';
import { parseNumber } from './numbers.ts';

/** I1 I2 J1 J2 K1 K2, from 1 and inclusive. */
export type Box = number[];

/** The new value of a cell, from its old value and the record's number (or, for COPY, the source's value). */
export const EDITS: Record<string, (old: number, operand: number) => number> = {
  EQUALS: (_, operand) => operand,
  COPY: (_, operand) => operand,
  ADD: (old, operand) => old + operand,
  MULTIPLY: (old, operand) => old * operand,
  MINVALUE: Math.max,
  MAXVALUE: Math.min,
};
const MOST_EDITED_CELLS = 3e8;

export class EclipseGrid {
  readonly arrays = new Map<string, Float64Array>();
  readonly spend = createBudget();
  shape?: Triple;
  /** Set by BOX, until ENDBOX. */
  box?: Box;
  /** Whether something was left out for want of the dimensions. */
  needsShape = false;
  private edited = 0;
  private readonly note: (text: string) => void;

  constructor(note: (text: string) => void) {
    this.note = note;
  }

  /** A box from a record's items; undefined if all of them are defaults. */
  parseBox(items: string[], keyword: string): Box | undefined {
    if (items.every((item) => item === '')) return undefined;
    const side = (k: number) => this.shape?.[k >> 1] ?? Number.MAX_SAFE_INTEGER;
    const box = Array.from({ length: 6 }, (_, k) => (items[k] ? Number(items[k]) : k % 2 ? side(k) : 1));
    if (box.every((end, k) => Number.isInteger(end) && end >= (k % 2 ? box[k - 1] : 1) && end <= side(k))) return box;
    throw new InputError(
      `${keyword} has the box ${quote(items.join(' '))}, which is not within the ${this.shape ? `${showShape(this.shape)} ` : ''}grid`,
    );
  }

  private store(name: string, values: Float64Array): Float64Array {
    if (this.arrays.set(name, values).size > MAX_PARTS)
      throw new InputError(`The file has more than ${MAX_PARTS} arrays`);
    return values;
  }

  private arrayOf(name: string, cells: number): Float64Array {
    const known = this.arrays.get(name);
    if (known) return known;
    this.spend(8 * cells, 'The grid');
    // Cells are active, and multipliers are 1, until the deck says otherwise.
    return this.store(name, new Float64Array(cells).fill(/^(ACTNUM|NTG|MULT)/.test(name) ? 1 : NaN));
  }

  private eachCell([nx, ny, nz]: Triple, box: Box | undefined, visit: (cell: number) => void): void {
    const [i1, i2, j1, j2, k1, k2] = box ?? [1, nx, 1, ny, 1, nz];
    this.edited += (i2 - i1 + 1) * (j2 - j1 + 1) * (k2 - k1 + 1);
    if (this.edited > MOST_EDITED_CELLS)
      throw new InputError('The file is too large: its keywords edit more than 300 million cells');
    for (let k = k1 - 1; k < k2; k++) {
      for (let j = j1 - 1; j < j2; j++) for (let i = i1 - 1; i < i2; i++) visit((k * ny + j) * nx + i);
    }
  }

  private leaveOut(what: string): void {
    this.needsShape = true;
    this.note(`${what} is not applied, as it needs the grid's dimensions.`);
  }

  /** The data of an array's own keyword, for the current box. */
  assign(name: string, values: Float64Array): void {
    const { shape, box } = this;
    if (!shape) return box ? this.leaveOut(`${name} within a BOX`) : void this.store(name, values);
    const sides = box ? [0, 2, 4].map((k) => box[k + 1] - box[k] + 1) : shape;
    checkCount(values.length, product(sides), `the ${showShape(sides)} ${box ? 'BOX' : 'grid'} of ${name}`);
    if (!box && !this.arrays.has(name) && name !== 'ACTNUM') return void this.store(name, values);
    const array = this.arrayOf(name, product(shape));
    let k = 0;
    this.eachCell(shape, box, (cell) => {
      const value = values[k++];
      if (!Number.isNaN(value)) array[cell] = value;
    });
    if (box) this.note(`BOX is applied to ${name}.`);
  }

  /** One record of EQUALS, COPY, MULTIPLY and their like. */
  edit(keyword: string, [first, second = '']: string[], box: Box | undefined): void {
    const isCopy = keyword === 'COPY';
    const name = (isCopy ? second : first).toUpperCase();
    const what = `${keyword} of ${quote(name)}`;
    const operand = isCopy ? this.arrays.get(first.toUpperCase()) : parseNumber(second);
    if (operand === undefined && !isCopy) throw new InputError(`${what} needs a number, not ${quote(second)}`);
    if (operand === undefined || (!isCopy && keyword !== 'EQUALS' && !this.arrays.has(name))) {
      return this.note(`${what} is not applied: the file does not define ${quote(first)}.`);
    }
    const cells = this.shape
      ? product(this.shape)
      : (typeof operand === 'number' ? this.arrays.get(name) : operand)?.length;
    if (cells === undefined || (box && !this.shape)) return this.leaveOut(what);
    const array = this.arrayOf(name, cells);
    const combine = EDITS[keyword];
    this.eachCell(this.shape ?? [cells, 1, 1], box, (cell) => {
      array[cell] = combine(array[cell], typeof operand === 'number' ? operand : operand[cell]);
    });
    this.note(`${what} is applied.`);
  }
}
