import { interfaceOf } from '../../decomposition/interface.ts';
import { citations } from '../../shared/citations.ts';
import { defineCoarseSpace } from './coarse-space-kind.ts';
import { extendedTraces } from './extended-traces.ts';

export const constantOn = (nodes: Int32Array): Float64Array => new Float64Array(nodes.length).fill(1);

export const gdsw = defineCoarseSpace({
  kind: 'gdsw',
  label: 'GDSW',
  summary:
    'One function for each vertex and each edge of the non-overlapping pieces: $1$ there, $0$ on the rest of the interface, and of least energy inside.',
  citation: citations.dohrmann,
  requires: ['problem'],
  options: {},
  bytesPerNode: (_, __, { nodes }) => 400 + 18 * Math.log2(nodes),
  build: (_, { arena, problem }, { pieces }) =>
    extendedTraces(arena, problem, interfaceOf(problem, pieces.elements()), (__, nodes) => [constantOn(nodes)]),
});
