// NumPy's .npy, version 1.0. Fields are indexed [j, i] from the bottom left: show them with origin="lower".
import { nodeCount, type Grid } from '../../core/mesh/grid.ts';
import type { NodalField } from '../../experiment/inspections/pictures.ts';
import { doubleBytes, joinBytes } from './bytes.ts';

const PREAMBLE_LENGTH = 10;
const ALIGNMENT = 64;

/** NumPy puts its last comma elsewhere, and the reader knows the lab's files by that. */
export const npyFields = (shape: number[]) =>
  `{'descr': '<f8', 'fortran_order': False, 'shape': (${shape.join(', ')},)}`;

/** Doubles, with the last index fastest. */
export function writeNpy(values: ArrayLike<number>, shape: number[]): Uint8Array<ArrayBuffer> {
  const fields = npyFields(shape);
  const length = ALIGNMENT * Math.ceil((PREAMBLE_LENGTH + fields.length + 1) / ALIGNMENT) - PREAMBLE_LENGTH;
  const header = `${fields.padEnd(length - 1)}\n`;
  const versionAndLength = Uint8Array.of(1, 0, length % 256, length >> 8);
  return joinBytes([Uint8Array.of(0x93), 'NUMPY', versionAndLength, header, doubleBytes(values, 'little')]);
}

/** A function at all nodes of the mesh, so with zeros outside its window: shape (ny + 1, nx + 1). */
export function writeNodalNpy(mesh: Grid, { window, values }: Pick<NodalField, 'window' | 'values'>) {
  const whole = new Float64Array(nodeCount(mesh));
  const row = window.width + 1;
  for (let j = 0; j <= window.height; j++) {
    whole.set(values.subarray(j * row, (j + 1) * row), (window.y + j) * (mesh.nx + 1) + window.x);
  }
  return writeNpy(whole, [mesh.ny + 1, mesh.nx + 1]);
}

/** α, given for each triangle: shape (ny, nx), or (ny, nx, 2) if the two triangles of some cell differ. */
export function writeMediumNpy({ nx, ny }: Grid, alpha: Float64Array) {
  const lower = alpha.filter((_, triangle) => triangle % 2 === 0);
  const isByCell = lower.every((value, cell) => value === alpha[2 * cell + 1]);
  return isByCell ? writeNpy(lower, [ny, nx]) : writeNpy(alpha, [ny, nx, 2]);
}
