import type { LinearSystem } from '../krylov/system.ts';
import { operatorOf } from '../linalg/operator.ts';
import { multiplyAdd, submatrix, type Csr, type Renumbering } from '../linalg/sparse.ts';
import { gather } from '../linalg/vectors.ts';
import type { Geometry } from '../mesh/geometry.ts';
import { elementsAround } from '../mesh/mesh.ts';
import { Arena } from '../runtime/arena.ts';
import { InputError } from '../shared/errors.ts';
import type { FixedValues } from './boundaries.ts';
import { elementsOf, type Conductivity, type Elements } from './elements.ts';
import { nodalLoad, type Source } from './load.ts';
import { assembleNeumann } from './stiffness.ts';
import type { Well } from './wells.ts';

export interface ProblemData extends Conductivity, Geometry {
  fixed: FixedValues;
  source: Source;
  wells: readonly Well[];
}

/** The finite element problem behind a linear system. */
export interface Problem extends ProblemData {
  elements: Elements;
  /** The stiffness matrix on all nodes. */
  neumann: Csr;
  /** On the nodes that are not fixed. */
  system: LinearSystem;
  /** The node of each unknown, and the unknown of each node. */
  nodes: Int32Array;
  unknowns: Renumbering;
  /** The elements that have a fixed node, ascending. */
  heldElements: Int32Array;
}

function fixedParts({ mesh, fixed }: ProblemData): { nodes: Int32Array; value: number }[] {
  const unknown = Object.keys(fixed).find((name) => !mesh.boundaryNames.includes(name));
  if (unknown !== undefined) throw new InputError(`The mesh has no boundary called "${unknown}"`);
  return mesh.boundaryNames.flatMap((name) => {
    const value = fixed[name];
    return value === undefined ? [] : { nodes: mesh.boundary(name), value };
  });
}

function setFixedValues(data: ProblemData, field: Float64Array): void {
  for (const { nodes, value } of fixedParts(data)) for (const node of nodes) field[node] = value;
}

/** Numbers the other nodes in their own order. */
function numberUnknowns(arena: Arena, size: number, fixedNodes: Set<number>) {
  const count = size - fixedNodes.size;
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

/** Unless `keepNeumann`, the Neumann matrix gives its memory back, and is assembled again if it is asked for. */
export function assemble(arena: Arena, data: ProblemData, keepNeumann = true): Problem {
  const { mesh, source, wells } = data;
  const fixedNodes = new Set(fixedParts(data).flatMap(({ nodes }) => [...nodes]));
  if (fixedNodes.size === 0) {
    throw new InputError('No side of the domain has a fixed value, so u is only known up to a constant');
  }
  const { nodes, unknowns } = numberUnknowns(arena, mesh.nodeCount, fixedNodes);
  const elements = elementsOf(data);

  const holder = arena.child();
  const neumann = assembleNeumann(holder, data);
  const matrix = submatrix(arena, neumann, nodes, unknowns);
  const load = arena.f64(unknowns.count);
  arena.scratch((scratch) => {
    const everywhere = nodalLoad(scratch, mesh, elements, source, wells);
    const lifting = scratch.f64(mesh.nodeCount);
    setFixedValues(data, lifting);
    multiplyAdd(arena, neumann, lifting, everywhere, -1);
    gather(arena, everywhere, nodes, load);
  });
  const system = { matrix, operator: operatorOf(arena, matrix), load };
  let kept = keepNeumann ? neumann : undefined;
  if (!keepNeumann) holder.release();
  return {
    ...data,
    elements,
    get neumann() {
      return (kept ??= assembleNeumann(arena, data));
    },
    system,
    nodes,
    unknowns,
    heldElements: elementsAround(mesh, [...fixedNodes]),
  };
}

/** A vector of unknowns as values at all nodes: zero at the fixed ones, as suits an error or a mode. */
export function onAllNodes({ mesh, nodes }: Problem, x: Float64Array): Float64Array {
  const field = new Float64Array(mesh.nodeCount);
  for (let unknown = 0; unknown < nodes.length; unknown++) field[nodes[unknown]] = x[unknown];
  return field;
}

/** The same with the boundary values, as suits a solution. */
export function withBoundaryValues(problem: Problem, x: Float64Array): Float64Array {
  const field = onAllNodes(problem, x);
  setFixedValues(problem, field);
  return field;
}
