// Coarse functions that are given on some components of the interface, zero on the rest, and harmonic inside the pieces.
import { harmonicExtension } from '../../decomposition/harmonic.ts';
import type { Interface } from '../../decomposition/interface.ts';
import type { Problem } from '../../fem/problem.ts';
import { patternOf, rowOf, setsByLabel, withValues } from '../../linalg/sparse.ts';
import { centresOf, placesAt } from '../../mesh/mesh.ts';
import { Arena } from '../../runtime/arena.ts';
import type { Steps } from '../../shared/steps.ts';
import type { CoarseBasis } from './coarse-basis.ts';

function joined(parts: Int32Array[]): Int32Array {
  const whole = new Int32Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((offset, part) => (whole.set(part, offset), offset + part.length), 0);
  return whole;
}

/** Groups of functions that touch no piece in common, so that one solve extends a whole group. */
function independentGroups(piecesOf: number[][], pieceCount: number): number[][] {
  const groups: { members: number[]; touched: Uint8Array }[] = [];
  piecesOf.forEach((pieces, member) => {
    let group = groups.find(({ touched }) => pieces.every((piece) => !touched[piece]));
    if (!group) {
      group = { members: [], touched: new Uint8Array(pieceCount) };
      groups.push(group);
    }
    group.members.push(member);
    for (const piece of pieces) group.touched[piece] = 1;
  });
  return groups.map(({ members }) => members);
}

/**
 * A component's functions are given on the components of `reachOf`, which only its own pieces may share. `tracesOn` has their
 * values at those nodes.
 */
export function* extendedTraces(
  arena: Arena,
  problem: Problem,
  { insides, components, piecesOf }: Interface,
  tracesOn: (component: number, nodes: Int32Array) => ArrayLike<number>[],
  reachOf = (component: number) => [component],
): Steps<CoarseBasis> {
  const { mesh, neumann } = problem;
  const scratch = arena.child();
  const innerNodes = setsByLabel(scratch, insides.labels, insides.count);
  const componentNodes = setsByLabel(scratch, components.labels, components.count);
  const reached = piecesOf.map((_, component) => joined(reachOf(component).map((each) => rowOf(componentNodes, each))));
  const traces = reached.flatMap((nodes, component) =>
    tracesOn(component, nodes).map((trace) => ({ component, trace })),
  );
  const supportOf = (component: number) =>
    joined([reached[component], ...piecesOf[component].map((piece) => rowOf(innerNodes, piece))]);
  const functions = withValues(
    arena,
    patternOf(
      arena,
      traces.map(({ component }) => supportOf(component)),
      neumann.rows,
    ),
  );
  const { starts, indices, values } = functions;

  const extend = yield* harmonicExtension(scratch, neumann, innerNodes);
  const field = scratch.f64(neumann.rows);
  for (const group of independentGroups(
    traces.map(({ component }) => piecesOf[component]),
    insides.count,
  )) {
    field.fill(0);
    for (const row of group) reached[traces[row].component].forEach((node, k) => (field[node] = traces[row].trace[k]));
    extend(field);
    for (const row of group) for (let at = starts[row]; at < starts[row + 1]; at++) values[at] = field[indices[at]];
    yield;
  }
  const anchors = placesAt(
    mesh,
    centresOf(mesh, componentNodes),
    traces.map(({ component }) => component),
  );
  scratch.release();
  return { functions, anchors };
}
