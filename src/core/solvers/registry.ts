import { amg } from '../multigrid/amg/solver.ts';
import { asmg } from '../multigrid/asmg/solver.ts';
import { schwarz } from '../schwarz/solver.ts';
import { substructuring } from '../substructuring/solver.ts';
import { auto } from './auto.ts';
import { jacobiCg, plainCg } from './baselines.ts';
import { direct } from './direct.ts';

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
