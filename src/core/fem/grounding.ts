import type { Arena } from '../runtime/arena.ts';
import { forEachTransfer } from './boundary-terms.ts';
import type { Problem } from './problem.ts';

/** Calls `visit` with each conductance of the matrix that leads to no node: those of Robin's conditions, and any tie. */
export function forEachLeak({ open, floating }: Problem, visit: (node: number, weight: number) => unknown): void {
  forEachTransfer(open, visit);
  if (floating) visit(floating.tie.node, floating.tie.weight);
}

/** Adds to each unknown the weight of its edges to the fixed nodes that `counts` picks. */
export function addFixedEdges(problem: Problem, grounding: Float64Array, counts = (_node: number) => true) {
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

/** Adds the matrix's row sums, each found without a subtraction. */
export function addGrounding(problem: Problem, grounding: Float64Array): Float64Array {
  const { newIndex } = problem.unknowns;
  forEachLeak(problem, (node, weight) => newIndex[node] >= 0 && (grounding[newIndex[node]] += weight));
  return addFixedEdges(problem, grounding);
}

export const groundingOf = (arena: Arena, problem: Problem): Float64Array =>
  addGrounding(problem, arena.f64(problem.unknowns.count));
