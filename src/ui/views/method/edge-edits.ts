// The edges around a coarse vertex, each seen from that vertex, and the user's edits of them.
import type { CoarseMesh } from '../../../core/mesh/coarse-mesh.ts';
import type { GridGeometry } from '../../../core/mesh/geometry.ts';
import type { Place } from '../../../core/mesh/mesh.ts';
import {
  coarseEdge,
  EDGE_STEPS,
  type CoarseEdge,
  type EdgeDirection,
  type EdgeEdit,
} from '../../../core/methods/coarse-spaces/edge-values.ts';

export interface Spoke {
  /** An arrow, and the same in words. */
  arrow: string;
  name: string;
  edge: CoarseEdge;
  /** The vertex is the edge's far end. */
  isReversed: boolean;
}

const WAYS: [arrow: string, name: string, direction: EdgeDirection, isReversed: boolean][] = [
  ['→', 'right', 'horizontal', false],
  ['↗\ufe0e', 'upper right', 'diagonal', false],
  ['↑', 'upper', 'vertical', false],
  ['←', 'left', 'horizontal', true],
  ['↙\ufe0e', 'lower left', 'diagonal', true],
  ['↓', 'lower', 'vertical', true],
];

/** Those that have a node between their ends. */
export function spokesAt(coarse: CoarseMesh, [x, y]: Place): Spoke[] {
  const column = coarse.xs.indexOf(x);
  const row = coarse.ys.indexOf(y);
  return WAYS.flatMap(([arrow, name, direction, isReversed]) => {
    const [di, dj] = isReversed ? EDGE_STEPS[direction] : [0, 0];
    const edge = coarseEdge(coarse, direction, [column - di, row - dj]);
    return edge && edge.length > 1 ? { arrow, name, edge, isReversed } : [];
  });
}

/** The mesh's nodes along it, from the vertex. */
export function nodesAlong({ grid, coarse }: GridGeometry, { edge, isReversed }: Spoke): number[] {
  const [di, dj] = EDGE_STEPS[edge.direction];
  const first = coarse.ys[edge.from[1]] * (grid.nx + 1) + coarse.xs[edge.from[0]];
  const nodes = Array.from({ length: edge.length + 1 }, (_, k) => first + k * (dj * (grid.nx + 1) + di));
  return isReversed ? nodes.reverse() : nodes;
}

/** From the vertex's function to that of the edge's first end, and back: the two sum to 1. */
export const turned = (profile: number[], { isReversed }: Spoke): number[] =>
  isReversed ? profile.map((value) => 1 - value).reverse() : profile;

/** Enough to keep a function flat at a contrast of 1e12, and short in a link. */
const DECIMALS = 8;

/** The edits, with this profile on the spoke's edge, or on all edges of its direction. */
export function withProfile(
  edits: readonly EdgeEdit[],
  spoke: Spoke,
  profile: number[],
  isForAll: boolean,
): EdgeEdit[] {
  const { direction, from } = spoke.edge;
  const values = turned(profile, spoke)
    .slice(1, -1)
    .map((value) => Number(value.toFixed(DECIMALS)));
  const others = edits.filter(
    (edit) => edit.direction !== direction || (!isForAll && edit.from?.join() !== from.join()),
  );
  return [...others, { direction, ...(!isForAll && { from }), values }];
}
