// A component of the interface laid out along a line, for plots.
import type { Interface } from '../decomposition/interface.ts';
import type { Problem } from '../fem/problem.ts';
import { placeOf, type Mesh, type Place } from '../mesh/mesh.ts';
import { rangeOf } from '../shared/range.ts';

/** Its nodes' indices, in order along the axis on which it reaches furthest. */
export function orderAlong(mesh: Mesh, nodes: Int32Array): { axis: number; order: number[] } {
  const reaches = mesh.spacing.map((_, axis) => {
    const { min, max } = rangeOf(Array.from(nodes, (node) => mesh.coordinate(node, axis)));
    return max - min;
  });
  const axis = reaches.indexOf(Math.max(...reaches));
  const order = [...nodes.keys()].sort((a, b) => mesh.coordinate(nodes[a], axis) - mesh.coordinate(nodes[b], axis));
  return { axis, order };
}

export interface EdgeLine {
  /** In order, along this axis. */
  places: Place[];
  axis: number;
  /** For its first two pieces, the largest α of their elements at each node. */
  sides: number[][];
  /** The functions that were given, in the same order. */
  curves: number[][];
}

export function edgeLine(
  { mesh, elements }: Problem,
  cut: Interface,
  nodes: Int32Array,
  functions: ArrayLike<number>[],
): EdgeLine {
  const { axis, order } = orderAlong(mesh, nodes);
  const alphaAt = (piece: number, node: number) => {
    let largest = 0;
    mesh.forEachElementAround(node, (element) => {
      if (cut.pieces.labels[element] === piece) largest = Math.max(largest, elements.alphaOf(element));
    });
    return largest;
  };
  const sharers = cut.piecesOf[cut.components.labels[nodes[0]]].slice(0, 2);
  return {
    places: order.map((k) => placeOf(mesh, nodes[k]) as Place),
    axis,
    sides: sharers.map((piece) => order.map((k) => alphaAt(piece, nodes[k]))),
    curves: functions.map((values) => order.map((k) => values[k])),
  };
}
