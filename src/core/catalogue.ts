import { auto } from './auto.ts';
import type { MethodDetails } from './details.ts';
import { jacobiCg, plainCg } from './methods/baselines.ts';
import type { Requirement } from './methods/context.ts';
import { direct } from './methods/direct/solver.ts';
import type { Method } from './methods/method.ts';
import { amg } from './methods/multigrid/amg/solver.ts';
import { asmg } from './methods/multigrid/asmg/solver.ts';
import { schwarz } from './methods/schwarz/solver.ts';
import { dirichletNeumann } from './methods/substructuring/dirichlet-neumann.ts';
import { bddc, fetiDp } from './methods/substructuring/dual-primal.ts';
import { neumannNeumann } from './methods/substructuring/neumann-neumann.ts';
import { schur } from './methods/substructuring/schur.ts';
import { substructuring } from './methods/substructuring/solver.ts';
import { entryOf, type Options } from './shared/options.ts';

// prettier-ignore
export const solvers = [
  schwarz,
  substructuring,
  dirichletNeumann,
  schur,
  neumannNeumann,
  bddc,
  fetiDp,
  asmg,
  amg,
  direct,
  auto,
  plainCg,
  jacobiCg,
];

export type AnyMethod = Method<string, Options, Requirement, MethodDetails>;

export const methodOf = (spec: { kind: string }) => entryOf<AnyMethod>(solvers, spec);
