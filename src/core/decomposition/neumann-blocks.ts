import type { Problem } from '../fem/problem.ts';
import { addToDiagonal, entryCount, stackBlocks, submatrix, type Csr, type Pattern } from '../linalg/sparse.ts';
import type { Arena } from '../runtime/arena.ts';
import { growSets } from './overlap.ts';

export interface NeumannBlocks {
  /** Each subdomain's free nodes, those of its rim too. */
  closures: Pattern;
  /** Block diagonal, over the closures' places: the stiffness matrix of each subdomain's own elements. */
  matrix: Csr;
  /** The partition of unity at those places: 1 / multiplicity, and 0 on the rim. */
  weights: Float64Array;
}

export function neumannBlocks(arena: Arena, problem: Problem, subdomains: Pattern): NeumannBlocks {
  const { mesh, elements, neumann, unknowns, floating } = problem;
  const free = arena.i32(neumann.rows);
  const multiplicity = new Int32Array(neumann.rows);
  for (let node = 0; node < free.length; node++) free[node] = unknowns.newIndex[node] < 0 ? -1 : node;
  for (let at = 0; at < subdomains.indices.length; at++) multiplicity[subdomains.indices[at]]++;
  const grown = growSets(arena, mesh, subdomains, 1);
  const closures = submatrix(arena, grown, undefined, { newIndex: free, count: free.length });
  const matrix = stackBlocks(arena, neumann, closures);
  const weights = arena.f64(entryCount(closures));

  const insideOf = new Int32Array(neumann.rows).fill(-1);

  function touches(element: number, set: number): boolean {
    for (let corner = 0; corner < mesh.nodesPerElement; corner++) {
      if (insideOf[mesh.elementNode(element, corner)] === set) return true;
    }
    return false;
  }

  /** A node on the rim has elements outside the subdomain. Its row is summed afresh, as subtracting would lose digits. */
  function assembleRimRow(set: number, place: number): void {
    const node = closures.indices[place];
    const from = matrix.starts[place];
    const to = matrix.starts[place + 1];
    matrix.values.fill(0, from, to);
    mesh.forEachElementAround(node, (element) => {
      if (!touches(element, set)) return;
      elements.forEachEdge(element, (first, second, weight) => {
        if (first !== node && second !== node) return;
        const entry = weight * elements.alphaOf(element);
        for (let at = from; at < to; at++) {
          if (matrix.indices[at] === place) matrix.values[at] += entry;
          else if (closures.indices[matrix.indices[at]] === first + second - node) matrix.values[at] -= entry;
        }
      });
    });
  }

  for (let set = 0; set < subdomains.rows; set++) {
    for (let at = subdomains.starts[set]; at < subdomains.starts[set + 1]; at++) insideOf[subdomains.indices[at]] = set;
    for (let place = closures.starts[set]; place < closures.starts[set + 1]; place++) {
      if (insideOf[closures.indices[place]] === set) weights[place] = 1 / multiplicity[closures.indices[place]];
      else assembleRimRow(set, place);
      if (closures.indices[place] === floating?.tie.node) addToDiagonal(matrix, place, floating.tie.weight);
    }
  }
  return { closures, matrix, weights };
}
