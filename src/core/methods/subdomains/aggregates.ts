import { aggregate, aggregationOptions } from '../../decomposition/aggregate.ts';
import { nodePieces, subdomainsAround } from '../../decomposition/decomposition.ts';
import { partitionOfNodes } from '../../decomposition/overlap.ts';
import { tripleProduct } from '../../linalg/galerkin.ts';
import { setsByLabel, transpose, withValues } from '../../linalg/sparse.ts';
import { citations } from '../../shared/citations.ts';
import { numberOption } from '../../shared/options.ts';
import { defineSubdomains, grownSize, layersOption, layersTitle } from './subdomain-kind.ts';

export const aggregates = defineSubdomains({
  kind: 'aggregates',
  label: 'Groups of aggregates',
  summary:
    'Nodes are gathered along strong connections into aggregates, and those into subdomains. No coarse mesh is used.',
  citation: citations.slides,
  requires: ['problem'],
  aggregated: true,
  options: {
    ...aggregationOptions,
    groupRadius: numberOption({
      label: 'Subdomain radius',
      help: 'A subdomain reaches this many aggregates from its seed.',
      default: 2,
      min: 1,
      max: 256,
      slider: [1, 6],
      integer: true,
    }),
    layers: layersOption(3),
  },
  title: ({ layers }) => `aggregates, ${layersTitle(layers)}`,
  size: ({ radius, groupRadius, layers }, proportions) => ({
    ...grownSize(proportions, (2 * radius + 1) * (2 * groupRadius + 1), layers),
    irregular: true,
  }),
  *build(options, { arena, system, problem }) {
    const small = aggregate(arena, system.matrix, options);
    yield;
    const groups = arena.scratch((scratch) => {
      const R = withValues(scratch, setsByLabel(scratch, small.labels, small.count));
      R.values.fill(1);
      const graph = tripleProduct(scratch, R, system.matrix, transpose(scratch, R));
      // The aggregates already follow the medium. Their groups need only be compact, so every connection counts alike.
      graph.values.fill(1);
      return aggregate(scratch, graph, { radius: options.groupRadius, threshold: 0 });
    });
    const labels = small.labels.map((label) => groups.labels[label]);
    const pieces = nodePieces(problem.mesh, partitionOfNodes(problem, { labels, count: groups.count }));
    return { ...subdomainsAround(arena, pieces, options.layers), aggregates: partitionOfNodes(problem, small) };
  },
});
