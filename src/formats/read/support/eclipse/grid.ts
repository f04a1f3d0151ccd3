// The arrays of an Eclipse grid, and the boxes in which they are given.
import { InputError } from '../../../../core/shared/errors.ts';
import { product, showShape, type Triple } from '../contents.ts';
import { checkCount, createBudget, MAX_PARTS } from '../limits.ts';
import { quote } from '../text.ts';
import { CELL_SIDE } from './keywords.ts';
import type { DeckNotes } from './notes.ts';

/** I1 I2 J1 J2 K1 K2, from 1 and inclusive. */
export type Box = number[];

export const sidesOf = (box: Box): number[] => [0, 2, 4].map((k) => box[k + 1] - box[k] + 1);

/** Radial and Cartesian names for the same array. */
const SYNONYMS = new Map(Object.entries({ PERMR: 'PERMX', PERMX: 'PERMR', PERMTHT: 'PERMY', PERMY: 'PERMTHT' }));
/** OPM gives the cells of these that have no value yet the value of the top cell in their column. */
const FROM_TOP_LAYER = /^(PORO|PERM([XYZR]|THT))$/;
/** In these, OPM takes a default (n*) as a value of zero, and so copies nothing into it. */
const DEFAULT_IS_ZERO = /^(PORO|PERM[YZ])$/;
const MOST_EDITED_CELLS = 3e8;

/** Cells are active, multipliers are 1 and work arrays are 0 until the deck says otherwise. */
export const initialValue = (name: string): number =>
  /^(ACTNUM|NTG|MULT(NUM|PV|[XYZ]-?))$/.test(name) ? 1 : /^WORK\d+$/.test(name) ? 0 : NaN;

export class EclipseGrid {
  readonly arrays = new Map<string, Float64Array>();
  /** COORD, ZCORN, DXV and their like, which do not have one value for each cell. */
  readonly geometry = new Map<string, Float64Array>();
  /** For each array, the cells that still hold a value copied from the top layer. */
  readonly copiedDown = new Map<string, Uint8Array>();
  readonly spend = createBudget();
  shape?: Triple;
  /** Set by BOX, until ENDBOX or the end of the section. */
  box?: Box;
  /** Whether something was left out for want of the dimensions. */
  needsShape = false;
  private edited = 0;
  private readonly notes: DeckNotes;

  constructor(notes: DeckNotes, shape?: Triple) {
    this.notes = notes;
    this.shape = shape;
  }

  setShape(shape: Triple, keyword: string): void {
    if (String(shape) === String(this.shape)) return;
    if (this.shape) {
      for (const [name, { length }] of this.arrays) checkCount(length, product(shape), `${keyword} after ${name}`);
    } else this.needsShape ||= this.arrays.size > 0 || this.box !== undefined;
    this.shape = shape;
    this.box = undefined;
  }

  /** How many values an array's keyword must give, if that is known. */
  get cellsInBox(): number | undefined {
    return this.shape && product(this.box ? sidesOf(this.box) : this.shape);
  }

  /** A box from a record's items. As in OPM, six defaults keep the `current` box, and fewer reach the grid's ends. */
  parseBox(items: string[], keyword: string, current: Box | undefined): Box | undefined {
    if (items.every((item) => item === '')) return current;
    const side = (k: number) => this.shape?.[k >> 1] ?? Number.MAX_SAFE_INTEGER;
    const box = Array.from({ length: 6 }, (_, k) => (items[k] ? Number(items[k]) : k % 2 ? side(k) : 1));
    if (!box.every((end, k) => Number.isInteger(end) && end >= (k % 2 ? box[k - 1] : 1) && end <= side(k))) {
      const grid = this.shape ? `${showShape(this.shape)} grid` : 'grid';
      throw new InputError(`${keyword} has the box ${quote(items.join(' '))}, which is not within the ${grid}`);
    }
    if (current?.some((end, k) => !items[k] && end !== box[k]))
      this.notes.warn(`Defaults in a box of ${keyword} reach the grid's ends, as in OPM, not those of the box before.`);
    return box;
  }

  /** The name under which an array is kept. */
  keyOf(name: string): string {
    const synonym = SYNONYMS.get(name);
    return synonym && this.arrays.has(synonym) ? synonym : name;
  }

  private store(name: string, values: Float64Array): Float64Array {
    if (this.arrays.set(name, values).size > MAX_PARTS)
      throw new InputError(`The file has more than ${MAX_PARTS} arrays`);
    return values;
  }

  private create(name: string, cells: number): Float64Array {
    this.spend(8 * cells, 'The grid');
    return this.store(name, new Float64Array(cells).fill(initialValue(name)));
  }

  /** An array that the deck has given. DXV gives DX, and so on. */
  find(name: string): Float64Array | undefined {
    const { shape } = this;
    const known = this.arrays.get(this.keyOf(name));
    if (known || !shape || !CELL_SIDE.test(name)) return known;
    const axis = 'XYZ'.indexOf(name[1]);
    const sides = this.geometry.get(`${name}V`);
    if (sides?.length !== shape[axis]) return undefined;
    const stride = product(shape.slice(0, axis));
    const array = this.create(name, product(shape));
    for (let cell = 0; cell < array.length; cell++) array[cell] = sides[Math.floor(cell / stride) % sides.length];
    return array;
  }

  findOrCreate(name: string, cells: number): Float64Array {
    return this.find(name) ?? this.create(name, cells);
  }

  /** `cost` is that of a visit, against that of a multiplication. */
  eachCell([nx, ny, nz]: Triple, box: Box | undefined, visit: (cell: number) => void, cost = 1): void {
    const [i1, i2, j1, j2, k1, k2] = box ?? [1, nx, 1, ny, 1, nz];
    this.edited += cost * (i2 - i1 + 1) * (j2 - j1 + 1) * (k2 - k1 + 1);
    if (this.edited > MOST_EDITED_CELLS)
      throw new InputError('The file is too large: its keywords edit too many cells');
    for (let k = k1 - 1; k < k2; k++) {
      for (let j = j1 - 1; j < j2; j++) for (let i = i1 - 1; i < i2; i++) visit((k * ny + j) * nx + i);
    }
  }

  leaveOut(what: string): void {
    this.needsShape = true;
    this.notes.warn(`${what} is not applied, as it needs the grid's dimensions.`);
  }

  /** Fills the empty cells below those of the top layer that the current box covers. */
  private copyDown(name: string, array: Float64Array, shape: Triple): void {
    const [nx, ny, nz] = shape;
    const [i1, i2, j1, j2, k1, k2] = this.box ?? [1, nx, 1, ny, 1, nz];
    const first = DEFAULT_IS_ZERO.test(name) ? k2 + 1 : 2;
    if (k1 > 1 || first > nz) return;
    const key = this.keyOf(name);
    let copied = this.copiedDown.get(key);
    this.eachCell(shape, [i1, i2, j1, j2, first, nz], (cell) => {
      if (!Number.isNaN(array[cell]) || Number.isNaN(array[cell % (nx * ny)])) return;
      array[cell] = array[cell % (nx * ny)];
      copied ??= new Uint8Array(array.length);
      copied[cell] = 1;
    });
    if (copied) this.copiedDown.set(key, copied);
  }

  /** The data of an array's own keyword, for the current box. A default keeps the cell's value. */
  assign(name: string, values: Float64Array): void {
    const { shape, box } = this;
    const key = this.keyOf(name);
    if (!shape) return box ? this.leaveOut(`${name} within a BOX`) : void this.store(key, values);
    const sides = box ? sidesOf(box) : shape;
    checkCount(values.length, product(sides), `the ${showShape(sides)} ${box ? 'BOX' : 'grid'} of ${name}`);
    if (!box && !this.arrays.has(key) && Number.isNaN(initialValue(key))) this.store(key, values);
    const array = this.findOrCreate(key, product(shape));
    const copied = this.copiedDown.get(key);
    let k = 0;
    this.eachCell(shape, box, (cell) => {
      const value = values[k++];
      if (Number.isNaN(value)) return;
      array[cell] = value;
      if (copied) copied[cell] = 0;
    });
    if (FROM_TOP_LAYER.test(name)) this.copyDown(name, array, shape);
    if (box) this.notes.tell(`BOX is applied to ${name}.`);
  }
}
