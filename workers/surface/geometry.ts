// A field as a mesh in the unit cube, cut into triangles as the finite elements are.
import { BufferAttribute, BufferGeometry } from 'three';
import type { Model } from '../../src/browser/pictures/surface.ts';

/** A finer field is sampled, as no pane has the pixels for more. */
const MOST_CELLS_ASIDE = 256;

/** The lines of the grid that are drawn. A power of two apart, they keep to the usual pieces. */
function linesOf(cells: number): number[] {
  const stride = 2 ** Math.max(0, Math.ceil(Math.log2(cells / MOST_CELLS_ASIDE)));
  return Array.from({ length: Math.ceil(cells / stride) + 1 }, (_, k) => Math.min(cells, k * stride));
}

const meshOf = (positions: Float32Array, corners: Uint32Array, walls = new Float32Array(positions.length / 3)) =>
  new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setAttribute('wall', new BufferAttribute(walls, 1))
    .setIndex(new BufferAttribute(corners, 1));

function wholeGeometry({ window: { width, height }, values, range: { min, max } }: Model): BufferGeometry {
  const columns = Math.min(width, MOST_CELLS_ASIDE);
  const rows = Math.min(height, MOST_CELLS_ASIDE);
  const positions = new Float32Array(3 * (columns + 1) * (rows + 1));
  const corners = new Uint32Array(6 * columns * rows);
  for (let row = 0, node = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++, node++) {
      const i = Math.round((column * width) / columns);
      const j = Math.round((row * height) / rows);
      positions.set([i / width, j / height, (values[j * (width + 1) + i] - min) / (max - min) || 0], 3 * node);
      const above = node + columns + 1;
      if (row < rows && column < columns)
        corners.set([node, node + 1, above + 1, node, above + 1, above], 6 * (row * columns + column));
    }
  }
  return meshOf(positions, corners);
}

/** A gap below this share of the box's height gets no wall. */
const LEAST_GAP = 1e-3;

/** Each cell has its own four corners, and a wall stands wherever two cells disagree. */
function tornGeometry({ window: { width, height }, values, range: { min, max } }: Model): BufferGeometry {
  const xs = linesOf(width);
  const ys = linesOf(height);
  const cornerOf = (column: number, row: number, corner: number) => {
    const x = xs[column + (corner & 1)];
    const y = ys[row + (corner >> 1)];
    const value = values[4 * ((y - (corner >> 1)) * width + x - (corner & 1)) + corner];
    return [x / width, y / height, (value - min) / (max - min) || 0];
  };
  const cells: number[] = [];
  const walls: number[] = [];
  const join = (own: number[][], beside: number[][]) => {
    if (own.some((point, k) => Math.abs(point[2] - beside[k][2]) > LEAST_GAP))
      walls.push(...own.flat(), ...beside.flat());
  };
  for (let row = 0; row + 1 < ys.length; row++) {
    for (let column = 0; column + 1 < xs.length; column++) {
      const [sw, se, nw, ne] = [0, 1, 2, 3].map((corner) => cornerOf(column, row, corner));
      cells.push(...sw, ...se, ...nw, ...ne);
      if (column > 0) join([sw, nw], [cornerOf(column - 1, row, 1), cornerOf(column - 1, row, 3)]);
      if (row > 0) join([sw, se], [cornerOf(column, row - 1, 2), cornerOf(column, row - 1, 3)]);
    }
  }
  const positions = new Float32Array(cells.concat(walls));
  const corners = new Uint32Array(positions.length / 2).map((_, k) => 4 * Math.floor(k / 6) + QUAD[k % 6]);
  return meshOf(positions, corners, new Float32Array(positions.length / 3).fill(1, cells.length / 3));
}

const QUAD = [0, 1, 3, 0, 3, 2];

export const geometryOf = (model: Model): BufferGeometry => (model.isTorn ? tornGeometry : wholeGeometry)(model);
