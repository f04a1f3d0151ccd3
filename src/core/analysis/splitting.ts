// What the two levels of a Schwarz method can make of one function.
import type { Subdomains } from '../decomposition/decomposition.ts';
import { distancePartition } from '../decomposition/partition-of-unity.ts';
import type { Problem } from '../fem/problem.ts';
import { factorise } from '../linalg/cholesky.ts';
import { product } from '../linalg/galerkin.ts';
import { multiply, rowOf, transpose, valuesOf, type Csr } from '../linalg/sparse.ts';
import { restrictionOf, type CoarseBasis } from '../methods/coarse-spaces/coarse-basis.ts';
import type { Arena } from '../runtime/arena.ts';
import { rangeOf } from '../shared/range.ts';
import type { Steps } from '../shared/steps.ts';

/** The pieces χᵢ v under the partition of unity, one row for each subdomain. v is given at all nodes. */
export function localPieces(arena: Arena, { mesh }: Problem, { nodes }: Subdomains, v: Float64Array): Csr {
  const pieces = distancePartition(arena, mesh, nodes);
  pieces.indices.forEach((node, at) => (pieces.values[at] *= v[node]));
  return pieces;
}

/** The coarse function that is nearest to v in its values, by least squares: R₀ᵀ (R₀ R₀ᵀ)⁻¹ R₀ v. */
export function* coarseFit(arena: Arena, problem: Problem, basis: CoarseBasis, v: Float64Array): Steps<Float64Array> {
  const R = restrictionOf(arena, problem, basis);
  const P = transpose(arena, R);
  const { solve } = yield* factorise(arena, product(arena, R, P), 'semidefinite');
  const weights = arena.f64(R.rows);
  const fit = arena.f64(v.length);
  multiply(arena, R, v, weights);
  solve(weights, weights);
  multiply(arena, P, weights, fit);
  return fit;
}

/**
 * The boundary values, carried inwards by the coarse functions that are not zero there; on the unknowns.
 * Each takes the value at the fixed node where it is largest. It is zero if they do not add up to 1 there.
 */
export function coarseLifting(problem: Problem, { functions }: CoarseBasis): Float64Array {
  const { fixed, mesh, nodes: free } = problem;
  const lifting = new Float64Array(mesh.nodeCount);
  const sums = new Float64Array(mesh.nodeCount);
  for (let row = 0; row < functions.rows; row++) {
    const nodes = rowOf(functions, row);
    const values = valuesOf(functions, row);
    const held = values.map((value, k) => (fixed.has(nodes[k]) ? Math.abs(value) : 0));
    const given = fixed.get(nodes[held.indexOf(rangeOf(held).max)]);
    if (given === undefined) continue;
    nodes.forEach((node, k) => {
      lifting[node] += given * values[k];
      sums[node] += values[k];
    });
  }
  const fits = [...fixed].every(([node, value]) => value === 0 || Math.abs(sums[node] - 1) <= 1e-3);
  return Float64Array.from(free, (node) => (fits ? lifting[node] : 0));
}
