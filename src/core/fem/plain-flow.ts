// Flow that u = 1 on the left and u = 0 on the right drive, and nothing else.
import type { Arena } from '../runtime/arena.ts';
import { fixedValue } from './conditions.ts';
import { addFixedEdges } from './grounding.ts';
import type { Problem, ProblemData } from './problem.ts';

export function isPlainFlow({
  conditions,
  source,
  wells,
}: Pick<ProblemData, 'conditions' | 'source' | 'wells'>): boolean {
  const { left, right, ...others } = conditions;
  const isSealed = Object.values(others).every((other) => !other || other.flux === 0);
  const isDriven = fixedValue(left) === 1 && fixedValue(right) === 0;
  return isDriven && isSealed && source === 0 && wells.every(({ rate }) => rate === 0);
}

/** Each unknown's grounding to the nodes where u = 1, and to those where u = 0. */
export function inletAndOutlet(arena: Arena, problem: Problem): { inlet: Float64Array; outlet: Float64Array } {
  const towards = (value: number) =>
    addFixedEdges(problem, arena.f64(problem.unknowns.count), (node) => problem.fixed.get(node) === value);
  return { inlet: towards(1), outlet: towards(0) };
}
