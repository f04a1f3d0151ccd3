// Fields and sets of elements laid out on a block of a grid's cells, for rasters and files.
import { elementCorners, elementsPerCell, wholeWindow, type Grid, type Window } from '../mesh/grid.ts';
import { rangeOf } from '../shared/range.ts';
import type { NodalField } from './fields.ts';

export interface WindowField {
  window: Window;
  /** (width + 1) (height + 1) values, x fastest. */
  values: Float64Array;
  /** They are four for each cell instead, at its corners: SW, SE, NW and NE. */
  isTorn?: true;
}

export interface WindowRegion {
  window: Window;
  /** 1 for each of the window's triangles that belongs to the set. */
  triangles: Uint8Array;
}

/** The least block of cells that holds these elements. */
export function windowAround(grid: Grid, elements: Int32Array): Window {
  if (elements.length === 0) return { x: 0, y: 0, width: 1, height: 1 };
  const cells = elements.map((element) => element / elementsPerCell(grid));
  const columns = rangeOf(cells.map((cell) => cell % grid.nx));
  const rows = rangeOf(cells.map((cell) => cell / grid.nx));
  return { x: columns.min, y: rows.min, width: columns.max - columns.min + 1, height: rows.max - rows.min + 1 };
}

/** Calls `visit` with each triangle of the window that the k-th element covers. */
function forEachTriangle(
  grid: Grid,
  window: Window,
  elements: Int32Array,
  visit: (triangle: number, k: number) => void,
) {
  const perCell = elementsPerCell(grid);
  elements.forEach((element, k) => {
    const cell = Math.floor(element / perCell);
    const first = 2 * ((Math.floor(cell / grid.nx) - window.y) * window.width + (cell % grid.nx) - window.x);
    visit(first + (element % perCell), k);
    if (perCell === 1) visit(first + 1, k);
  });
}

export function regionOnWindow(grid: Grid, elements: Int32Array): WindowRegion {
  const window = windowAround(grid, elements);
  const triangles = new Uint8Array(2 * window.width * window.height);
  forEachTriangle(grid, window, elements, (triangle) => (triangles[triangle] = 1));
  return { window, triangles };
}

function tornOnWindow(grid: Grid, field: NodalField): WindowField {
  const types = elementCorners[grid.element];
  const corners = types[0].length;
  const window = field.elements ? windowAround(grid, field.elements) : wholeWindow(grid);
  const values = new Float64Array(4 * window.width * window.height);
  for (let k = 0; k < field.values.length / corners; k++) {
    const element = field.elements ? field.elements[k] : k;
    const cell = Math.floor(element / types.length);
    const first = 4 * ((Math.floor(cell / grid.nx) - window.y) * window.width + (cell % grid.nx) - window.x);
    for (let corner = 0; corner < corners; corner++) {
      const [di, dj] = types[element % types.length][corner];
      values[first + di + 2 * dj] = field.values[corners * k + corner];
    }
  }
  return { window, values, isTorn: true };
}

/** The field on the cells where it is not zero. */
export function fieldOnWindow(grid: Grid, field: NodalField): WindowField {
  const { nodes, elements } = field;
  if (field.isTorn) return tornOnWindow(grid, field);
  if (!nodes || !elements) return { window: wholeWindow(grid), values: field.values };
  const window = windowAround(grid, elements);
  const values = new Float64Array((window.width + 1) * (window.height + 1));
  nodes.forEach((node, k) => {
    const row = Math.floor(node / (grid.nx + 1)) - window.y;
    const column = (node % (grid.nx + 1)) - window.x;
    values[row * (window.width + 1) + column] = field.values[k];
  });
  return { window, values };
}

/** Its energy density on the 2 · width · height triangles of that window. */
export function densityOnWindow(grid: Grid, window: Window, { elements, energyDensity }: NodalField): Float64Array {
  const density = new Float64Array(2 * window.width * window.height);
  if (elements) forEachTriangle(grid, window, elements, (triangle, k) => (density[triangle] = energyDensity[k]));
  else if (elementsPerCell(grid) === 2) density.set(energyDensity);
  else for (let triangle = 0; triangle < density.length; triangle++) density[triangle] = energyDensity[triangle >> 1];
  return density;
}
