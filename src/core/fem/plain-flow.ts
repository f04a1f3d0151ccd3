// Flow that u = 1 on the left and u = 0 on the right drive, and nothing else.
import type { Arena } from '../runtime/arena.ts';
import { groundingOf } from './grounding.ts';
import type { Problem, ProblemData } from './problem.ts';

export function isPlainFlow({ fixed, source, wells }: Pick<ProblemData, 'fixed' | 'source' | 'wells'>): boolean {
  const isSealed = Object.values(fixed).filter((value) => value !== undefined).length === 2;
  return fixed.left === 1 && fixed.right === 0 && isSealed && source === 0 && wells.every(({ rate }) => rate === 0);
}

/** Each unknown's grounding to the left side, and to the right side. */
export function inletAndOutlet(arena: Arena, problem: Problem): { inlet: Float64Array; outlet: Float64Array } {
  const left = new Set(problem.mesh.boundary('left'));
  const isLeft = (node: number) => left.has(node);
  return {
    inlet: groundingOf(arena, problem, isLeft),
    outlet: groundingOf(arena, problem, (node) => !isLeft(node)),
  };
}
