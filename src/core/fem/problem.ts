import { operatorOf, type Operator } from '../linalg/operator.ts';
import { multiplyAdd, submatrix, type Csr, type Renumbering } from '../linalg/sparse.ts';
import { gather } from '../linalg/vectors.ts';
import type { GridGeometry } from '../mesh/coarse-mesh.ts';
import { elementCorners, nodeCount, type Grid } from '../mesh/grid.ts';
import type { Arena } from '../runtime/arena.ts';
import { InputError } from '../shared/errors.ts';
import type { FixedSides } from './boundaries.ts';
import type { Conductivity } from './elements.ts';
import { assembleNeumann } from './stiffness.ts';
import { wellNode } from './wells.ts';

export interface ProblemData extends Conductivity, GridGeometry {
  fixed: FixedSides;
  /** f, as a constant or a function of the place in domain units. The load takes its values at the nodes. */
  source: number | ((x: number, y: number) => number);
  /** Point sources at the nearest node. Places are shares of the width and height. */
  wells: readonly { at: readonly [number, number]; rate: number }[];
}

/** The linear system A u = load, on the nodes that are not fixed. */
export interface Problem extends ProblemData {
  /** The stiffness matrix on all nodes. */
  neumann: Csr;
  matrix: Csr;
  operator: Operator;
  load: Float64Array;
  /** The node of each unknown, and the unknown of each node. */
  nodes: Int32Array;
  unknowns: Renumbering;
}

/** The nodes that are not fixed form a rectangle. */
export function freeNodes({ nx, ny }: Grid, { left, right, bottom, top }: FixedSides) {
  const inset = (side?: number) => Number(side !== undefined);
  const [x0, x1, y0, y1] = [inset(left), nx - inset(right), inset(bottom), ny - inset(top)];
  return { x0, x1, y0, y1, count: (x1 - x0 + 1) * (y1 - y0 + 1) };
}

function setFixedValues({ mesh: { nx, ny }, fixed }: ProblemData, field: Float64Array): void {
  if (fixed.bottom !== undefined) field.fill(fixed.bottom, 0, nx + 1);
  if (fixed.top !== undefined) field.fill(fixed.top, ny * (nx + 1));
  for (let j = 0; j <= ny; j++) {
    if (fixed.left !== undefined) field[j * (nx + 1)] = fixed.left;
    if (fixed.right !== undefined) field[j * (nx + 1) + nx] = fixed.right;
  }
}

/** f(node) ∫ φ at every node, plus the wells. */
function nodalLoad(arena: Arena, { mesh, source, wells }: ProblemData): Float64Array {
  const { nx, ny, hx, hy } = mesh;
  const corners = elementCorners[mesh.element].flat();
  const load = arena.f64(nodeCount(mesh));
  for (const [di, dj] of corners) {
    for (let j = 0; j < ny; j++) for (let i = 0, first = (j + dj) * (nx + 1) + di; i < nx; i++) load[first + i]++;
  }
  for (let j = 0, node = 0; j <= ny; j++) {
    for (let i = 0; i <= nx; i++, node++) {
      load[node] =
        (load[node] / corners.length) * hx * hy * (typeof source === 'number' ? source : source(i * hx, j * hy));
    }
  }
  for (const { at, rate } of wells) {
    const [i, j] = wellNode(mesh, at);
    load[j * (nx + 1) + i] += rate;
  }
  return load;
}

/** Unless `keepNeumann`, the Neumann matrix gives its memory back, and is assembled again if it is asked for. */
export function assemble(arena: Arena, data: ProblemData, keepNeumann = true): Problem {
  const { mesh } = data;
  const { x0, x1, y0, y1, count } = freeNodes(mesh, data.fixed);
  if (count === nodeCount(mesh)) {
    throw new InputError('No side of the domain has a fixed value, so u is only known up to a constant');
  }
  const nodes = arena.i32(count);
  const unknowns = { newIndex: arena.i32(nodeCount(mesh)).fill(-1), count };
  for (let j = y0, unknown = 0; j <= y1; j++) {
    for (let i = x0; i <= x1; i++, unknown++) unknowns.newIndex[(nodes[unknown] = j * (mesh.nx + 1) + i)] = unknown;
  }
  const holder = arena.child();
  const neumann = assembleNeumann(holder, data);
  const matrix = submatrix(arena, neumann, nodes, unknowns);
  const load = arena.f64(count);
  arena.scratch((scratch) => {
    const everywhere = nodalLoad(scratch, data);
    const lifting = scratch.f64(nodeCount(mesh));
    setFixedValues(data, lifting);
    multiplyAdd(arena, neumann, lifting, everywhere, -1);
    gather(arena, everywhere, nodes, load);
  });
  const operator = operatorOf(arena, matrix);
  let kept = keepNeumann ? neumann : undefined;
  if (!keepNeumann) holder.release();
  return {
    ...data,
    get neumann() {
      return (kept ??= assembleNeumann(arena, data));
    },
    matrix,
    operator,
    load,
    nodes,
    unknowns,
  };
}

/** A vector of unknowns as values at all nodes: zero at the fixed ones, as suits an error or a mode. */
export function onAllNodes({ mesh, nodes }: Problem, x: Float64Array): Float64Array {
  const field = new Float64Array(nodeCount(mesh));
  for (let unknown = 0; unknown < nodes.length; unknown++) field[nodes[unknown]] = x[unknown];
  return field;
}

/** The same with the boundary values, as suits a solution. */
export function withBoundaryValues(problem: Problem, x: Float64Array): Float64Array {
  const field = onAllNodes(problem, x);
  setFixedValues(problem, field);
  return field;
}
