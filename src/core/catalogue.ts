import { auto } from './auto.ts';
import { jacobiCg, plainCg } from './methods/baselines.ts';
import { direct } from './methods/direct/solver.ts';
import { amg } from './methods/multigrid/amg/solver.ts';
import { asmg } from './methods/multigrid/asmg/solver.ts';
import { schwarz } from './methods/schwarz/solver.ts';
import { substructuring } from './methods/substructuring/solver.ts';

// prettier-ignore
export const solvers = [
  schwarz,
  substructuring,
  asmg,
  amg,
  direct,
  auto,
  plainCg,
  jacobiCg,
];
