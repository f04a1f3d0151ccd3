// Tables with one row for each cell, whose coordinates say where the cell lies.
import { likeliestFirst, product, showShape, type ReadContext, type Triple, type Variable } from '../contents.ts';
import { isEven, isInOrder, latticeOf, type Flaw, type Lattice } from '../lattice.ts';
import { checkSize } from '../limits.ts';
import { coordinateOf, coordinateSets, type Coordinate } from './coordinates.ts';
import { counts } from './margins.ts';

type Note = ReadContext['note'];

/** Fewer rows than these may form a lattice by chance: in order and complete, or only one of the two. */
const LEAST_ROWS = { both: 6, either: 16 };

const DOUBTS: Record<Flaw, string> = {
  blank: 'A row lacks one of its coordinates',
  scattered: 'The points are scattered: their coordinates do not form a grid',
  repeated: 'Several rows give the same point of the grid',
  truncated: 'The rows end before the grid is complete: the file may be truncated',
};

/** Where the first line along an axis lies. A cell's number does not say. */
const sideOf = (coordinate?: Coordinate) => (coordinate?.isIndex ? undefined : coordinate?.isDepth ? 'top' : 'bottom');

function gridsOn({ lines, cells, holes }: Lattice, axes: Variable[], columns: Variable[], note: Note): Variable[] {
  const shape: Triple = [lines[0].length, lines[1].length, lines.at(2)?.length ?? 1];
  const steps = lines.map((line) =>
    line.length > 1 ? (line[line.length - 1] - line[0]) / (line.length - 1) : undefined,
  );
  note(
    `The columns ${axes.map(({ name }) => name).join(', ')} place each row on the grid, as its ${axes.length > 2 ? 'x, y and z' : 'x and y'}.`,
  );
  if (lines.some((line) => line.length > 1 && !isEven(line)))
    note('The points are unevenly spaced; the mesh is uniform, with their mean spacing.');
  if (holes > 0) note(`No row gives ${holes} of the ${showShape(shape)} points, so those cells are missing.`);
  if (axes.some(({ name }) => /^\W*(lon|lat)/i.test(name))) note('The sides of a cell are taken in degrees.');

  const others = columns.filter((column) => !axes.includes(column));
  checkSize(4 * product(shape) * others.length, 'The grid');
  // A count of the rows, or a coordinate that is not needed, is the last choice for α. K may be either.
  const placesRows = ({ name, values }: Variable) => counts(values) || (!/^\W*k/i.test(name) && !!coordinateOf(name));
  const isLayerNumber = ({ name, values }: Variable) =>
    coordinateOf(name)?.isIndex === true && values.every((value) => value % 1 === 0 && value <= shape[2]);
  const last = others.filter((column) => placesRows(column) || isLayerNumber(column));
  const isNamed = (column: Variable) => /perm|conduct|alpha|value/i.test(column.name) || !last.includes(column);
  const ranked = [...likeliestFirst(others.filter(isNamed)), ...others.filter((column) => !isNamed(column))];
  if (!others.some(isNamed)) note('The other columns hold only coordinates or counts: the values may be absent.');
  const [, up, through] = axes.map(({ name }) => coordinateOf(name));
  return ranked.map(({ name, values: listed }) => {
    const values = new Float64Array(product(shape)).fill(NaN);
    cells.forEach((cell, row) => (values[cell] = listed[row]));
    const spacing: Partial<Triple> = [steps[0], steps[1], steps[2]];
    return { name, values, shape, spacing, firstRow: sideOf(up), firstLayer: sideOf(through) };
  });
}

const valuesOf = (axes: Variable[]) => axes.map(({ values }) => values);

/** Beside i and j, a column named k may be the layer or the permeability. Layers are counted. */
const canPlace = ({ name, values }: Variable) =>
  !/^\W*k/i.test(name) || (values.every((value) => value % 1 === 0) && values.some((value) => value <= 1));

/** The other columns as grids, if some are named as coordinates and form a lattice. If they form none, why not. */
export function placeNamedPoints(columns: Variable[], note: Note): Variable[] | { doubt: string } {
  const tried = coordinateSets(columns.map(({ name }) => name))
    .map((set) => set.map((column) => columns[column]))
    .filter((axes) => axes.every(canPlace));
  let best: { axes: Variable[]; lattice: Lattice } | undefined;
  const flaws: Flaw[] = [];
  for (const axes of tried) {
    const lattice = latticeOf(valuesOf(axes));
    if (typeof lattice === 'string') flaws.push(lattice);
    else if (!best || lattice.holes < best.lattice.holes) best = { axes, lattice };
    if (best?.lattice.holes === 0) break;
  }
  if (best) return gridsOn(best.lattice, best.axes, columns, note);
  return { doubt: DOUBTS[flaws.includes('truncated') ? 'truncated' : (flaws.at(0) ?? 'scattered')] };
}

export function gridsFromPoints(columns: Variable[], note: Note): Variable[] | undefined {
  const placed = placeNamedPoints(columns, note);
  return Array.isArray(placed) ? placed : undefined;
}

/** Spares a long grid of labels the search for a lattice. */
function repeatsEarly(axes: Variable[]): boolean {
  const rows = Math.min(axes[0].values.length, 1000);
  return new Set(Array.from({ length: rows }, (_, row) => axes.map(({ values }) => values[row]).join())).size < rows;
}

/** The same for columns of any name: two or three neighbours that form a lattice are taken as x, y and z. */
export function placeUnnamedPoints(columns: Variable[], note: Note): Variable[] | { doubt: string } | undefined {
  const rows = columns[0].values.length;
  if (rows < LEAST_ROWS.both) return undefined;
  for (let first = 0; first + 2 <= columns.length; first++) {
    for (const count of [3, 2]) {
      const axes = columns.slice(first, first + count);
      if (axes.length < count || count === columns.length || axes.some(({ values }) => counts(values))) continue;
      if (repeatsEarly(axes)) continue;
      const lattice = latticeOf(valuesOf(axes));
      if (typeof lattice === 'string' && lattice !== 'truncated') continue;
      const inOrder = isInOrder(valuesOf(axes));
      if (lattice === 'truncated') {
        if (inOrder && rows >= LEAST_ROWS.either) return { doubt: DOUBTS.truncated };
        continue;
      }
      const signs = Number(inOrder) + Number(lattice.holes === 0);
      const isPlane = lattice.lines.filter((line) => line.length > 1).length >= 2 && lattice.lines[0].length > 1;
      if (!isPlane || signs < (rows < LEAST_ROWS.either ? 2 : 1)) continue;
      // A third column that two do not need holds values, unless it is constant.
      const isNeeded =
        count === 2 || lattice.lines[2].length === 1 || typeof latticeOf(valuesOf(axes.slice(0, 2))) === 'string';
      if (isNeeded) return gridsOn(lattice, axes, columns, note);
    }
  }
  return undefined;
}
