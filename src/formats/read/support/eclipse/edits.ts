// The keywords that edit an Eclipse grid's arrays, within a box or a region.
import { InputError } from '../../../../core/shared/errors.ts';
import { product, showShape, type Triple } from '../contents.ts';
import { parseNumber } from '../numbers.ts';
import { quote } from '../text.ts';
import type { Deck } from './deck.ts';
import { initialValue, sidesOf, type Box, type EclipseGrid } from './grid.ts';
import { NOT_APPLIED } from './keywords.ts';
import type { DeckNotes } from './notes.ts';

export interface Editor {
  grid: EclipseGrid;
  notes: DeckNotes;
  /** Whether GRIDOPTS makes MULTNUM the default region array, in place of FLUXNUM. */
  usesMultnum: boolean;
}

/** A cell's new value, from its old one, the record's number or the source's value, and OPERATE's two parameters. */
type Formula = (old: number, x: number, a: number, b: number) => number;

const replace: Formula = (_, x) => x;
const add: Formula = (old, x) => old + x;
const multiply: Formula = (old, x) => old * x;

const KEYWORD_FORMULAS: Record<string, Formula> = {
  EQUALS: replace,
  EQUALREG: replace,
  ADD: add,
  ADDREG: add,
  MULTIPLY: multiply,
  MULTIREG: multiply,
  MINVALUE: (old, x) => Math.max(old, x),
  MAXVALUE: (old, x) => Math.min(old, x),
};

const OPERATIONS: Record<string, Formula> = {
  COPY: replace,
  MULTIPLY: multiply,
  POLY: (old, x, a, b) => old + a * x ** b,
  ABS: (_, x) => Math.abs(x),
  INV: (_, x) => 1 / x,
  LOGE: (_, x) => Math.log(x),
  LOG10: (_, x) => Math.log10(x),
  ADDX: (_, x, a) => x + a,
  MULTX: (_, x, a) => a * x,
  MINLIM: (_, x, a) => Math.max(a, x),
  MAXLIM: (_, x, a) => Math.min(a, x),
  MULTA: (_, x, a, b) => a * x + b,
  MULTP: (_, x, a, b) => a * x ** b,
  SLOG: (_, x, a, b) => 10 ** (a + b * x),
};
const REGION_ARRAYS: Record<string, string | undefined> = { M: 'MULTNUM', F: 'FLUXNUM', O: 'OPERNUM' };
/** A power takes about as long as this many multiplications. */
const OPERATION_COST = 8;

interface Edit {
  formula: Formula;
  /** A number, or the name of the source array. */
  operand: number | string;
  parameters?: number[];
  box?: Box;
  region?: { array: string; number: number };
}

/** The array that a record changes. */
export const targetOf = (keyword: string, items: string[]): string =>
  (items[/^COPY(REG)?$/.test(keyword) ? 1 : 0] ?? '').toUpperCase();

function regionArrayOf(letter: string, { grid, notes, usesMultnum }: Editor): string {
  if (letter) return REGION_ARRAYS[letter[0]] ?? letter;
  if (usesMultnum) return 'MULTNUM';
  if (grid.find('FLUXNUM') || !grid.find('MULTNUM')) return 'FLUXNUM';
  notes.warn('An edit names no region array, and the file has no FLUXNUM: MULTNUM is taken.');
  return 'MULTNUM';
}

/** `current` is the box of the record before, or that of BOX. */
function parseEdit(keyword: string, items: string[], current: Box | undefined, editor: Editor): Edit {
  const what = `${keyword} of ${quote(targetOf(keyword, items))}`;
  const word = (at: number) => (items[at] ?? '').toUpperCase();
  const number = (at: number, byDefault?: number) => {
    const value = items[at] ? parseNumber(items[at]) : byDefault;
    if (value === undefined) throw new InputError(`${what} needs a number, not ${quote(items[at] ?? '')}`);
    return value;
  };
  const boxAt = (at: number) => editor.grid.parseBox(items.slice(at, at + 6), keyword, current);
  const operationAt = (at: number) => {
    if (!Object.hasOwn(OPERATIONS, word(at))) throw new InputError(`${what} has no operation ${quote(word(at))}`);
    return { formula: OPERATIONS[word(at)], operand: word(at + 1), parameters: [number(at + 2, 0), number(at + 3, 0)] };
  };
  if (keyword === 'OPERATE') return { ...operationAt(7), box: boxAt(1) };
  if (keyword === 'OPERATER') return { ...operationAt(2), region: { array: word(6) || 'OPERNUM', number: number(1) } };
  const byRegion = keyword.endsWith('REG');
  const change = keyword.startsWith('COPY')
    ? { formula: replace, operand: word(0) }
    : { formula: KEYWORD_FORMULAS[keyword], operand: number(1, byRegion ? 0 : undefined) };
  if (byRegion) return { ...change, region: { array: regionArrayOf(word(3), editor), number: number(2) } };
  return { ...change, box: boxAt(2) };
}

function applyEdit(keyword: string, target: string, edit: Edit, { grid, notes }: Editor): void {
  const { formula, operand, parameters, box, region } = edit;
  const usesOld = parameters ? formula === multiply || formula === OPERATIONS.POLY : formula !== replace;
  const needed = [operand, usesOld && target, region?.array].filter((name) => typeof name === 'string');
  const lacking = needed.find((name) => !grid.find(name) && Number.isNaN(initialValue(name)));
  if (lacking !== undefined)
    return notes.warn(`${keyword} is not applied to ${quote(target)}: the file does not define ${quote(lacking)}.`);
  const what = `${keyword} of ${quote(target)}`;
  const lengths = new Set([target, ...needed].flatMap((name) => grid.find(name)?.length ?? []));
  if (!grid.shape && (box || lengths.size !== 1)) return grid.leaveOut(what);
  // Without the dimensions, whole arrays of one length can still be combined.
  const shape: Triple = grid.shape ?? [[...lengths][0], 1, 1];
  const arrayOf = (name: string) => grid.findOrCreate(name, product(shape));
  const source = typeof operand === 'string' ? arrayOf(operand) : operand;
  const regions = region && arrayOf(region.array);
  const array = arrayOf(target);
  const copied = usesOld || operand === target ? undefined : grid.copiedDown.get(grid.keyOf(target));
  const [a, b] = parameters ?? [0, 0];
  const visit = (cell: number) => {
    if (regions && regions[cell] !== region.number) return;
    array[cell] = formula(array[cell], typeof source === 'number' ? source : source[cell], a, b);
    if (copied) copied[cell] = 0;
  };
  grid.eachCell(shape, box, visit, parameters ? OPERATION_COST : 1);
  if (!NOT_APPLIED.test(target)) notes.tell(`${what} is applied.`);
}

/** Copies one box of an array onto another. */
function copyBox(target: string, items: string[], { grid, notes }: Editor): void {
  const what = `COPYBOX of ${quote(target)}`;
  const { shape } = grid;
  const array = grid.find(target);
  if (!array) return notes.warn(`${what} is not applied: the file does not define it.`);
  if (!shape) return grid.leaveOut(what);
  const whole = shape.flatMap((side) => [1, side]);
  const [from, to] = [1, 7].map((at) => grid.parseBox(items.slice(at, at + 6), 'COPYBOX', grid.box) ?? whole);
  const [fromSides, toSides] = [from, to].map((box) => showShape(sidesOf(box)));
  if (fromSides !== toSides) throw new InputError(`${what} copies a ${fromSides} box onto a ${toSides} box`);
  // The boxes may overlap.
  const values = new Float64Array(product(sidesOf(from)));
  let read = 0;
  let written = 0;
  grid.eachCell(shape, from, (cell) => (values[read++] = array[cell]));
  grid.eachCell(shape, to, (cell) => (array[cell] = values[written++]));
  notes.warn(`${what} is applied, though OPM ignores it.`);
}

export function readEdits(deck: Deck, keyword: string, editor: Editor): void {
  let { box } = editor.grid;
  for (let items; (items = deck.readItems(keyword)).length > 0;) {
    const target = targetOf(keyword, items);
    if (NOT_APPLIED.test(target)) editor.notes.warn(`${target} is not applied.`);
    if (keyword === 'COPYBOX') {
      copyBox(target, items, editor);
      continue;
    }
    const edit = parseEdit(keyword, items, box, editor);
    box = edit.box;
    // Depths and transmissibilities come from the geometry, and give neither α nor a cell's size.
    if (!/^(TOPS|DEPTH|TRAN([XYZR]|THT))$/.test(target)) applyEdit(keyword, target, edit, editor);
  }
}
