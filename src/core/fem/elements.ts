import { elementCorners, type Grid } from '../mesh/grid.ts';

/** The coefficient diag(α, anisotropy · α) on a mesh. */
export interface Conductivity {
  mesh: Grid;
  /** One value for each triangle. A bilinear element takes the mean of its two. */
  alpha: Float64Array;
  anisotropy: number;
}

/** An element's energy is α Σ weight (u[from] - u[to])², over pairs of its cell's corners (0 SW, 1 SE, 2 NW, 3 NE). */
export interface ElementEdge {
  from: number;
  to: number;
  weight: number;
}

/** The edges of each element of a cell. Element e is of type e mod perCell, in cell ⌊e / perCell⌋. */
export function elementEdges({ mesh: { hx, hy, element }, anisotropy }: Conductivity): ElementEdge[][] {
  const [kx, ky] = [hy / hx, (anisotropy * hx) / hy];
  const edge = (from: number, to: number, weight: number) => ({ from, to, weight });
  if (element === 'p1') {
    return [
      [edge(0, 1, kx / 2), edge(1, 3, ky / 2)],
      [edge(0, 2, ky / 2), edge(2, 3, kx / 2)],
    ];
  }
  const [along, up, across] = [kx / 3 - ky / 6, ky / 3 - kx / 6, (kx + ky) / 6];
  return [
    [edge(0, 1, along), edge(2, 3, along), edge(0, 2, up), edge(1, 3, up), edge(0, 3, across), edge(1, 2, across)],
  ];
}

/** How many times as strongly a cell couples its nodes in one direction as in the other: kx / ky or its inverse. */
export function stretchOf({ mesh: { hx, hy }, anisotropy }: Omit<Conductivity, 'alpha'>): number {
  const ratio = anisotropy * (hx / hy) ** 2;
  return Math.max(ratio, 1 / ratio);
}

export const elementsPerCell = (mesh: Grid): number => elementCorners[mesh.element].length;

export function elementAlpha({ mesh, alpha }: Conductivity, element: number): number {
  return mesh.element === 'p1' ? alpha[element] : (alpha[2 * element] + alpha[2 * element + 1]) / 2;
}

/** The node at a corner of a cell. */
export function cornerNode({ nx }: Grid, cell: number, corner: number): number {
  return cell + Math.floor(cell / nx) + (corner & 1) + (corner >> 1) * (nx + 1);
}

/** The elements that have any of these nodes as a corner, ascending. */
export function elementsAround(mesh: Grid, nodes: Iterable<number>): Int32Array {
  const { nx, ny } = mesh;
  const types = elementCorners[mesh.element];
  const found: number[] = [];
  for (const node of nodes) {
    const [x, y] = [node % (nx + 1), Math.floor(node / (nx + 1))];
    for (let type = 0; type < types.length; type++) {
      for (const corner of types[type]) {
        const i = x - corner[0];
        const j = y - corner[1];
        if (i >= 0 && j >= 0 && i < nx && j < ny) found.push(types.length * (j * nx + i) + type);
      }
    }
  }
  return Int32Array.from(found)
    .sort()
    .filter((element, k, all) => element !== all[k - 1]);
}
