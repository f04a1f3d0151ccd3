import { elementCorners, nodeCount, type Grid } from './grid.ts';
import type { Mesh } from './mesh.ts';

const SIDES = ['bottom', 'top', 'left', 'right'];

/** A whole grid as a mesh. Its connectivity is computed, and never stored. */
export class GridMesh implements Mesh {
  readonly dimension = 2;
  readonly boundaryNames = SIDES;
  readonly grid: Grid;
  readonly nodeCount: number;
  readonly elementCount: number;
  readonly nodesPerElement: number;
  readonly spacing: readonly number[];
  readonly diameter: number;
  /** A cell has 2 to this power elements. */
  private readonly cellShift: number;
  /** For each element of a cell, its nodes less the cell's bottom left node. */
  private readonly offsets: number[][];

  constructor(grid: Grid) {
    const { nx, ny, hx, hy, element } = grid;
    this.grid = grid;
    this.offsets = elementCorners[element].map((corners) => corners.map(([di, dj]) => di + dj * (nx + 1)));
    this.cellShift = this.offsets.length - 1;
    this.nodeCount = nodeCount(grid);
    this.elementCount = this.offsets.length * nx * ny;
    this.nodesPerElement = this.offsets[0].length;
    this.spacing = [hx, hy];
    this.diameter = nx + ny;
  }

  elementNode(element: number, corner: number): number {
    const cell = element >> this.cellShift;
    return cell + Math.floor(cell / this.grid.nx) + this.offsets[element & this.cellShift][corner];
  }

  forEachElementAround(node: number, visit: (element: number) => unknown): void {
    const { nx, ny } = this.grid;
    const row = Math.floor(node / (nx + 1));
    const column = node - row * (nx + 1);
    for (let corner = 0; corner < 4; corner++) {
      const di = corner & 1;
      const dj = corner >> 1;
      const i = column - di;
      const j = row - dj;
      if (i < 0 || j < 0 || i >= nx || j >= ny) continue;
      const first = (j * nx + i) << this.cellShift;
      // The triangle below the cut lacks the top left corner, and the one above it the bottom right.
      if (this.cellShift === 0 || di >= dj) visit(first);
      if (this.cellShift === 1 && di <= dj) visit(first + 1);
    }
  }

  forEachNeighbour(node: number, visit: (neighbour: number) => unknown): void {
    const { nx, ny } = this.grid;
    const bothDiagonals = this.cellShift === 0;
    const i = node % (nx + 1);
    const below = node - nx - 1;
    const above = node + nx + 1;
    if (i > 0) visit(node - 1);
    if (i < nx) visit(node + 1);
    if (below >= 0) {
      visit(below);
      if (i > 0) visit(below - 1);
      if (i < nx && bothDiagonals) visit(below + 1);
    }
    if (node < ny * (nx + 1)) {
      visit(above);
      if (i < nx) visit(above + 1);
      if (i > 0 && bothDiagonals) visit(above - 1);
    }
  }

  coordinate(node: number, axis: number): number {
    return axis === 0 ? node % (this.grid.nx + 1) : Math.floor(node / (this.grid.nx + 1));
  }

  boundary(name: string): Int32Array {
    const { nx, ny } = this.grid;
    const run = (first: number, count: number, stride: number) =>
      new Int32Array(count).map((_, k) => first + k * stride);
    if (name === 'bottom' || name === 'top') return run(name === 'top' ? ny * (nx + 1) : 0, nx + 1, 1);
    if (name === 'left' || name === 'right') return run(name === 'right' ? nx : 0, ny + 1, nx + 1);
    throw new Error(`A grid has no boundary called "${name}"`);
  }
}
