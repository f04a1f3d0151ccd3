import {
  componentPairs,
  countBelow,
  pairsOn,
  sizeOfComponent,
  type EdgePairs,
} from '../../decomposition/component-work.ts';
import { interfaceBy, interfaceOf, shareNodes, type Interface } from '../../decomposition/interface.ts';
import { tear, type Assembly } from '../../decomposition/tearing.ts';
import type { Problem } from '../../fem/problem.ts';
import { assembleNeumann } from '../../fem/stiffness.ts';
import { submatrix } from '../../linalg/sparse.ts';
import { Arena } from '../../runtime/arena.ts';
import { citations } from '../../shared/citations.ts';
import { withUnitPeak } from '../../shared/range.ts';
import type { Steps } from '../../shared/steps.ts';
import { thresholdOption } from '../threshold.ts';
import { defineCoarseSpace, type CoarseSpace } from './coarse-space-kind.ts';
import { extendedTraces } from './extended-traces.ts';
import { constantOn } from './gdsw.ts';

export interface AdaptiveGdswDetails {
  kind: 'agdsw';
  cut: Interface;
}

/** The stiffness matrix on all nodes, with no condition on any side. */
function freeAssembly(arena: Arena, problem: Problem): Assembly {
  const { mesh, elements, open } = problem;
  const nodes = arena.i32(mesh.nodeCount);
  for (let node = 0; node < nodes.length; node++) nodes[node] = node;
  const matrix = open.length > 0 ? assembleNeumann(arena, problem) : problem.neumann;
  const rows = { newIndex: nodes, count: nodes.length };
  return { mesh, elements, matrix, rows, nodes, grounding: arena.f64(nodes.length), leaks: new Map() };
}

/**
 * For each component of several nodes, Z v = λ Kₑₑ v. Z is the energy of the best extension into its pieces, and Kₑₑ that of the
 * extension by zero.
 */
export function* extensionPairs(arena: Arena, problem: Problem, cut: Interface): Steps<Map<number, EdgePairs>> {
  const { mesh } = problem;
  const { pieces, components } = cut;
  // Fixed nodes count too, each as a component of its own.
  const keyOf = (node: number) => (components.labels[node] < 0 ? `fixed ${node}` : String(components.labels[node]));
  const whole = interfaceBy(mesh, pieces, shareNodes(mesh, pieces.labels), keyOf, () => false);
  const assembly = freeAssembly(arena, problem);
  const tearing = yield* tear(arena, assembly, whole);
  const { parts, condensed } = tearing;
  const K = submatrix(arena, assembly.matrix, condensed.unknowns, condensed.places);
  const chosen = [...whole.piecesOf.keys()].filter((component) => sizeOfComponent(parts, component) > 1);
  const pairs = yield* componentPairs(arena, whole, tearing, {
    chosen,
    isCompanion: (component, other) =>
      whole.piecesOf[other].filter((piece) => whole.piecesOf[component].includes(piece)).length > 1,
    solve: (count, grain, some, companions, room, found) =>
      arena.kernels.findExtensionPairs(count, grain, some, parts, companions, K, room, found),
  });
  const found = chosen.map((component) => pairsOn(tearing, pairs, component));
  return new Map(found.map((own) => [components.labels[own.nodes[0]], own]));
}

export const adaptiveGdsw = defineCoarseSpace({
  kind: 'agdsw',
  label: 'Adaptive GDSW',
  summary:
    'GDSW, with one more function on an edge for each small eigenvalue there. Each further conductor that crosses the edge gives one. $\\kappa$ is then bounded, whatever the medium.',
  citation: citations.heinlein,
  requires: ['problem'],
  options: {
    threshold: thresholdOption({
      help: '$\\lambda$ is the least energy of a function with given values on an edge, over its energy if it is zero at all other nodes. Those below this are kept.',
      default: 0.1,
    }),
  },
  title: ({ threshold }) => ['AGDSW', `λ < ${threshold}`],
  bytesPerNode: (_, { ratio, cut }, { nodes, irregular }) =>
    300 + 40 * Math.log2(nodes) + (cut || irregular ? 300 : 0) + 1200 / ratio,
  *build({ threshold }, { arena, problem }, { pieces }): Steps<CoarseSpace<AdaptiveGdswDetails>> {
    const cut = interfaceOf(problem, pieces.elements());
    const scratch = arena.child();
    const further = new Map<number, Float64Array[]>();
    for (const [component, pairs] of yield* extensionPairs(scratch, problem, cut)) {
      const count = countBelow(pairs.values, threshold);
      if (count > 1) further.set(component, pairs.vectors.slice(1, count).map(withUnitPeak));
    }
    scratch.release();
    const basis = yield* extendedTraces(arena, problem, cut, (component, nodes) => [
      constantOn(nodes),
      ...(further.get(component) ?? []),
    ]);
    return { ...basis, details: { kind: 'agdsw', cut } };
  },
});
