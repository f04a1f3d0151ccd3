// Functions that each piece has its own copy of on the interface.
import type { Interface } from '../decomposition/interface.ts';
import type { Tearing } from '../decomposition/tearing.ts';
import type { NodalField } from '../fem/fields.ts';
import type { Problem } from '../fem/problem.ts';
import { multiplyAdd, rowOf, setsByLabel } from '../linalg/sparse.ts';
import { rangeAlong, type Mesh } from '../mesh/mesh.ts';
import { Arena } from '../runtime/arena.ts';

export type TornFunction = (piece: number, node: number) => number;

/** The torn vector w, extended harmonically into each piece; or, as a solution, with the problem's load and fixed values. */
export function tornFunction(
  arena: Arena,
  problem: Problem,
  tearing: Tearing,
  w: Float64Array,
  isSolution = false,
): TornFunction {
  const { system, unknowns, fixed } = problem;
  const [forces, inside] = [0, 1].map(() => arena.f64(system.load.length));
  if (isSolution) forces.set(system.load);
  multiplyAdd(arena, tearing.coupling, w, forces, -1);
  tearing.condensed.insides.add(forces, inside);
  return (piece, node) => {
    const unknown = unknowns.newIndex[node];
    if (unknown < 0) return isSolution ? (fixed.get(node) ?? 0) : 0;
    return tearing.condensed.places.newIndex[unknown] < 0 ? inside[unknown] : w[tearing.placeOf(piece, node)];
  };
}

/** On the chosen elements, or on all. */
export function tornField(
  { mesh, elements }: Problem,
  { pieces }: Interface,
  valueAt: TornFunction,
  chosen?: Int32Array,
): NodalField {
  const count = chosen?.length ?? mesh.elementCount;
  const values = new Float64Array(mesh.nodesPerElement * count);
  const energyDensity = new Float64Array(count);
  const atNodes = new Float64Array(mesh.nodeCount);
  let energy = 0;
  let k = 0;
  const add = (first: number, second: number, weight: number) =>
    (energyDensity[k] += weight * (atNodes[first] - atNodes[second]) ** 2);
  for (; k < count; k++) {
    const element = chosen ? chosen[k] : k;
    for (let corner = 0; corner < mesh.nodesPerElement; corner++) {
      const node = mesh.elementNode(element, corner);
      atNodes[node] = valueAt(pieces.labels[element], node);
      values[mesh.nodesPerElement * k + corner] = atNodes[node];
    }
    elements.forEachEdge(element, add);
    energy += energyDensity[k] * elements.alphaOf(element);
    energyDensity[k] *= elements.alphaOf(element) / elements.volumeOf(element);
  }
  return { values, elements: chosen, isTorn: true, energyDensity, energy };
}

/** The elements of these pieces, ascending. */
export function elementsOfPieces({ pieces }: Interface, isChosen: (piece: number) => boolean): Int32Array {
  const chosen = Array.from({ length: pieces.count }, (_, piece) => isChosen(piece));
  const found: number[] = [];
  pieces.labels.forEach((piece, element) => chosen[piece] && found.push(element));
  return Int32Array.from(found);
}

/** The middle of each piece's bounding box, one place after another. */
export function centresOfPieces(mesh: Mesh, { pieces }: Interface, arena: Arena): Float64Array {
  const { dimension } = mesh;
  const elements = setsByLabel(arena, pieces.labels, pieces.count);
  return new Float64Array(dimension * pieces.count).map((_, k) => {
    const { min, max } = rangeAlong(mesh, rowOf(elements, Math.floor(k / dimension)), k % dimension);
    return (min + max) / 2;
  });
}

/**
 * What flows at a node of the interface from one piece into the other. It is the mean of what the first gives and the second
 * takes, so the node's own source cancels.
 */
export function flowAcross(
  { mesh, elements }: Problem,
  { pieces }: Interface,
  valueAt: TornFunction,
  node: number,
  [from, to]: number[],
): number {
  let flow = 0;
  mesh.forEachElementAround(node, (element) => {
    const piece = pieces.labels[element];
    const share = piece === from ? 0.5 : piece === to ? -0.5 : 0;
    elements.forEachEdge(element, (first, second, weight) => {
      if (first !== node && second !== node) return;
      flow +=
        share * weight * elements.alphaOf(element) * (valueAt(piece, first + second - node) - valueAt(piece, node));
    });
  });
  return flow;
}
