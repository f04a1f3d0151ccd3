import { elementCorners, type Grid } from '../mesh/grid.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { Arena } from '../runtime/arena.ts';
import type { Elements } from './elements.ts';
import { wellNode, type Well } from './wells.ts';

/** A constant, or a function of the place in domain units. The load takes its values at the nodes. */
export type Source = number | ((x: number, y: number) => number);

function gridIntegrals(grid: Grid, integrals: Float64Array): void {
  const { nx, ny, hx, hy } = grid;
  const corners = elementCorners[grid.element].flat();
  for (const [di, dj] of corners) {
    for (let j = 0; j < ny; j++) for (let i = 0, first = (j + dj) * (nx + 1) + di; i < nx; i++) integrals[first + i]++;
  }
  for (let node = 0; node < integrals.length; node++) integrals[node] = (integrals[node] / corners.length) * hx * hy;
}

function elementIntegrals(mesh: Mesh, elements: Elements, integrals: Float64Array): void {
  for (let element = 0; element < mesh.elementCount; element++) {
    const share = elements.volumeOf(element) / mesh.nodesPerElement;
    for (let corner = 0; corner < mesh.nodesPerElement; corner++) integrals[mesh.elementNode(element, corner)] += share;
  }
}

/** f(node) ∫ φ at every node, plus the wells. */
export function nodalLoad(
  arena: Arena,
  mesh: Mesh,
  elements: Elements,
  source: Source,
  wells: readonly Well[],
): Float64Array {
  const load = arena.f64(mesh.nodeCount);
  if (mesh.grid) gridIntegrals(mesh.grid, load);
  else elementIntegrals(mesh, elements, load);
  const position = (node: number, axis: number) => mesh.coordinate(node, axis) * mesh.spacing[axis];
  for (let node = 0; node < load.length; node++) {
    load[node] *= typeof source === 'number' ? source : source(position(node, 0), position(node, 1));
  }
  for (const { at, rate } of wells) load[wellNode(mesh, at)] += rate;
  return load;
}
