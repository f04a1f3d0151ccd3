import type { Arena } from '../runtime/arena.ts';
import type { Csr } from './sparse.ts';
import { GRAIN } from './vectors.ts';

/**
 * A stiffness matrix as a network of conductances: -aᵢⱼ joins two unknowns, and `grounding`, the row sums, joins each to
 * the fixed values. Rounding these moves the solution by about ε. Rounding the diagonal moves it by ε times the contrast.
 */
export interface Network {
  matrix: Csr;
  grounding: Float64Array;
}

/** r = b - A x, from the differences of x. */
export function networkResidual(
  { kernels }: Arena,
  { matrix, grounding }: Network,
  b: Float64Array,
  x: Float64Array,
  r: Float64Array,
): void {
  kernels.networkResidual(matrix.rows, GRAIN, matrix, grounding, b, x, r);
}

/** Σ -aᵢⱼ (xᵢ - xⱼ)² over the pairs of unknowns. */
export const edgeEnergy = ({ kernels }: Arena, matrix: Csr, x: Float64Array): number =>
  kernels.edgeEnergy(matrix.rows, GRAIN, matrix, x);

/** xᵀ A x, from the differences of x. */
export function networkEnergy(arena: Arena, { matrix, grounding }: Network, x: Float64Array): number {
  let energy = edgeEnergy(arena, matrix, x);
  for (let k = 0; k < x.length; k++) energy += grounding[k] * x[k] ** 2;
  return energy;
}
