import type { Renumbering } from '../linalg/sparse.ts';
import { scale } from '../linalg/vectors.ts';
import { elementCorners, type Grid } from '../mesh/grid.ts';
import { pointOf, type Mesh } from '../mesh/mesh.ts';
import { Arena } from '../runtime/arena.ts';
import { checked, whereFinite, type Datum, type PlaneFunction } from '../shared/datum.ts';
import type { Elements } from './elements.ts';
import { wellNode, type Well } from './wells.ts';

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

/** ∫ φ at every node, in an array of zeros. */
export function hatIntegrals(mesh: Mesh, elements: Elements, integrals: Float64Array): Float64Array {
  if (mesh.grid) gridIntegrals(mesh.grid, integrals);
  else elementIntegrals(mesh, elements, integrals);
  return integrals;
}

export const checkedSource = (source: Datum): PlaneFunction => checked(source, 'The source f');

interface Sources {
  mesh: Mesh;
  elements: Elements;
  source: Datum;
  wells: readonly Well[];
  unknowns: Renumbering;
}

/** f(node) ∫ φ at every node, plus the wells. At a fixed node f changes no unknown, so it may be singular there. */
export function nodalLoad(arena: Arena, { mesh, elements, source, wells, unknowns }: Sources): Float64Array {
  const load = hatIntegrals(mesh, elements, arena.f64(mesh.nodeCount));
  const strict = checkedSource(source);
  const lenient = whereFinite(source);
  if (typeof source === 'number') scale(arena, strict(0, 0), load, load);
  else
    load.forEach((_, node) => (load[node] *= (unknowns.newIndex[node] < 0 ? lenient : strict)(...pointOf(mesh, node))));
  for (const { at, rate } of wells) load[wellNode(mesh, at)] += rate;
  return load;
}
