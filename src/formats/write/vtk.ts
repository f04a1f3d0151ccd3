// Legacy binary VTK, for ParaView. The mesh's own elements are written, so ParaView interpolates as the solver does.
import type { Conductivity } from '../../core/fem/elements.ts';
import type { NodalField } from '../../core/fem/fields.ts';
import { densityOnWindow, fieldOnWindow } from '../../core/fem/window-field.ts';
import { wholeWindow, type Grid, type Window } from '../../core/mesh/grid.ts';
import { doubleBytes, joinBytes } from './bytes.ts';

/** VTK's cell types, with each element's corners (di, dj) anticlockwise. */
// prettier-ignore
const ELEMENTS = {
  p1: { type: 5, corners: [[[0, 0], [1, 0], [1, 1]], [[0, 0], [1, 1], [0, 1]]] },
  q1: { type: 9, corners: [[[0, 0], [1, 0], [1, 1], [0, 1]]] },
};

function integerBytes(values: Int32Array): Uint8Array {
  const view = new DataView(new ArrayBuffer(4 * values.length));
  values.forEach((value, k) => view.setInt32(4 * k, value));
  return new Uint8Array(view.buffer);
}

function pointsOf({ hx, hy }: Grid, { x, y, width, height }: Window): Float64Array {
  const points = new Float64Array(3 * (width + 1) * (height + 1));
  for (let j = 0, at = 0; j <= height; j++) {
    for (let i = 0; i <= width; i++, at += 3) points.set([(x + i) * hx, (y + j) * hy], at);
  }
  return points;
}

/** For each element, the number of its nodes and then the nodes. */
function connectivityOf(corners: number[][][], { width, height }: Window): Int32Array {
  const list = new Int32Array(width * height * corners.length * (corners[0].length + 1));
  for (let j = 0, at = 0; j < height; j++) {
    for (let i = 0; i < width; i++) {
      for (const element of corners) {
        list[at++] = element.length;
        for (const [di, dj] of element) list[at++] = (j + dj) * (width + 1) + i + di;
      }
    }
  }
  return list;
}

function cropTriangles(values: Float64Array, { nx }: Grid, { x, y, width, height }: Window): Float64Array {
  const cropped = new Float64Array(2 * width * height);
  for (let j = 0; j < height; j++) {
    const start = 2 * ((y + j) * nx + x);
    cropped.set(values.subarray(start, start + 2 * width), 2 * j * width);
  }
  return cropped;
}

const meanByCell = (values: Float64Array) =>
  new Float64Array(values.length / 2).map((_, cell) => (values[2 * cell] + values[2 * cell + 1]) / 2);

const scalars = (name: string, values: Float64Array) => [
  `\nSCALARS ${name.replace(/\W+/g, '_').slice(0, 80) || 'u'} double 1\nLOOKUP_TABLE default\n`,
  doubleBytes(values, 'big'),
];

/** Unless told otherwise, VTK reads only the first SCALARS of the cells, but every array of a FIELD. */
const furtherArray = (name: string, values: Float64Array) => [
  `\nFIELD FieldData 1\n${name} 1 ${values.length} double\n`,
  doubleBytes(values, 'big'),
];

/** The medium, given for each triangle. With a function: that function, its energy density and α, on its window. */
export function writeVtk(grid: Grid, alpha: Float64Array, given?: NodalField, name = 'u'): Uint8Array<ArrayBuffer> {
  const field = given && fieldOnWindow(grid, given);
  const window = field?.window ?? wholeWindow(grid);
  const { type, corners } = ELEMENTS[grid.element];
  const elements = window.width * window.height * corners.length;
  const byElement = (values: Float64Array) => (grid.element === 'q1' ? meanByCell(values) : values);
  const points = pointsOf(grid, window);
  const connectivity = connectivityOf(corners, window);
  const parts = [
    '# vtk DataFile Version 3.0\nSchwarz Lab\nBINARY\nDATASET UNSTRUCTURED_GRID',
    `\nPOINTS ${points.length / 3} double\n`,
    doubleBytes(points, 'big'),
    `\nCELLS ${elements} ${connectivity.length}\n`,
    integerBytes(connectivity),
    `\nCELL_TYPES ${elements}\n`,
    integerBytes(new Int32Array(elements).fill(type)),
    `\nCELL_DATA ${elements}`,
    ...scalars('alpha', byElement(cropTriangles(alpha, grid, window))),
  ];
  if (given && field) {
    parts.push(...furtherArray('energy_density', byElement(densityOnWindow(grid, window, given))));
    parts.push(`\nPOINT_DATA ${field.values.length}`, ...scalars(name, field.values));
  }
  return joinBytes([...parts, '\n']);
}

/** The coefficient's three entries, if it is a tensor that varies or is turned. */
function tensorArrays(grid: Grid, { alpha, anisotropy }: Pick<Conductivity, 'alpha' | 'anisotropy'>) {
  if (typeof anisotropy === 'number') return [];
  return (['xx', 'xy', 'yy'] as const).flatMap((entry) => {
    const values = alpha.map((value, triangle) => value * (anisotropy[entry]?.[triangle] ?? 0));
    return furtherArray(`alpha_${entry}`, grid.element === 'q1' ? meanByCell(values) : values);
  });
}

export function writeMediumVtk(
  grid: Grid,
  medium: Pick<Conductivity, 'alpha' | 'anisotropy'>,
): Uint8Array<ArrayBuffer> {
  return joinBytes([writeVtk(grid, medium.alpha).subarray(0, -1), ...tensorArrays(grid, medium), '\n']);
}
