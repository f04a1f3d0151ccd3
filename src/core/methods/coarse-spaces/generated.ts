// A coarse space of the user's own: a partition of unity, times some formulas.
import type { Subdomains } from '../../decomposition/decomposition.ts';
import { distancePartition, multiplicityPartition } from '../../decomposition/partition-of-unity.ts';
import { coarseHats, vertexAnchors } from '../../decomposition/vertex-fields.ts';
import { compile, type Formula, type ParameterValues } from '../../formula/evaluate.ts';
import { formulaOption } from '../../formula/option.ts';
import { parseFormulas } from '../../formula/parse.ts';
import { csrOf, rowOf, valuesOf, type SparseRow } from '../../linalg/sparse.ts';
import { lackFor } from '../../mesh/geometry.ts';
import { centresOf, pointOf } from '../../mesh/mesh.ts';
import { citations } from '../../shared/citations.ts';
import { checked, type Datum } from '../../shared/datum.ts';
import { choiceOption } from '../../shared/options.ts';
import { largestSize } from '../../shared/range.ts';
import type { Steps } from '../../shared/steps.ts';
import { contextOf, type MethodContext } from '../context.ts';
import { cutOff, usedFunctions, type CoarseBasis } from './coarse-basis.ts';
import { defineCoarseSpace } from './coarse-space-kind.ts';
import { multiscaleFunctions } from './multiscale.ts';
import { indicatorsOf } from './piecewise-constant.ts';

const PARTITIONS = {
  subdomains: 'Subdomains',
  distance: 'Subdomains, tapered',
  pieces: 'Pieces',
  hats: 'Coarse hats',
  multiscale: 'Multiscale functions',
};

/** Its functions sum to 1 at the free nodes, but for those of fixed coarse vertices, which go unused. */
function* partitionOf(
  kind: keyof typeof PARTITIONS,
  context: MethodContext,
  { nodes, pieces }: Subdomains,
): Steps<CoarseBasis> {
  const { arena, problem } = context;
  if (kind === 'pieces') return indicatorsOf(arena, problem, pieces.owners());
  if (kind === 'hats') return { functions: coarseHats(arena, context), anchors: vertexAnchors(context) };
  if (kind === 'multiscale') {
    const functions = yield* multiscaleFunctions(arena, problem, context, 'oscillatory');
    return { functions, anchors: vertexAnchors(context) };
  }
  const whole =
    kind === 'distance' ? distancePartition(arena, problem.mesh, nodes) : multiplicityPartition(arena, nodes);
  return { functions: cutOff(arena, problem, whole), anchors: centresOf(problem.mesh, nodes) };
}

const innerProduct = (a: Float64Array, b: Float64Array) => a.reduce((sum, entry, k) => sum + entry * b[k], 0);

/** A product of which less than this share is left depends on the earlier ones, but for rounding. */
const DEPENDENT = 1e-10;

/** The same span, by functions that are orthogonal and peak at 1. On a small support, χ and x χ are almost parallel. */
function orthogonalised(products: Float64Array[]): Float64Array[] {
  const kept: Float64Array[] = [];
  for (const product of products) {
    const size = largestSize(product);
    // The second pass removes what rounding left of the first.
    for (const earlier of [...kept, ...kept]) {
      const share = innerProduct(product, earlier) / innerProduct(earlier, earlier);
      earlier.forEach((entry, k) => (product[k] -= share * entry));
    }
    const left = largestSize(product);
    if (left > DEPENDENT * size) kept.push(product.map((entry) => entry / left));
  }
  return kept;
}

const generatorsOf = (functions: Formula, parameters?: ParameterValues): Datum[] =>
  typeof functions === 'number' ? [functions] : parseFormulas(functions, true).map((tree) => compile(tree, parameters));

export const generated = defineCoarseSpace({
  kind: 'generated',
  label: 'Your own functions',
  summary:
    'Each function of a partition of unity, times each of your formulas. The formula $1$ on the subdomains gives Nicolaides’ space.',
  citation: citations.nicolaides,
  requires: ['problem'],
  options: {
    functions: formulaOption({
      label: 'Generating functions',
      help: 'Up to 20 formulas in $x$ and $y$, with commas between them. The products on one support are made orthogonal, which keeps their span.',
      default: '1, x, y',
      isList: true,
      min: -1e30,
      max: 1e30,
    }),
    partition: choiceOption({
      label: 'Partition of unity',
      help: 'Subdomains share a node equally, or by its distances from their rims. The pieces do not overlap. The last two belong to the coarse vertices that are not fixed.',
      choices: PARTITIONS,
      default: 'subdomains',
    }),
  },
  title({ functions, partition }) {
    const text = String(functions).trim();
    return [`Span of ${text.length > 24 ? `${text.slice(0, 23)}…` : text}`, PARTITIONS[partition].toLowerCase()];
  },
  refusal: ({ partition }, geometry) =>
    partition === 'hats' || partition === 'multiscale'
      ? lackFor({ label: PARTITIONS[partition], requires: ['grid', 'coarse'] }, geometry)
      : undefined,
  bytesPerNode: ({ functions }, _, { cover }) => 300 + 60 * Math.max(4, cover) * generatorsOf(functions).length,
  *build({ functions, partition }, { arena, problem, note }, subdomains) {
    const { mesh, parameters } = problem;
    const generators = generatorsOf(functions, parameters).map((datum, k) =>
      checked(datum, `Generating function ${k + 1}`),
    );
    const scratch = arena.child();
    const unity = yield* partitionOf(partition, contextOf(scratch, problem, note), subdomains);
    const rows: SparseRow[] = [];
    const anchors: number[] = [];
    for (const row of usedFunctions(problem, unity.functions)) {
      const indices = rowOf(unity.functions, row);
      const points = Array.from(indices, (node) => pointOf(mesh, node));
      const weights = valuesOf(unity.functions, row);
      for (const values of orthogonalised(
        generators.map((g) => weights.map((weight, k) => weight * g(...points[k]))),
      )) {
        rows.push({ indices, values });
        anchors.push(...unity.anchors.subarray(mesh.dimension * row, mesh.dimension * (row + 1)));
      }
      yield { fraction: row / unity.functions.rows };
    }
    const basis = { functions: csrOf(arena, rows, mesh.nodeCount), anchors: Float64Array.from(anchors) };
    scratch.release();
    return basis;
  },
});
