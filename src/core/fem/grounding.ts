import type { Arena } from '../runtime/arena.ts';
import type { Problem } from './problem.ts';

/** For each unknown, the weight of its edges to the fixed nodes, or to those of them that `counts` picks. */
export const groundingOf = (arena: Arena, problem: Problem, counts?: (node: number) => boolean): Float64Array =>
  addGrounding(problem, arena.f64(problem.unknowns.count), counts);

export function addGrounding(problem: Problem, grounding: Float64Array, counts = (_node: number) => true) {
  const { elements, heldElements } = problem;
  const { newIndex } = problem.unknowns;
  const join = (free: number, fixed: number, weight: number) => {
    if (newIndex[free] >= 0 && newIndex[fixed] < 0 && counts(fixed)) grounding[newIndex[free]] += weight;
  };
  for (const element of heldElements) {
    const alpha = elements.alphaOf(element);
    elements.forEachEdge(element, (first, second, weight) => {
      join(first, second, weight * alpha);
      join(second, first, weight * alpha);
    });
  }
  return grounding;
}
