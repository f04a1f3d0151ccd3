// Finite element functions as plain data, which can be posted between threads.
import { elementFinder } from '../mesh/mesh.ts';
import { forEachTransfer } from './boundary-terms.ts';
import type { Problem } from './problem.ts';

export interface NodalField {
  /** The nodes that `values` belong to; the function is zero at the others. Without them, all nodes. */
  nodes?: Int32Array;
  values: Float64Array;
  /** Likewise the elements that `energyDensity` belongs to, ascending: those around the nodes. */
  elements?: Int32Array;
  /** The function is discontinuous, and `values` has one for each corner of each of those elements. */
  isTorn?: true;
  /** α |∇v|². */
  energyDensity: Float64Array;
  /** ∫ α |∇v|². */
  energy: number;
}

export type SparseField = Required<Omit<NodalField, 'isTorn'>>;

type Discretisation = Pick<Problem, 'mesh' | 'elements'>;

/** `values` are at all nodes. */
function energyOf({ mesh, elements }: Discretisation, values: Float64Array, chosen?: Int32Array) {
  const energyDensity = new Float64Array(chosen?.length ?? mesh.elementCount);
  // Numbers that a closure changes are boxed, unless they are in an array.
  const sum = new Float64Array(1);
  const add = (first: number, second: number, weight: number) => {
    sum[0] += weight * (values[first] - values[second]) ** 2;
  };
  let energy = 0;
  for (let k = 0; k < energyDensity.length; k++) {
    const element = chosen ? chosen[k] : k;
    sum[0] = 0;
    elements.forEachEdge(element, add);
    const own = sum[0] * elements.alphaOf(element);
    energy += own;
    energyDensity[k] = own / elements.volumeOf(element);
  }
  return { energyDensity, energy };
}

/** A function given at all nodes. */
export const fieldOn = (problem: Discretisation, values: Float64Array): NodalField => ({
  values,
  ...energyOf(problem, values),
});

/** Returns a function that makes a field of the values at a few nodes. It costs no more than their number. */
export function sparseFields(problem: Discretisation): (nodes: Int32Array, values: Float64Array) => SparseField {
  const around = elementFinder(problem.mesh);
  const everywhere = new Float64Array(problem.mesh.nodeCount);
  return (nodes, values) => {
    const elements = around(nodes);
    nodes.forEach((node, k) => (everywhere[node] = values[k]));
    const energy = energyOf(problem, everywhere, elements);
    for (const node of nodes) everywhere[node] = 0;
    return { nodes: nodes.slice(), values: values.slice(), elements, ...energy };
  };
}

/** The energy of a field at all nodes, with the part ∮ t v² of Robin's conditions. */
export function wholeEnergy({ open }: Problem, { values, energy }: NodalField): number {
  let whole = energy;
  forEachTransfer(open, (node, weight) => (whole += weight * values[node] ** 2));
  return whole;
}
