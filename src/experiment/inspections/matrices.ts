import { subdomainsOf } from '../../core/details.ts';
import type { Csr, Pattern } from '../../core/linalg/sparse.ts';
import { restrictionOf } from '../../core/methods/coarse-spaces/coarse-basis.ts';
import { localUnknowns } from '../../core/methods/schwarz/one-level.ts';
import { atOnce, type Steps } from '../../core/shared/steps.ts';
import type { MethodFields, ProblemFields } from '../solving/results.ts';
import { coarseBasisOf, solutionOf, type PreparedRun } from '../solving/solve.ts';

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

const systemOf = ({ problem: { system, nodes } }: PreparedRun) => ({
  matrix: copyCsr(system.matrix),
  load: system.load.slice(),
  nodes: nodes.slice(),
});

function partsOf(prepared: PreparedRun) {
  const { problem, method, arena } = prepared;
  const basis = coarseBasisOf(prepared);
  const subdomains = subdomainsOf(method.solver.details);
  return {
    basis: basis ? copyCsr(restrictionOf(arena, problem, basis)) : null,
    subdomains: subdomains ? copyPattern(localUnknowns(arena, problem, subdomains)) : null,
  };
}

export const matrices = (prepared: PreparedRun): Steps<Matrices> =>
  atOnce({ ...systemOf(prepared), ...partsOf(prepared) });

export function problemFields(prepared: PreparedRun): Steps<ProblemFields> {
  const { alpha: medium, anisotropy } = prepared.problem;
  return atOnce({
    ...structuredClone({ cells: prepared.setup.mesh.cells, medium, anisotropy }),
    ...systemOf(prepared),
  });
}

export function* methodFields(prepared: PreparedRun): Steps<MethodFields> {
  return { solution: (yield* solutionOf(prepared)).slice(), ...partsOf(prepared) };
}
