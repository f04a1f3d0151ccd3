import { coarseCells } from '../../decomposition/coarse-cells.ts';
import { harmonicExtension } from '../../decomposition/harmonic.ts';
import { cutVertexFunctions, hatFields, parityOf, vertexAnchors } from '../../decomposition/vertex-fields.ts';
import type { Problem } from '../../fem/problem.ts';
import type { Csr } from '../../linalg/sparse.ts';
import { coarseBlocks } from '../../mesh/coarse-mesh.ts';
import type { GridGeometry } from '../../mesh/geometry.ts';
import { nodeCount } from '../../mesh/grid.ts';
import type { Arena } from '../../runtime/arena.ts';
import { citations } from '../../shared/citations.ts';
import { choiceOption } from '../../shared/options.ts';
import type { Steps } from '../../shared/steps.ts';
import { defineCoarseSpace } from './coarse-space-kind.ts';

/** Solves (c u')' = 0 along each coarse edge, where c on a fine edge is the larger α of its triangles. */
function setOscillatoryEdges({ grid, coarse }: GridGeometry, alpha: Float64Array, fields: Float64Array): void {
  const { nx, ny } = grid;
  const { xs, ys } = coarse;
  const size = nodeCount(grid);
  const at = (i: number, j: number, upper: number) =>
    i < 0 || j < 0 || i >= nx || j >= ny ? 0 : alpha[2 * (j * nx + i) + upper];
  const resistances = new Float64Array(coarse.ratio);

  function setEdge(column: number, row: number, di: number, dj: number): void {
    const length = di ? xs[column + 1] - xs[column] : ys[row + 1] - ys[row];
    let total = 0;
    for (let k = 0, i = xs[column], j = ys[row]; k < length; k++, i += di, j += dj) {
      resistances[k] = 1 / Math.max(at(i - 1 + di, j, 0), at(i, j - 1 + dj, 1));
      total += resistances[k];
    }
    const first = ys[row] * (nx + 1) + xs[column];
    const stride = dj * (nx + 1) + di;
    const near = first + size * parityOf(column, row);
    const far = first + size * parityOf(column + di, row + dj);
    // Each function is summed from the end where it is zero, so that its small values keep their digits.
    for (let k = 1, before = 0, after = 0; k < length; k++) {
      before += resistances[k - 1];
      after += resistances[length - k];
      fields[far + k * stride] = before / total;
      fields[near + (length - k) * stride] = after / total;
    }
  }

  for (let row = 0; row < ys.length; row++) {
    for (let column = 0; column < xs.length; column++) {
      if (column + 1 < xs.length) setEdge(column, row, 1, 0);
      if (row + 1 < ys.length) setEdge(column, row, 0, 1);
    }
  }
  for (const { column, row, cut } of coarseBlocks(coarse)) if (cut) setEdge(column, row, 1, 1);
}

/** The multiscale finite element functions of all coarse vertices. */
export function* multiscaleFunctions(
  arena: Arena,
  problem: Problem,
  geometry: GridGeometry,
  edges: 'linear' | 'oscillatory',
): Steps<Csr> {
  const scratch = arena.child();
  const fields = hatFields(scratch, geometry);
  if (edges === 'oscillatory') setOscillatoryEdges(geometry, problem.alpha, fields);
  const extend = yield* harmonicExtension(scratch, problem.neumann, coarseCells(geometry).interiors(scratch));
  const size = problem.mesh.nodeCount;
  for (let parity = 0; parity < 4; parity++) {
    extend(fields.subarray(parity * size, (parity + 1) * size));
    yield;
  }
  const functions = cutVertexFunctions(arena, geometry, fields);
  scratch.release();
  return functions;
}

export const multiscale = defineCoarseSpace({
  kind: 'multiscale',
  label: 'Multiscale',
  summary:
    'Values on the coarse edges, extended into each coarse cell by solving $\\nabla\\cdot(\\alpha\\nabla\\Phi) = 0$.',
  citation: citations.grahamScheichl,
  requires: ['problem', 'grid', 'coarse'],
  options: {
    edges: choiceOption({
      label: 'Edge values',
      help: 'Along a coarse edge a function falls linearly, or solves the 1D problem and so is flat where $\\alpha$ is high.',
      choices: { oscillatory: 'Oscillatory', linear: 'Linear' },
      default: 'oscillatory',
    }),
  },
  title: ({ edges }) => ['Multiscale', `${edges} edges`],
  bytesPerNode: (_, { ratio }) => 160 + 18 * Math.log2(ratio ** 2),
  *build({ edges }, context) {
    const functions = yield* multiscaleFunctions(context.arena, context.problem, context, edges);
    return { functions, anchors: vertexAnchors(context) };
  },
});
