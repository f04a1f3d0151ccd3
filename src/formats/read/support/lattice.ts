// Where the rows of a table lie, if their coordinates form a lattice.
import { product, type Samples } from './contents.ts';

const MOST_LINES = 2 ** 16;
/** Coordinates closer than this share of the widest gap differ only by rounding. */
const ROUNDING = 0.02;
/** Points that fill less of their lattice than this are scattered. */
const LEAST_FILLED = 0.2;
const MOST_CELLS = 2 ** 25;

type Line = number[] | Float64Array;

/** Whether numbers are evenly spaced, as far as printed digits can show. */
export function isEven(line: Line): boolean {
  const step = (line[line.length - 1] - line[0]) / (line.length - 1);
  return line.length > 1 && line.every((value, k) => Math.abs((value - line[0]) / step - k) < 0.05);
}

export const isMonotone = (line: Line): boolean =>
  line.length > 1 && [1, -1].some((sign) => line.every((value, k) => k === 0 || sign * (value - line[k - 1]) > 0));

interface Axis {
  /** The coordinates of the lattice's lines, rising. */
  lines: number[];
  /** The line of each coordinate that occurs. */
  places: Map<number, number>;
}

export interface Lattice {
  lines: number[][];
  /** The cell of each row, with the first axis fastest. */
  cells: Uint32Array;
  /** How many cells have no row. */
  holes: number;
}

export type Flaw = 'blank' | 'scattered' | 'repeated' | 'truncated';

const gapsOf = (line: number[]) => line.slice(1).map((value, k) => value - line[k]);

/** Puts back lines that have no point: a lone gap of several steps, among gaps of one. */
function withEmptyLines(lines: number[]): number[] {
  const gaps = gapsOf(lines);
  const step = gaps.reduce((least, gap) => Math.min(least, gap), Infinity);
  const steps = gaps.map((gap) => Math.round(gap / step));
  const areLone = steps.every((count, k) => count === 1 || (steps[k - 1] === 1 && steps[k + 1] === 1));
  if (!areLone || steps.reduce((sum, count) => sum + count, 0) > 2 * gaps.length) return lines;
  const filled = gaps.flatMap((gap, k) =>
    Array.from({ length: steps[k] }, (_, part) => lines[k] + (part * gap) / steps[k]),
  );
  filled.push(lines[gaps.length]);
  return isEven(filled) ? filled : lines;
}

function axisOf(coordinates: Samples, rounding: number): Axis | undefined {
  const distinct = new Set<number>();
  for (const value of coordinates) if (distinct.add(value).size > MOST_LINES) return undefined;
  const sorted = [...distinct].sort((a, b) => a - b);
  const near = rounding * gapsOf(sorted).reduce((widest, gap) => Math.max(widest, gap), 0);
  const lines = withEmptyLines(sorted.filter((value, k) => k === 0 || value - sorted[k - 1] > near));
  let line = 0;
  const places = new Map<number, number>();
  for (const value of sorted) {
    while (lines[line + 1] <= value) line++;
    places.set(value, line);
  }
  return { lines, places };
}

/** A table that is cut short lacks only points of its last line or layer, and does not end in a corner. */
function isCutShort(columns: Samples[], axes: Axis[], cellCount: number): boolean {
  const count = columns[0].length;
  const last = axes.map(({ places }, axis) => places.get(columns[axis][count - 1]));
  const isOuter = (axis: number) => last[axis] === 0 || last[axis] === axes[axis].lines.length - 1;
  if (axes.every((_, axis) => isOuter(axis))) return false;
  return axes.some(({ lines, places }, axis) => {
    const before = cellCount - cellCount / lines.length;
    const firstOfLast = columns[axis].findIndex((value) => places.get(value) === last[axis]);
    return lines.length > 1 && isOuter(axis) && firstOfLast === before;
  });
}

function latticeWithin(columns: Samples[], rounding: number): Lattice | Flaw {
  const axes: Axis[] = [];
  for (const column of columns) {
    const axis = axisOf(column, rounding);
    if (!axis) return 'scattered';
    axes.push(axis);
  }
  const lines = axes.map((axis) => axis.lines);
  const sides = lines.map(({ length }) => length);
  const count = columns[0].length;
  const cellCount = product(sides);
  if (count < LEAST_FILLED * cellCount || cellCount > MOST_CELLS) return 'scattered';
  if (count > cellCount) return 'repeated';

  const cells = new Uint32Array(count);
  axes.forEach(({ places }, axis) => {
    const stride = product(sides.slice(0, axis));
    columns[axis].forEach((value, row) => (cells[row] += stride * (places.get(value) ?? 0)));
  });
  const taken = new Uint8Array(cellCount);
  if (cells.some((cell) => taken[cell]++ > 0)) return 'repeated';
  if (count < cellCount && isCutShort(columns, axes, cellCount)) return 'truncated';
  // Uneven lines show a lattice only if most of it is there.
  if (count < 0.75 * cellCount && lines.some((line) => line.length > 1 && !isEven(line))) return 'scattered';
  return { lines, cells, holes: cellCount - count };
}

export function latticeOf(columns: Samples[]): Lattice | Flaw {
  if (!columns.every((column) => column.every(Number.isFinite))) return 'blank';
  const exact = latticeWithin(columns, 0);
  if (typeof exact !== 'string' && exact.holes === 0) return exact;
  const rounded = latticeWithin(columns, ROUNDING);
  return typeof rounded === 'string' ? exact : rounded;
}

/** Whether the rows run through the lattice as nested loops would, in some order of the axes. */
export function isInOrder(columns: Samples[]): boolean {
  const count = columns[0].length;
  const changes = (column: Samples) => column.filter((value, row) => row > 0 && value !== column[row - 1]).length;
  const slowestFirst = columns.map((column) => ({ column, changes: changes(column), sign: 0 }));
  slowestFirst.sort((a, b) => a.changes - b.changes);
  for (let row = 1; row < count; row++) {
    const loop = slowestFirst.find(({ column }) => column[row] !== column[row - 1]);
    if (!loop) return false;
    const sign = Math.sign(loop.column[row] - loop.column[row - 1]);
    loop.sign ||= sign;
    if (loop.sign !== sign) return false;
  }
  return true;
}
