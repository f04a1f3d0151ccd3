// What VTK's two file formats share: an image or a rectilinear grid, and how its arrays become variables.
import { InputError } from '../../../../core/shared/errors.ts';
import {
  checkedShape,
  columnOf,
  likeliestFirst,
  product,
  withMissing,
  type ReadContext,
  type Samples,
  type Triple,
  type Variable,
} from '../contents.ts';
import { isEven } from '../lattice.ts';
import { createBudget, MAX_PARTS, type Budget } from '../limits.ts';
import { coursesOf, inSpace, placeBlock, tripleOf, type Box, type Course } from '../sampled-grid.ts';
import { quote } from '../text.ts';

export type Site = 'cells' | 'points';

export interface VtkArray {
  name: string;
  site: Site;
  /** The components of each cell or point lie side by side. */
  values: Samples;
  components: number;
  componentNames?: (string | undefined)[];
  /** The scalars that a viewer shows first. */
  active?: boolean;
  picture?: boolean;
}

/** The box counts points. */
export interface Piece extends Box {
  arrays: VtkArray[];
}

export interface VtkImage {
  points: Triple;
  /** From one point to the next, along each index. */
  steps: (number | undefined)[];
  /** A 3 × 3 matrix by rows, whose columns are the directions of the indices. */
  direction?: number[];
  pieces: Piece[];
}

type Note = ReadContext['note'];

const GHOSTS = 'vtkGhostType';
const GHOST_LEVELS = 'vtkGhostLevels';
const VALID_POINTS = 'vtkValidPointMask';
/** The bits of vtkGhostType. */
const [DUPLICATE, HIDDEN_POINT, HIDDEN_CELL] = [1, 2, 32];

/** The most components in all pieces together, and the most coordinates along an axis. */
export const MOST_ITEMS = 2 ** 17;

/** An image that is flat along an axis still has one layer of cells. */
export const sidesAt = (site: Site, points: Triple): Triple =>
  site === 'points' ? points : tripleOf((axis) => Math.max(1, points[axis] - 1));

/** The points from the first to the last index along each axis. */
export const pointsIn = (extent: number[], where: string): Triple =>
  checkedShape(
    tripleOf((axis) => extent[2 * axis + 1] - extent[2 * axis] + 1),
    where,
  );

export const notAnImage = (kind: string) =>
  new InputError(
    `The file is a VTK ${quote(kind)} data set, not an image or a rectilinear grid: resample it to an image, or save the array as .npy`,
  );

export function checkCoordinates(count: number): void {
  if (count > MOST_ITEMS) throw new InputError(`The grid has more than ${MOST_ITEMS} coordinates along an axis`);
}

/** The mean step along one axis of a rectilinear grid. */
export function stepOf(coordinates: Samples, axis: number, note: Note): number | undefined {
  const line = Float64Array.from(coordinates);
  if (line.length < 2) return undefined;
  const step = (line[line.length - 1] - line[0]) / (line.length - 1);
  // Some writers give a flat grid two equal coordinates.
  if (step === 0 && line.length === 2) return undefined;
  if (!line.every((value, k) => k === 0 || (value - line[k - 1]) / step > 0))
    throw new InputError(`The grid's ${'xyz'[axis]} coordinates neither rise nor fall throughout`);
  if (!isEven(line))
    note(`The grid is unevenly spaced along ${'xyz'[axis]}; the mesh is uniform, with the mean spacing.`);
  return step;
}

function coursesIn({ steps, direction }: VtkImage, note: Note): Course[] {
  const own = coursesOf(steps);
  if (!direction) return own;
  const courses = own.map(({ backwards, spacing }, index) => {
    const column = tripleOf((axis) => direction[3 * axis + index]);
    const axis = column.findIndex((part) => Math.abs(Math.abs(part) - 1) < 1e-6);
    return { axis, backwards: backwards !== column[axis] < 0, spacing };
  });
  if (![0, 1, 2].every((axis) => courses.some((course) => course.axis === axis))) {
    note("The image's Direction is oblique and is not applied: x, y and z are the image's own axes.");
    return own;
  }
  if (courses.some(({ axis, backwards }, index) => axis !== index || backwards !== own[index].backwards))
    note("The image's Direction is applied.");
  return courses;
}

/** A cell is hidden by a hidden point at any of its corners. */
function hideCellsAround(ghosts: Samples, points: Triple, hidden: Uint8Array): void {
  const [px, py] = points;
  const [nx, ny] = sidesAt('cells', points);
  const [di, dj, dk] = [1, px, px * py].map((stride, axis) => (points[axis] > 1 ? [0, stride] : [0]));
  const corners = di.flatMap((i) => dj.flatMap((j) => dk.map((k) => i + j + k)));
  for (let cell = 0; cell < hidden.length; cell++) {
    const point = (cell % nx) + px * ((Math.floor(cell / nx) % ny) + py * Math.floor(cell / (nx * ny)));
    for (const corner of corners) if (ghosts[point + corner] & HIDDEN_POINT) hidden[cell] = 1;
  }
}

/** Marks what is blanked, and the ghosts that belong to another piece. */
function hiddenIn({ arrays, sides }: Piece, site: Site): Uint8Array | undefined {
  const flags = (name: string, at = site) => arrays.find((array) => array.name === name && array.site === at)?.values;
  const [ghosts, levels, valid] = [GHOSTS, GHOST_LEVELS, VALID_POINTS].map((name) => flags(name));
  const corners = site === 'cells' ? flags(GHOSTS, 'points') : undefined;
  if (!(ghosts ?? levels ?? valid ?? corners) || !arrays.some((array) => array.site === site)) return undefined;
  const bits = DUPLICATE | (site === 'cells' ? HIDDEN_CELL : HIDDEN_POINT);
  const hidden = new Uint8Array(product(sidesAt(site, sides))).map((_, at) =>
    Number(Boolean((ghosts?.[at] ?? 0) & bits || levels?.[at] || valid?.[at] === 0)),
  );
  if (corners) hideCellsAround(corners, sides, hidden);
  return hidden.includes(1) ? hidden : undefined;
}

/** One array's share of each piece. */
type Shares = { array: VtkArray; box: Box; hidden?: Uint8Array }[];

function sharesOf({ pieces, points }: VtkImage): Shares[] {
  const shares = new Map<string, Shares>();
  for (const piece of pieces) {
    const hidden = { cells: hiddenIn(piece, 'cells'), points: hiddenIn(piece, 'points') };
    // A piece that is flat where the image is not holds none of its cells.
    const hasCells = piece.sides.every((side, axis) => side > 1 || points[axis] === 1);
    // The steps of a time series share a name.
    const repeats = new Map<string, number>();
    for (const array of piece.arrays) {
      const { name, site, components } = array;
      if ([GHOSTS, GHOST_LEVELS, VALID_POINTS].includes(name) || (site === 'cells' && !hasCells)) continue;
      const kind = `${site} ${components} ${name}`;
      repeats.set(kind, (repeats.get(kind) ?? 0) + 1);
      const key = `${repeats.get(kind)} ${kind}`;
      const list = shares.get(key) ?? [];
      list.push({ array, box: { start: piece.start, sides: sidesAt(site, piece.sides) }, hidden: hidden[site] });
      shares.set(key, list);
    }
  }
  return [...shares.values()];
}

function componentOf(shares: Shares, component: number, sides: Triple, budget: Budget, note: Note): Samples {
  const valuesOf = ({ array, hidden }: Shares[number]) => {
    const values = columnOf(array.values, array.components, component);
    if (!hidden) return values;
    budget(Math.max(4, values.BYTES_PER_ELEMENT) * values.length, 'The image');
    return withMissing(values, (_, at) => hidden[at] === 1);
  };
  const isWhole = shares.length === 1 && product(shares[0].box.sides) === product(sides);
  const values = isWhole ? valuesOf(shares[0]) : emptyGrid(shares, product(sides), budget);
  if (!isWhole) for (const share of shares) placeBlock(values, sides, share.box, valuesOf(share));
  const hasHidden = shares.some(({ hidden }) => hidden);
  if ((hasHidden || !isWhole) && values.some(Number.isNaN))
    note(hasHidden ? 'Blanked and ghost cells are missing.' : 'Cells for which no piece gives a value are missing.');
  return values;
}

function emptyGrid(shares: Shares, count: number, budget: Budget): Samples {
  const fitsSingle = shares.every(
    ({ array: { values } }) => values instanceof Float32Array || values.BYTES_PER_ELEMENT < 4,
  );
  budget((fitsSingle ? 4 : 8) * count, 'The image');
  return new (fitsSingle ? Float32Array : Float64Array)(count).fill(NaN);
}

/** A variable for each component of each array. Among equally likely names, the active scalars and cell data lead. */
export function variablesOf(image: VtkImage, note: Note): Variable[] {
  const rank = ([{ array }]: Shares) => (array.active ? 0 : 2) + (array.site === 'cells' ? 0 : 1);
  const all = sharesOf(image).sort((a, b) => rank(a) - rank(b));
  if (all.reduce((count, [{ array }]) => count + array.components, 0) > MAX_PARTS)
    throw new InputError(`The file has more than ${MAX_PARTS} variables`);
  const sharesByArray = new Map<Variable, Shares>(all.map((shares) => [shares[0].array, shares]));
  const courses = coursesIn(image, note);
  const budget = createBudget();
  const uses = new Map<string, number>();
  return likeliestFirst([...sharesByArray.keys()]).flatMap((first) => {
    const shares = sharesByArray.get(first) ?? [];
    const { name, site, components, componentNames, picture } = shares[0].array;
    const sides = sidesAt(site, image.points);
    if (site === 'points') note('Each point of the point data is taken as the centre of a cell.');
    const use = (uses.get(name) ?? 0) + 1;
    uses.set(name, use);
    const label = use > 1 ? `${name} #${use}` : name;
    return Array.from({ length: components }, (_, k) => ({
      name: components > 1 ? `${label}[${componentNames?.[k] || k}]` : label,
      ...inSpace(componentOf(shares, k, sides, budget, note), sides, courses, note),
      ...(picture && { picture }),
    }));
  });
}
