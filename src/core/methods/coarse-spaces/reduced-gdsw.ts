import { ancestorsOf } from '../../decomposition/ancestors.ts';
import { interfaceOf } from '../../decomposition/interface.ts';
import { citations } from '../../shared/citations.ts';
import { defineCoarseSpace } from './coarse-space-kind.ts';
import { extendedTraces } from './extended-traces.ts';

export const reducedGdsw = defineCoarseSpace({
  kind: 'rgdsw',
  label: 'Reduced GDSW',
  summary:
    'One function for each vertex of the non-overlapping pieces: $1$ there, an equal share on each edge that ends there, and of least energy inside.',
  citation: citations.dohrmannWidlund,
  requires: ['problem'],
  options: {},
  title: () => ['RGDSW'],
  bytesPerNode: (_, __, { nodes }) => 400 + 18 * Math.log2(nodes),
  build(_, { arena, problem }, { pieces }) {
    const cut = interfaceOf(problem, pieces.elements());
    const ancestors = ancestorsOf(cut);
    const offspring = ancestors.map((): number[] => []);
    ancestors.forEach((own, component) => own.forEach((ancestor) => offspring[ancestor].push(component)));
    const shareAt = (node: number) => 1 / ancestors[cut.components.labels[node]].length;
    return extendedTraces(
      arena,
      problem,
      cut,
      (__, nodes) => (nodes.length > 0 ? [Float64Array.from(nodes, shareAt)] : []),
      (component) => offspring[component],
    );
  },
});
