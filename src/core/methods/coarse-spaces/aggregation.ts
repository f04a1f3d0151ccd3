import { aggregate, aggregationOptions } from '../../decomposition/aggregate.ts';
import { partitionOfNodes } from '../../decomposition/overlap.ts';
import type { Problem } from '../../fem/problem.ts';
import { product } from '../../linalg/galerkin.ts';
import { inverseDiagonalOf, submatrix, withValues, type Csr } from '../../linalg/sparse.ts';
import type { Partition } from '../../mesh/mesh.ts';
import type { Arena } from '../../runtime/arena.ts';
import { citations } from '../../shared/citations.ts';
import { numberOption } from '../../shared/options.ts';
import { atOnce } from '../../shared/steps.ts';
import { defineCoarseSpace, type CoarseSpace } from './coarse-space-kind.ts';
import { indicatorsOf } from './piecewise-constant.ts';

export interface AggregationDetails {
  kind: 'aggregation';
  aggregates: Partition;
}

const DAMPING = 2 / 3;

/** Damped Jacobi steps on each function (Vaněk, Mandel and Brezina, 1996). Fixed nodes stay zero. */
function smooth(arena: Arena, { system: { matrix }, nodes, unknowns }: Problem, functions: Csr, steps: number): Csr {
  return arena.scratch((scratch) => {
    // The functions are rows, so the step is the transpose I - ω A D⁻¹.
    const step = withValues(scratch, matrix);
    const inverse = inverseDiagonalOf(scratch, matrix);
    for (let row = 0; row < matrix.rows; row++) {
      for (let at = matrix.starts[row]; at < matrix.starts[row + 1]; at++) {
        const column = matrix.indices[at];
        step.values[at] = Number(column === row) - DAMPING * matrix.values[at] * inverse[column];
      }
    }
    let smoothed = submatrix(scratch, functions, undefined, unknowns);
    for (let k = 0; k < steps; k++) smoothed = product(scratch, smoothed, step);
    return submatrix(arena, smoothed, undefined, { newIndex: nodes, count: functions.columns });
  });
}

export const aggregation = defineCoarseSpace({
  kind: 'aggregation',
  label: 'Aggregation',
  summary:
    'One function for each small aggregate of strongly connected nodes. The aggregates follow the jumps of $\\alpha$.',
  citation: citations.slides,
  requires: ['problem'],
  options: {
    ...aggregationOptions,
    smoothing: numberOption({
      label: 'Smoothing steps',
      help: 'Each indicator is multiplied this many times by $I - \\frac23 D^{-1} A$, which rounds its edges and lowers its energy. With 0 the basis is the plain indicators.',
      default: 2,
      min: 0,
      max: 4,
      slider: [0, 4],
      integer: true,
    }),
  },
  title: ({ radius, threshold, smoothing }) => [
    'Aggregation',
    smoothing ? `smoothed ${smoothing}×` : 'indicators',
    `r = ${radius}`,
    `β = ${threshold}`,
  ],
  bytesPerNode: ({ smoothing }) => 500 + 200 * smoothing,
  build(options, { arena, system, problem }) {
    const aggregates = partitionOfNodes(problem, aggregate(arena, system.matrix, options));
    const { functions, anchors } = indicatorsOf(arena, problem, aggregates);
    return atOnce<CoarseSpace<AggregationDetails>>({
      functions: options.smoothing ? smooth(arena, problem, functions, options.smoothing) : functions,
      anchors,
      details: { kind: 'aggregation', aggregates },
    });
  },
});
