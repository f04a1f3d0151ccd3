// Dohrmann and Widlund's order on the interface's components, by the pieces that share them.
import { componentsByPiece, type Interface } from './interface.ts';
import { includesAll } from './vertices.ts';

/**
 * A component is a coarse node if no other has all its pieces and more. It is then its own ancestor. Those of any other
 * component are the coarse nodes that have.
 */
export function ancestorsOf(cut: Interface): number[][] {
  const { piecesOf } = cut;
  const byPiece = componentsByPiece(cut);
  const above = piecesOf.map((own) =>
    byPiece[own[0]].filter((other) => piecesOf[other].length > own.length && includesAll(piecesOf[other], own)),
  );
  const isCoarseNode = (component: number) => above[component].length === 0;
  return above.map((others, component) => (isCoarseNode(component) ? [component] : others.filter(isCoarseNode)));
}
