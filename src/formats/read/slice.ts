// From a file's variables to one grid, and from the grid to a plane of cells.
import { averaged } from '../../core/media/averaging.ts';
import { InputError } from '../../core/shared/errors.ts';
import { LIMITS } from '../../experiment/setup/setup.ts';
import type { Choices } from './support/choices.ts';
import { checkedShape, product, showShape, type FileContents, type Triple, type Variable } from './support/contents.ts';
import { quote } from './support/text.ts';

const MOST_SLICE_CELLS = 4096 ** 2;

/** The axes across, up and through each plane. */
export const PLANES: Record<Choices['plane'], Triple> = { xy: [0, 1, 2], xz: [0, 2, 1], yz: [1, 2, 0] };

export type Grid = Variable & { shape: Triple };

export interface Slice {
  shape: [nx: number, ny: number];
  /** As stored, x fastest from the bottom left, with NaN for missing cells. */
  values: Float64Array;
  /** Two values for each cell, if the file has them and the slice is the file's as it lies. */
  triangles?: Float64Array;
}

export const listNames = (variables: Variable[]): string =>
  variables
    .slice(0, 8)
    .map(({ name }) => quote(name))
    .join(', ') + (variables.length > 8 ? ', …' : '');

/** The variable of that name, or else the likeliest one that fits the dimensions. */
export function variableOf({ variables }: FileContents, { variable, shape, plane = 'xy' }: Partial<Choices>): Variable {
  if (variable === undefined) {
    const usable = variables.filter(({ byTriangle }) => !byTriangle || plane === 'xy');
    return usable.find(({ values }) => shape && values.length === product(shape)) ?? usable[0];
  }
  const found =
    variables.find(({ name }) => name === variable) ??
    variables.find(({ name }) => name.toLowerCase() === variable.toLowerCase());
  if (found) return found;
  throw new InputError(`The file has no variable ${quote(variable)}; it has ${listNames(variables)}`);
}

/** Dimensions other than the file's own lay out the values in their stored order, x fastest. */
export function gridOf(variable: Variable, sides: number[] | undefined = variable.shape): Grid {
  const count = variable.values.length;
  if (!sides) {
    throw new InputError(
      variable.doubt
        ? `${variable.doubt}. Give its shape to read it`
        : `The file has ${count} values and does not give their dimensions: give its shape`,
    );
  }
  const shape = checkedShape(sides, 'the shape');
  if (variable.shape?.every((side, axis) => side === shape[axis])) return { ...variable, shape };
  if (product(shape) !== count) {
    const layers = count / (shape[0] * shape[1]);
    const hint = Number.isInteger(layers)
      ? `, which would fill ${showShape([shape[0], shape[1], layers])}`
      : count < product(shape)
        ? ', so it may be truncated'
        : '';
    throw new InputError(
      `The shape ${showShape(shape)} needs ${product(shape)} values, but the file has ${count}${hint}`,
    );
  }
  return { ...variable, shape, strides: undefined, asSeen: false, byTriangle: false };
}

/** The grid's axes that run across and up the medium. */
export function axesOf({ plane, axes }: Pick<Choices, 'plane' | 'axes'>): [across: number, up: number] {
  const [first, second] = PLANES[plane];
  return axes === 'swapped' ? [second, first] : [first, second];
}

/** A mean needs every cell, so the slice is then thinned later, when it has become α. */
const isAveraged = ({ step, coarsening }: Choices) => step > 1 && coarsening !== 'sample';

/** α on a slice of this shape, thinned if that is still to be done. */
export function coarsened(alpha: Float64Array, shape: Slice['shape'], choices: Choices): Slice {
  const { step, coarsening } = choices;
  if (coarsening === 'sample' || step === 1) return { shape, values: alpha };
  const cells: Slice['shape'] = [Math.ceil(shape[0] / step), Math.ceil(shape[1] / step)];
  return { shape: cells, values: averaged(alpha, shape, cells, coarsening) };
}

export function sliceOf(
  { shape, values, byTriangle, strides = [1, shape[0], shape[0] * shape[1]] }: Grid,
  choices: Choices,
): Slice {
  const { plane, layer, firstRow, firstColumn } = choices;
  const step = isAveraged(choices) ? 1 : choices.step;
  const [across, up] = axesOf(choices);
  const through = PLANES[plane][2];
  if (layer > shape[through])
    throw new InputError(
      `There is no layer ${layer}: the ${showShape(shape)} grid has ${shape[through]} ${plane} layers`,
    );
  const nx = Math.ceil(shape[across] / step);
  const ny = Math.ceil(shape[up] / step);
  const cells = [across, up].map((axis) => Math.ceil(shape[axis] / choices.step));
  if (Math.min(...cells) < 2) {
    throw new InputError(
      `The slice has ${showShape(cells)} cells, but a mesh needs two each way: choose another plane, shape or step`,
    );
  }
  if (Math.max(nx, ny) > LIMITS.cellsASide || nx * ny > MOST_SLICE_CELLS) {
    throw new InputError(
      `The slice has ${nx} × ${ny} cells, but the limits are ${LIMITS.cellsASide} a side and 4096² in all: check the shape, ` +
        `or thin it with a step${isAveraged(choices) ? ' by samples, not means' : ''}`,
    );
  }
  const slice = new Float64Array(nx * ny);
  for (let j = 0; j < ny; j++) {
    const start = (layer - 1) * strides[through] + (firstRow === 'top' ? ny - 1 - j : j) * step * strides[up];
    for (let i = 0; i < nx; i++) {
      const value = values[start + (firstColumn === 'right' ? nx - 1 - i : i) * step * strides[across]];
      slice[j * nx + i] = Number.isFinite(value) ? value : NaN;
    }
  }
  const liesAsStored = across === 0 && up === 1 && step === 1 && firstRow === 'bottom' && firstColumn === 'left';
  const triangles =
    byTriangle && liesAsStored
      ? Float64Array.from(values, (value) => (Number.isFinite(value) ? value : NaN))
      : undefined;
  return { shape: [nx, ny], values: slice, triangles };
}
