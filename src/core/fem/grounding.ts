import type { Arena } from '../runtime/arena.ts';
import { cornerNode, elementAlpha, elementEdges } from './elements.ts';
import type { Problem } from './problem.ts';

/** For each unknown, the weight of its edges to the fixed nodes, or to those of them that `counts` picks. */
export const groundingOf = (arena: Arena, problem: Problem, counts?: (node: number) => boolean): Float64Array =>
  addGrounding(problem, arena.f64(problem.unknowns.count), counts);

export function addGrounding(problem: Problem, grounding: Float64Array, counts = (_node: number) => true) {
  const { mesh } = problem;
  const { newIndex } = problem.unknowns;
  const types = elementEdges(problem);
  const join = (free: number, fixed: number, weight: number) => {
    if (newIndex[free] >= 0 && newIndex[fixed] < 0 && counts(fixed)) grounding[newIndex[free]] += weight;
  };
  for (let j = 0; j < mesh.ny; j++) {
    // Only the cells along the boundary have a fixed corner.
    const stride = j === 0 || j === mesh.ny - 1 ? 1 : Math.max(1, mesh.nx - 1);
    for (let i = 0; i < mesh.nx; i += stride) {
      const cell = j * mesh.nx + i;
      types.forEach((edges, type) => {
        const alpha = elementAlpha(problem, types.length * cell + type);
        for (const { from, to, weight } of edges) {
          const first = cornerNode(mesh, cell, from);
          const second = cornerNode(mesh, cell, to);
          join(first, second, weight * alpha);
          join(second, first, weight * alpha);
        }
      });
    }
  }
  return grounding;
}
