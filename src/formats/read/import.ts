// The second step of an import: from what a file holds, and the user's choices, to the parts of a Setup.
import { InputError, naming } from '../../core/shared/errors.ts';
import { describeIssue } from '../../experiment/setup/errors.ts';
import { SPE10 } from './formats/text-grid.ts';
import { alphaOf, labelsOf, otsuThreshold } from './meaning.ts';
import { axesOf, coarsened, gridOf, listNames, PLANES, sliceOf, variableOf, type Grid, type Slice } from './slice.ts';
import { choicesSchema, type Choices } from './support/choices.ts';
import { showShape, type FileContents, type Triple } from './support/contents.ts';
import { quote } from './support/text.ts';
import { likelyVertical, verticalSlice } from './vertical.ts';

/** A picture with more greys than this is cut at a threshold, not read as labels. */
const MOST_GREY_LABELS = 8;
const PHASE_CONTRAST = 1e6;

/** For each choice that neither the file nor the user settles, a sentence that says what is assumed. */
export type Assumptions = Partial<Record<keyof Choices, string>>;

export interface Preview {
  /** Every choice: the user's, or else the file's, or else an assumed one. */
  choices: Choices;
  assumed: Assumptions;
  /** The whole grid, and how many layers it has through the chosen plane. */
  shape: Triple;
  layers: number;
  slice: Slice;
  /** The slice's distinct values, if they are few enough to be phases. */
  labels?: number[];
  /** The variable that seems to be the vertical conductivity, if none was chosen. */
  likelyVertical?: string;
}

export interface Imported {
  mesh: { cells: [number, number]; size: [number, number] };
  medium: {
    kind: 'values';
    values: number[];
    vertical?: number[];
    shape: [number, number];
    name?: string;
    coarsening?: Choices['coarsening'];
  };
  /** The file's notes, and the cells that were replaced. */
  notes: string[];
  assumed: Assumptions;
}

/** Validates the choices that are given, and leaves out the others. `path` leads the key in a message. */
export function parseChoices(input: object, path: string[] = []): Partial<Choices> {
  const result = choicesSchema.safeParse(input, { reportInput: true });
  if (!result.success)
    throw new InputError(
      describeIssue(result.error.issues.map((issue) => ({ ...issue, path: [...path, ...issue.path] }))),
    );
  const given = Object.fromEntries(
    Object.entries(input).filter(([, value]) => value !== undefined),
  ) as Partial<Choices>;
  // A number says what it is for.
  if (given.zeroValue !== undefined) given.zeros ??= 'value';
  if (given.missingValue !== undefined) given.missing ??= 'value';
  if (given.phases) given.meaning ??= 'labels';
  if ((given.threshold ?? given.below ?? given.above) !== undefined) given.meaning ??= 'threshold';
  return given;
}

function settleSlice(grid: Grid, given: Partial<Choices>, choices: Choices, assumed: Assumptions): void {
  const [nx, ny, nz] = grid.shape;
  choices.plane = given.plane ?? (nz > 1 && ny === 1 ? 'xz' : nz > 1 && nx === 1 ? 'yz' : 'xy');
  const layers = grid.shape[PLANES[choices.plane][2]];
  if (layers > 1 && !given.layer)
    assumed.layer = `The ${showShape(grid.shape)} grid is cut at ${choices.plane} layer 1 of ${layers}.`;
  const stated = [undefined, grid.firstRow, grid.firstLayer][axesOf(choices)[1]];
  choices.firstRow = given.firstRow ?? stated ?? (grid.asSeen ? 'top' : 'bottom');
  if (!given.firstRow && !stated) assumed.firstRow = `The first row is taken to lie at the ${choices.firstRow}.`;
}

function settleCells(
  { shape, spacing = [] }: Grid,
  given: Partial<Choices>,
  choices: Choices,
  assumed: Assumptions,
): void {
  const axes = axesOf(choices);
  const [width, height] = axes
    .map((axis) => spacing[axis])
    .map((side = 0) => (side >= 1e-12 && side <= 1e12 ? side : undefined));
  const stated = [given.cellWidth ?? width, given.cellHeight ?? height];
  // Without any length, the longer side of the domain is 1.
  const square = stated[0] ?? stated[1] ?? 1 / Math.max(...axes.map((axis) => shape[axis]));
  [choices.cellWidth, choices.cellHeight] = stated.map((side) => side ?? square);
  if (stated[0] && stated[1]) return;
  const isSpe10 = shape[0] === SPE10.shape[0] && shape[1] === SPE10.shape[1];
  assumed[stated[0] ? 'cellHeight' : 'cellWidth'] =
    `The cells are taken to be square${isSpe10 ? "; SPE10's are 20 × 10 ft" : ''}.`;
}

function settleMeaning(grid: Grid, { slice, labels, choices, assumed }: Preview, given: Partial<Choices>): void {
  if (!given.meaning) {
    if (grid.picture) choices.meaning = labels && labels.length <= MOST_GREY_LABELS ? 'labels' : 'threshold';
    assumed.meaning = `The values are taken as ${grid.picture ? 'phases' : 'α itself'}.`;
  }
  if (choices.meaning === 'threshold' && given.threshold === undefined) {
    choices.threshold = otsuThreshold(slice.values);
    assumed.threshold = `α is ${choices.below} up to ${choices.threshold} (Otsu's threshold) and ${choices.above} above it.`;
  }
  if (choices.meaning === 'labels' && !given.phases && labels) {
    const alphas = labels.map((_, k) =>
      Number((PHASE_CONTRAST ** (k / Math.max(1, labels.length - 1))).toPrecision(3)),
    );
    choices.phases = Object.fromEntries(labels.map((label, k) => [label, alphas[k]]));
    assumed.phases = `The labels ${labels.join(', ')} are given α = ${alphas.join(', ')}.`;
  }
}

/** The chosen slice as stored, with every choice filled in. Throws an InputError if the choices give no slice. */
export function previewImport(contents: FileContents, input: Partial<Choices> = {}): Preview {
  const given = parseChoices(input);
  const variable = variableOf(contents, given);
  const grid = gridOf(variable, given.shape);
  const choices = { ...choicesSchema.parse(given), variable: grid.name, shape: grid.shape };
  const assumed: Assumptions = {};
  if (given.variable === undefined && contents.variables.length > 1) {
    assumed.variable = `${quote(grid.name)} is used; the file has ${listNames(contents.variables)}.`;
  }
  if (!given.shape && grid.assumedShape) assumed.shape = grid.assumedShape;
  settleSlice(grid, given, choices, assumed);
  settleCells(grid, given, choices, assumed);
  const slice = sliceOf(grid, choices);
  const layers = grid.shape[PLANES[choices.plane][2]];
  const preview = {
    choices,
    assumed,
    shape: grid.shape,
    layers,
    slice,
    labels: labelsOf(slice.triangles ?? slice.values),
    likelyVertical: given.vertical === undefined ? likelyVertical(contents, grid, slice, choices) : undefined,
  };
  if (preview.likelyVertical) {
    assumed.vertical = `${quote(preview.likelyVertical)} differs from ${quote(grid.name)}, which is used in both directions.`;
  }
  settleMeaning(grid, preview, given);
  return preview;
}

/** The mesh and the medium. Throws an InputError that names the choice to make if α would not be positive. */
export function importMedium(contents: FileContents, given: Partial<Choices> = {}): Imported {
  const { choices, assumed, slice, shape, layers } = previewImport(contents, given);
  const notes = [...contents.notes];
  const alphaOn = ({ shape: cells, values, triangles }: Slice, lead = '') => {
    const alpha = alphaOf(triangles ?? values, choices, (text) => notes.push(lead + text));
    return coarsened(alpha, cells, choices);
  };
  const { shape: cells, values } = alphaOn(slice);
  const upward = verticalSlice(contents, choices);
  const vertical =
    upward && Array.from(naming(quote(upward.name), () => alphaOn(upward, `${quote(upward.name)}: `)).values);
  if (!slice.triangles && gridOf(variableOf(contents, given), shape).byTriangle) {
    notes.push('Turning or thinning moves the diagonals, so each cell takes the value of its lower triangle.');
  }
  const [across, up] = axesOf(choices);
  // Twelve digits undo the rounding in n · (1 / n).
  const extent = (cells: number, side: number) => Number((cells * side).toPrecision(12));
  const parts = [
    contents.name?.slice(-200),
    contents.variables.length > 1 &&
      [choices.variable, upward?.name].flatMap((each) => each?.slice(0, upward ? 30 : 60) ?? []).join(' and '),
    layers > 1 && `layer ${choices.layer}`,
  ];
  const name = parts.filter(Boolean).join(', ');
  return {
    mesh: {
      cells,
      size: [extent(shape[across], choices.cellWidth), extent(shape[up], choices.cellHeight)],
    },
    medium: {
      kind: 'values',
      values: Array.from(values),
      ...(vertical && { vertical }),
      shape: cells,
      ...(name && { name }),
      ...(choices.coarsening !== 'sample' && { coarsening: choices.coarsening }),
    },
    notes,
    assumed,
  };
}
