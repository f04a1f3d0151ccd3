import type { ParameterValues } from '../formula/evaluate.ts';
import type { LinearSystem } from '../krylov/system.ts';
import { operatorOf } from '../linalg/operator.ts';
import { addToDiagonal, multiplyAdd, submatrix, type Csr, type Renumbering } from '../linalg/sparse.ts';
import { gather } from '../linalg/vectors.ts';
import type { Geometry } from '../mesh/geometry.ts';
import { elementsAround } from '../mesh/mesh.ts';
import { Arena } from '../runtime/arena.ts';
import type { Datum } from '../shared/datum.ts';
import { largestSize } from '../shared/range.ts';
import { boundaryTerms, forEachTransfer, type BoundaryTerms } from './boundary-terms.ts';
import type { Conditions } from './conditions.ts';
import { elementsOf, type Conductivity, type Elements } from './elements.ts';
import { centre, float, type Floating } from './floating.ts';
import { nodalLoad } from './load.ts';
import { assembleNeumann } from './stiffness.ts';
import type { Well } from './wells.ts';

export interface ProblemData extends Conductivity, Geometry {
  conditions: Conditions;
  source: Datum;
  wells: readonly Well[];
  /** For the formulas in a method's own options. */
  parameters?: ParameterValues;
}

/** The finite element problem behind a linear system. */
export interface Problem extends ProblemData, BoundaryTerms {
  elements: Elements;
  /** The stiffness matrix on all nodes, with Robin's conditions and no others. */
  neumann: Csr;
  /** On the nodes that are not fixed. */
  system: LinearSystem;
  /** The node of each unknown, and the unknown of each node. */
  nodes: Int32Array;
  unknowns: Renumbering;
  /** The elements that have a fixed node, ascending. */
  heldElements: Int32Array;
  /** Set if nothing fixes the level of u. All nodes are then unknowns. */
  floating?: Floating;
}

function setFixedValues({ fixed }: BoundaryTerms, field: Float64Array): void {
  for (const [node, value] of fixed) field[node] = value;
}

/** Numbers the other nodes in their own order. */
function numberUnknowns(arena: Arena, size: number, fixedNodes: number[]) {
  const count = size - fixedNodes.length;
  const nodes = arena.i32(count);
  const newIndex = arena.i32(size);
  for (const node of fixedNodes) newIndex[node] = -1;
  for (let node = 0, unknown = 0; node < size; node++) {
    if (newIndex[node] < 0) continue;
    nodes[unknown] = node;
    newIndex[node] = unknown++;
  }
  return { nodes, unknowns: { newIndex, count } };
}

function neumannOf(arena: Arena, data: ProblemData, { open }: BoundaryTerms): Csr {
  const neumann = assembleNeumann(arena, data);
  forEachTransfer(open, (node, weight) => addToDiagonal(neumann, node, weight));
  return neumann;
}

/** Unless `keepNeumann`, the Neumann matrix gives its memory back, and is assembled again if it is asked for. */
export function assemble(arena: Arena, data: ProblemData, keepNeumann = true): Problem {
  const { mesh } = data;
  const terms = boundaryTerms(mesh, data.conditions);
  const fixedNodes = [...terms.fixed.keys()];
  const floats = fixedNodes.length === 0 && terms.open.every(({ transfer }) => largestSize(transfer) === 0);
  const { nodes, unknowns } = numberUnknowns(arena, mesh.nodeCount, fixedNodes);
  const elements = elementsOf(data);
  const holder = arena.child();
  const neumann = neumannOf(holder, data, terms);
  const matrix = submatrix(arena, neumann, nodes, unknowns);
  const load = arena.f64(unknowns.count);
  arena.scratch((scratch) => {
    const everywhere = nodalLoad(scratch, { ...data, elements, unknowns });
    for (const { nodes: along, given, transfer, outside } of terms.open) {
      along.forEach((node, k) => (everywhere[node] += given[k] + transfer[k] * outside[k]));
    }
    const lifting = scratch.f64(mesh.nodeCount);
    setFixedValues(terms, lifting);
    multiplyAdd(arena, neumann, lifting, everywhere, -1);
    gather(arena, everywhere, nodes, load);
  });
  const floating = floats ? float(data, elements, load) : undefined;
  if (floating) addToDiagonal(matrix, floating.tie.node, floating.tie.weight);
  const system = { matrix, operator: operatorOf(arena, matrix), load };
  let kept = keepNeumann ? neumann : undefined;
  if (!keepNeumann) holder.release();
  return {
    ...data,
    ...terms,
    elements,
    get neumann() {
      return (kept ??= neumannOf(arena, data, terms));
    },
    system,
    nodes,
    unknowns,
    heldElements: elementsAround(mesh, fixedNodes),
    floating,
  };
}

/** A vector of unknowns as values at all nodes: zero at the fixed ones, as suits an error or a mode. */
export function onAllNodes({ mesh, nodes }: Problem, x: Float64Array): Float64Array {
  const field = new Float64Array(mesh.nodeCount);
  for (let unknown = 0; unknown < nodes.length; unknown++) field[nodes[unknown]] = x[unknown];
  return field;
}

/** The same with the boundary values, or with mean zero if the problem floats, as suits a solution. */
export function withBoundaryValues(problem: Problem, x: Float64Array): Float64Array {
  const field = onAllNodes(problem, x);
  setFixedValues(problem, field);
  return centre(problem.floating, field);
}
