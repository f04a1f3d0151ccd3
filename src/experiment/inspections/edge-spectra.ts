// The eigenproblems on the edges, which choose adaptive constraints and adaptive GDSW functions.
import { edgeLine, orderAlong, type EdgeLine } from '../../core/analysis/edge-lines.ts';
import type { EdgePairs } from '../../core/decomposition/component-work.ts';
import type { Interface } from '../../core/decomposition/interface.ts';
import { spaceDetailsOf } from '../../core/details.ts';
import { placeOf, type Place } from '../../core/mesh/mesh.ts';
import { extensionPairs } from '../../core/methods/coarse-spaces/adaptive-gdsw.ts';
import { jumpPairs } from '../../core/methods/substructuring/constraints.ts';
import { withUnitPeak } from '../../core/shared/range.ts';
import type { Steps } from '../../core/shared/steps.ts';
import type { PreparedRun } from '../solving/solve.ts';
import type { PreparedMethod } from '../solving/solver-cache.ts';

interface Known {
  cut: Interface;
  edges: Pick<EdgePairs, 'nodes' | 'values' | 'vectors'>[];
}

const known = new WeakMap<PreparedMethod, Known>();

/** Eigenvalues crowd towards 1, and no threshold reaches these. */
const isBeyondReach = (value: number) => value > 0.995;

function* pairsOf({ problem, method, arena }: PreparedRun): Steps<Known | undefined> {
  if (known.has(method)) return known.get(method);
  const { details } = method.solver;
  const cut = details.kind === 'dual-primal' ? details.cut : spaceDetailsOf(details, 'agdsw')?.cut;
  if (!cut) return undefined;
  const found = yield* details.kind === 'dual-primal'
    ? jumpPairs(arena, details.cut, details.tearing, details.averaging)
    : extensionPairs(arena, problem, cut);
  const edges = [...found.values()].map(({ nodes, values, vectors }) => {
    const count = Math.max(1, values.filter((value) => !isBeyondReach(value)).length);
    return { nodes: nodes.slice(), values: values.slice(0, count), vectors: vectors.slice(0, count).map(withUnitPeak) };
  });
  known.set(method, { cut, edges });
  return { cut, edges };
}

export interface EdgeSpectra {
  /** For each edge: its eigenvalues, ascending, and its nodes' places in order. They do not depend on the threshold. */
  eigenvalues: number[][];
  paths: Place[][];
  /** The other components, each of which gives one function. */
  vertices: number;
}

export function* edgeSpectra(prepared: PreparedRun): Steps<EdgeSpectra | null> {
  const found = yield* pairsOf(prepared);
  if (!found) return null;
  const { mesh } = prepared.problem;
  return {
    eigenvalues: found.edges.map(({ values }) => [...values]),
    paths: found.edges.map(({ nodes }) => orderAlong(mesh, nodes).order.map((k) => placeOf(mesh, nodes[k]) as Place)),
    vertices: found.cut.components.count - found.edges.length,
  };
}

/** The eigenvectors of one edge, as its curves. */
export function* edgeVectors(prepared: PreparedRun, { edge }: { edge: number }): Steps<EdgeLine | null> {
  const found = yield* pairsOf(prepared);
  const own = found?.edges.at(edge);
  return found && own ? edgeLine(prepared.problem, found.cut, own.nodes, own.vectors) : null;
}
