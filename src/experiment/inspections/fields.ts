// Turns values at nodes and sets of nodes into pictures.
import {
  elementAlpha,
  elementEdges,
  elementsAround,
  elementsPerCell,
  type Conductivity,
} from '../../core/fem/elements.ts';
import type { Grid, Window } from '../../core/mesh/grid.ts';
import { clamp } from '../../core/shared/range.ts';
import type { NodalField, Place, Region } from './pictures.ts';

export const wholeWindow = ({ nx, ny }: Grid): Window => ({ x: 0, y: 0, width: nx, height: ny });

export const nodeNearest = ({ nx, ny }: Grid, [x, y]: Place): number =>
  clamp(Math.round(y), 0, ny) * (nx + 1) + clamp(Math.round(x), 0, nx);

/** The cells that touch these nodes. */
function windowAround({ nx, ny }: Grid, nodes: Int32Array): Window {
  let [left, right, bottom, top] = [nx, 0, ny, 0];
  for (const node of nodes) {
    const [i, j] = [node % (nx + 1), Math.floor(node / (nx + 1))];
    [left, right, bottom, top] = [Math.min(left, i), Math.max(right, i), Math.min(bottom, j), Math.max(top, j)];
  }
  const [x, y] = [Math.max(0, left - 1), Math.max(0, bottom - 1)];
  return { x, y, width: Math.min(nx, right + 1) - x, height: Math.min(ny, top + 1) - y };
}

/** The elements around these nodes. */
export function regionAround(mesh: Grid, nodes: Int32Array): Region {
  const window = windowAround(mesh, nodes);
  const triangles = new Uint8Array(2 * window.width * window.height);
  const perCell = elementsPerCell(mesh);
  for (const element of elementsAround(mesh, nodes)) {
    const cell = Math.floor(element / perCell);
    const first = 2 * ((Math.floor(cell / mesh.nx) - window.y) * window.width + (cell % mesh.nx) - window.x);
    triangles.fill(1, first + (element % perCell), first + (element % perCell) + 2 / perCell);
  }
  return { window, triangles };
}

/** `values` are at the window's nodes. */
export function fieldOn(
  conductivity: Conductivity,
  values: Float64Array,
  window = wholeWindow(conductivity.mesh),
): NodalField {
  const { nx, hx, hy } = conductivity.mesh;
  const { x, y, width, height } = window;
  const types = elementEdges(conductivity);
  const offsets = [0, 1, width + 1, width + 2];
  const energyDensity = new Float64Array(2 * width * height);
  let energy = 0;
  for (let j = 0; j < height; j++) {
    for (let i = 0; i < width; i++) {
      const node = j * (width + 1) + i;
      for (let type = 0; type < types.length; type++) {
        let sum = 0;
        for (const { from, to, weight } of types[type]) {
          sum += weight * (values[node + offsets[from]] - values[node + offsets[to]]) ** 2;
        }
        sum *= elementAlpha(conductivity, types.length * ((y + j) * nx + x + i) + type);
        energy += sum;
        const triangle = 2 * (j * width + i);
        energyDensity[triangle + type] = energyDensity[triangle + 1] = (sum * types.length) / (hx * hy);
      }
    }
  }
  return { window, values, energyDensity, energy };
}

/** A function given by its values at a few nodes. */
export function sparseField(conductivity: Conductivity, nodes: Int32Array, given: Float64Array): NodalField {
  const { nx } = conductivity.mesh;
  const window = windowAround(conductivity.mesh, nodes);
  const values = new Float64Array((window.width + 1) * (window.height + 1));
  nodes.forEach((node, k) => {
    values[(Math.floor(node / (nx + 1)) - window.y) * (window.width + 1) + (node % (nx + 1)) - window.x] = given[k];
  });
  return fieldOn(conductivity, values, window);
}
