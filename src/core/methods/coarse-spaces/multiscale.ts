import { harmonicExtension } from '../../decomposition/harmonic.ts';
import { cutVertexFunctions, hatFields, parityOf, vertexAnchors } from '../../decomposition/vertex-fields.ts';
import type { Problem } from '../../fem/problem.ts';
import { allocatePattern, type Csr, type Pattern } from '../../linalg/sparse.ts';
import { coarseBlocks, type GridGeometry } from '../../mesh/coarse-mesh.ts';
import { nodeCount } from '../../mesh/grid.ts';
import type { Arena } from '../../runtime/arena.ts';
import { citations } from '../../shared/citations.ts';
import { choiceOption } from '../../shared/options.ts';
import type { Steps } from '../../shared/steps.ts';
import { defineCoarseSpace } from './coarse-space-kind.ts';

/** For each coarse square, its nodes that lie on no coarse edge. */
export function cellInteriors(arena: Arena, { mesh, coarse }: GridGeometry): Pattern {
  const blocks = coarseBlocks(coarse);
  const starts = arena.i32(blocks.length + 1);
  blocks.forEach(
    ({ width, height, cut }, k) => (starts[k + 1] = (width - 1) * (height - 1 - Number(cut && width > 1))),
  );
  const interiors = allocatePattern(arena, starts, nodeCount(mesh));
  let at = 0;
  for (const { x, y, width, height, cut } of blocks) {
    for (let j = 1; j < height; j++) {
      for (let i = 1; i < width; i++) if (!cut || i !== j) interiors.indices[at++] = (y + j) * (mesh.nx + 1) + x + i;
    }
  }
  return interiors;
}

/** Solves (c u')' = 0 along each coarse edge, where c on a fine edge is the larger α of its triangles. */
function setOscillatoryEdges({ mesh, coarse, alpha }: Problem, fields: Float64Array): void {
  const { nx, ny } = mesh;
  const { xs, ys } = coarse;
  const size = nodeCount(mesh);
  const at = (i: number, j: number, upper: number) =>
    i < 0 || j < 0 || i >= nx || j >= ny ? 0 : alpha[2 * (j * nx + i) + upper];
  const resistances = new Float64Array(coarse.ratio);

  function setEdge(column: number, row: number, di: number, dj: number): void {
    const length = di ? xs[column + 1] - xs[column] : ys[row + 1] - ys[row];
    let total = 0;
    for (let k = 0, i = xs[column], j = ys[row]; k < length; k++, i += di, j += dj) {
      total += resistances[k] = 1 / Math.max(at(i - 1 + di, j, 0), at(i, j - 1 + dj, 1));
    }
    const first = ys[row] * (nx + 1) + xs[column];
    const stride = dj * (nx + 1) + di;
    const near = first + size * parityOf(column, row);
    const far = first + size * parityOf(column + di, row + dj);
    // Each function is summed from the end where it is zero, so that its small values keep their digits.
    for (let k = 1, before = 0, after = 0; k < length; k++) {
      fields[far + k * stride] = (before += resistances[k - 1]) / total;
      fields[near + (length - k) * stride] = (after += resistances[length - k]) / total;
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
export function* multiscaleFunctions(arena: Arena, problem: Problem, edges: 'linear' | 'oscillatory'): Steps<Csr> {
  const scratch = arena.child();
  const fields = hatFields(scratch, problem);
  if (edges === 'oscillatory') setOscillatoryEdges(problem, fields);
  const extend = yield* harmonicExtension(scratch, problem.neumann, cellInteriors(scratch, problem));
  const size = nodeCount(problem.mesh);
  for (let parity = 0; parity < 4; parity++) {
    extend(fields.subarray(parity * size, (parity + 1) * size));
    yield;
  }
  const functions = cutVertexFunctions(arena, problem, fields);
  scratch.release();
  return functions;
}

export const multiscale = defineCoarseSpace({
  kind: 'multiscale',
  label: 'Multiscale',
  summary:
    'Values on the coarse edges, extended into each coarse cell by solving $\\nabla\\cdot(\\alpha\\nabla\\Phi) = 0$.',
  citation: citations.grahamScheichl,
  options: {
    edges: choiceOption({
      label: 'Edge values',
      help: 'Along a coarse edge a function falls linearly, or solves the 1D problem and so is flat where $\\alpha$ is high.',
      choices: { oscillatory: 'Oscillatory', linear: 'Linear' },
      default: 'oscillatory',
    }),
  },
  title: ({ edges }) => ['Multiscale', `${edges} edges`],
  bytesPerNode: (_, { coarse }) => 160 + 18 * Math.log2(coarse.ratio ** 2),
  *build({ edges }, { arena, problem }) {
    return { functions: yield* multiscaleFunctions(arena, problem, edges), anchors: vertexAnchors(problem) };
  },
});
