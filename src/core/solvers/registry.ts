import { asmg } from '../multigrid/asmg/solver.ts';
import { schwarz } from '../schwarz/solver.ts';
import { substructuring } from '../substructuring/solver.ts';
import { jacobiCg, plainCg } from './baselines.ts';
import { direct } from './direct.ts';

// prettier-ignore
export const solvers = [
  schwarz,
  substructuring,
  asmg,
  direct,
  plainCg,
  jacobiCg,
];
