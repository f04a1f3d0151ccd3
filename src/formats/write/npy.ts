// NumPy's .npy, version 1.0. Fields are indexed [j, i] from the bottom left: show them with origin="lower".
import type { NodalField } from '../../core/fem/fields.ts';
import { nodeCount, type Grid } from '../../core/mesh/grid.ts';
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

/** A function at all nodes of the grid: shape (ny + 1, nx + 1). */
export function writeNodalNpy(grid: Grid, { nodes, values }: Pick<NodalField, 'nodes' | 'values'>) {
  const whole = nodes ? new Float64Array(nodeCount(grid)) : values;
  nodes?.forEach((node, k) => (whole[node] = values[k]));
  return writeNpy(whole, [grid.ny + 1, grid.nx + 1]);
}

/** α, given for each triangle: shape (ny, nx), or (ny, nx, 2) if the two triangles of some cell differ. */
export function writeMediumNpy({ nx, ny }: Grid, alpha: Float64Array) {
  const lower = alpha.filter((_, triangle) => triangle % 2 === 0);
  const isByCell = lower.every((value, cell) => value === alpha[2 * cell + 1]);
  return isByCell ? writeNpy(lower, [ny, nx]) : writeNpy(alpha, [ny, nx, 2]);
}
