import { z } from 'zod';
import { coarseCells } from '../../decomposition/coarse-cells.ts';
import { harmonicExtension } from '../../decomposition/harmonic.ts';
import { cutVertexFunctions, hatFields, vertexAnchors } from '../../decomposition/vertex-fields.ts';
import type { Problem } from '../../fem/problem.ts';
import type { Csr } from '../../linalg/sparse.ts';
import type { GridGeometry } from '../../mesh/geometry.ts';
import type { Arena } from '../../runtime/arena.ts';
import { citations } from '../../shared/citations.ts';
import { choiceOption } from '../../shared/options.ts';
import type { Steps } from '../../shared/steps.ts';
import { defineCoarseSpace } from './coarse-space-kind.ts';
import { coarseEdge, edgeEditSchema, setEditedEdges, setOscillatoryEdges, type EdgeEdit } from './edge-values.ts';

/** The multiscale finite element functions of all coarse vertices. */
export function* multiscaleFunctions(
  arena: Arena,
  problem: Problem,
  geometry: GridGeometry,
  edges: 'linear' | 'oscillatory',
  edits: readonly EdgeEdit[] = [],
): Steps<Csr> {
  const scratch = arena.child();
  const fields = hatFields(scratch, geometry);
  if (edges === 'oscillatory') setOscillatoryEdges(geometry, problem, fields);
  if (edits.length > 0) setEditedEdges(geometry, edits, fields);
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
    /** Values of the user's own along some edges. */
    edits: z.array(edgeEditSchema).max(1000).optional(),
  },
  title: ({ edges, edits }) => [edits?.length ? 'Edited multiscale' : 'Multiscale', `${edges} edges`],
  bytesPerNode: (_, { ratio }) => 160 + 18 * Math.log2(ratio ** 2),
  *build({ edges, edits }, context) {
    const lost = edits?.filter(({ direction, from }) => from && !coarseEdge(context.coarse, direction, from)).length;
    if (lost) context.note(`This coarse mesh lacks ${lost} of the edited edges, so those edits have no effect.`);
    const functions = yield* multiscaleFunctions(context.arena, context.problem, context, edges, edits);
    return { functions, anchors: vertexAnchors(context) };
  },
});
