import { schwarz } from '../schwarz/solver.ts';
import { jacobiCg, plainCg } from './baselines.ts';
import { direct } from './direct.ts';

// prettier-ignore
export const solvers = [
  schwarz,
  direct,
  plainCg,
  jacobiCg,
];
