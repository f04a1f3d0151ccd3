// Arrays with a row for each cell of an MRST grid, such as `rock.perm`.
import { product, showShape, withMissing, type Samples, type Variable } from '../contents.ts';
import { quote } from '../text.ts';
import type { Box, MrstGrid } from './mrst-grid.ts';
import type { NamedArray, Workspace } from './workspace.ts';

const MOST_COLUMNS = 9;
/** The components of a permeability, by the grid's dimension and the number of columns. */
const TENSORS: Record<string, string | undefined> = {
  '2,2': 'Kxx and Kyy',
  '2,3': 'Kxx, Kxy and Kyy',
  '3,3': 'Kxx, Kyy and Kzz',
  '3,6': 'Kxx, Kxy, Kxz, Kyy, Kyz and Kzz',
};

export function columnsOf({ name, axes: [rows, columns], values }: NamedArray): Variable[] {
  return Array.from({ length: columns }, (_, k) => ({
    name: `${name}(:,${k + 1})`,
    values: values.subarray(k * rows, (k + 1) * rows),
  }));
}

/** As `reshape(K, G.cartDims)` leaves it. A square matrix would fit either way round, so it does not count. */
function isReshaped({ axes }: NamedArray, { shape }: Box): boolean {
  const [rows, columns, pages = 1] = axes;
  return axes.length <= 3 && [rows, columns, pages].join() === shape.join() && (pages > 1 || rows !== columns);
}

/** How many cells the array would cover. */
function cellsOf(array: NamedArray, box?: Box): number {
  const { axes, values } = array;
  if (axes.includes(values.length) || (box && isReshaped(array, box))) return values.length;
  return axes.length === 2 && axes[1] <= MOST_COLUMNS ? axes[0] : NaN;
}

/** Of the grids that the array fits, the one that shares most of its path, and then one whose active cells it fits. */
export function gridFor(array: NamedArray, grids: MrstGrid[]): MrstGrid | undefined {
  const path = array.name.split('.');
  const score = ({ prefix, count, box }: MrstGrid) => {
    const cells = cellsOf(array, box);
    if (cells !== count && !(box && cells === product(box.shape))) return 0;
    const shared = prefix.split('.').findIndex((part, k) => part !== path[k]);
    return 1 + 8 * shared + (cells === count ? 4 : 0) + (box ? 1 : 0) + (box && !box.actnum && box.spacing ? 1 : 0);
  };
  const scores = grids.map(score);
  const best = Math.max(0, ...scores);
  return best > 0 ? grids[scores.indexOf(best)] : undefined;
}

function fillBox(values: Samples, { shape, indexMap, actnum }: Box, workspace: Workspace): Samples | undefined {
  if (values.length !== indexMap?.length) return actnum ? withMissing(values.slice(), (_, at) => !actnum[at]) : values;
  const filled = workspace.allocate(product(shape))?.fill(NaN);
  if (filled) indexMap.forEach((place, cell) => (filled[place - 1] = values[cell]));
  return filled;
}

/** One variable for each column, and then the whole array as a list. */
export function cellVariables(array: NamedArray, { prefix, box }: MrstGrid, workspace: Workspace): Variable[] {
  const { name, axes, values } = array;
  const cells = cellsOf(array, box);
  const isSingle = cells === values.length;
  const columns = isSingle ? [{ name, values }] : columnsOf(array);
  const doubt = `${quote(name)} has ${axes[1]} values for each cell: choose one, such as ${quote(columns[0].name)}`;
  const whole = isSingle ? [] : [{ name, values, doubt }];
  if (!box) {
    const unstructured = `${quote(name)} lies on an MRST grid whose cells are not those of a Cartesian box`;
    return [...columns, ...whole].map((variable) => ({ ...variable, doubt: unstructured }));
  }

  const { shape, spacing, firstRow, indexMap, actnum } = box;
  const source = quote(`${prefix}cartDims`);
  workspace.note(`Arrays with a value for each cell are laid on the ${showShape(shape)} grid of ${source}, x fastest.`);
  if (indexMap && indexMap.length < product(shape) && (actnum || cells === indexMap.length)) {
    const removed = product(shape) - indexMap.length;
    workspace.note(`${quote(prefix + (actnum ? 'ACTNUM' : 'cells.indexMap'))} leaves ${removed} of the cells missing.`);
  }
  if (box.uneven) workspace.note(`The cells of ${source} differ in size; their mean size is used.`);
  if (!isSingle && /perm$/i.test(name)) {
    const components = TENSORS[[box.dimension, axes[1]].join()] ?? 'the components of a tensor';
    workspace.note(`The columns of ${quote(name)} are ${components}; α is one of them.`);
  }
  const placed = columns.flatMap((column): Variable[] => {
    const filled = fillBox(column.values, box, workspace);
    if (filled) return [{ name: column.name, values: filled, shape, spacing, firstRow, firstLayer: 'top' }];
    return [{ ...column, doubt: `${quote(column.name)} would pass the limit of 200 MB on the grid of ${source}` }];
  });
  return [...placed, ...whole];
}
