import { harmonicExtension } from '../../decomposition/harmonic.ts';
import { interfaceOf } from '../../decomposition/interface.ts';
import { patternOf, rowOf, setsByLabel, withValues } from '../../linalg/sparse.ts';
import { centresOf } from '../../mesh/mesh.ts';
import { citations } from '../../shared/citations.ts';
import { defineCoarseSpace } from './coarse-space-kind.ts';

/** Groups of components that touch no piece in common, so that one solve extends a whole group. */
function independentGroups(piecesOf: number[][], pieceCount: number): number[][] {
  const groups: { members: number[]; touched: Uint8Array }[] = [];
  piecesOf.forEach((pieces, component) => {
    let group = groups.find(({ touched }) => pieces.every((piece) => !touched[piece]));
    if (!group) {
      group = { members: [], touched: new Uint8Array(pieceCount) };
      groups.push(group);
    }
    group.members.push(component);
    for (const piece of pieces) group.touched[piece] = 1;
  });
  return groups.map(({ members }) => members);
}

export const gdsw = defineCoarseSpace({
  kind: 'gdsw',
  label: 'GDSW',
  summary:
    'One function for each vertex and each edge of the non-overlapping pieces: $1$ there, $0$ on the rest of the interface, and of least energy inside.',
  citation: citations.dohrmann,
  requires: ['problem'],
  options: {},
  bytesPerNode: (_, __, { nodes }) => 400 + 18 * Math.log2(nodes),
  *build(_, { arena, problem }, { pieces }) {
    const scratch = arena.child();
    const { insides, components, piecesOf } = interfaceOf(problem, pieces.elements());
    const innerNodes = setsByLabel(scratch, insides.labels, insides.count);
    const componentNodes = setsByLabel(scratch, components.labels, components.count);
    const supports = piecesOf.map((sharing, component) => {
      const parts = [rowOf(componentNodes, component), ...sharing.map((piece) => rowOf(innerNodes, piece))];
      const nodes = new Int32Array(parts.reduce((sum, part) => sum + part.length, 0));
      parts.reduce((offset, part) => (nodes.set(part, offset), offset + part.length), 0);
      return nodes;
    });
    const functions = withValues(arena, patternOf(arena, supports, problem.neumann.rows));
    const { starts, indices, values } = functions;

    const extend = yield* harmonicExtension(scratch, problem.neumann, innerNodes);
    const field = scratch.f64(problem.neumann.rows);
    for (const group of independentGroups(piecesOf, insides.count)) {
      field.fill(0);
      for (const component of group) for (const node of rowOf(componentNodes, component)) field[node] = 1;
      extend(field);
      for (const row of group) for (let at = starts[row]; at < starts[row + 1]; at++) values[at] = field[indices[at]];
      yield;
    }
    const anchors = centresOf(problem.mesh, componentNodes);
    scratch.release();
    return { functions, anchors };
  },
});
