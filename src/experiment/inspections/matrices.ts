import { subdomainsOf } from '../../core/details.ts';
import type { Csr, Pattern } from '../../core/linalg/sparse.ts';
import { restrictionOf } from '../../core/methods/coarse-spaces/coarse-basis.ts';
import { localUnknowns } from '../../core/methods/schwarz/one-level.ts';
import { atOnce, type Steps } from '../../core/shared/steps.ts';
import { coarseBasisOf, type PreparedRun } from '../solving/solve.ts';

/** Everything is numbered by unknown, from 0. */
export interface Matrices {
  matrix: Csr;
  load: Float64Array;
  /** The mesh node of each unknown. */
  nodes: Int32Array;
  /** R₀, one row for each coarse function. Dependent functions, which the lab drops as it factorises, are still there. */
  basis: Csr | null;
  /** One sorted set for each subdomain. One that holds only fixed nodes is empty. */
  subdomains: Pattern | null;
}

const copyPattern = ({ rows, columns, starts, indices }: Pattern): Pattern => ({
  rows,
  columns,
  starts: starts.slice(),
  indices: indices.slice(),
});

const copyCsr = (A: Csr): Csr => ({ ...copyPattern(A), values: A.values.slice() });

export function matrices(prepared: PreparedRun): Steps<Matrices> {
  const { problem, method, arena } = prepared;
  const basis = coarseBasisOf(prepared);
  const subdomains = subdomainsOf(method.solver.details);
  return atOnce({
    matrix: copyCsr(problem.system.matrix),
    load: problem.system.load.slice(),
    nodes: problem.nodes.slice(),
    basis: basis ? copyCsr(restrictionOf(arena, problem, basis)) : null,
    subdomains: subdomains ? copyPattern(localUnknowns(arena, problem, subdomains)) : null,
  });
}
