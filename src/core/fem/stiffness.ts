import type { Csr } from '../linalg/sparse.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { Arena } from '../runtime/arena.ts';
import { elementsOf, type Conductivity, type Elements } from './elements.ts';
import { gridStiffness } from './grid-stiffness.ts';

function stiffnessByRows(arena: Arena, mesh: Mesh, elements: Elements): Csr {
  const starts = arena.i32(mesh.nodeCount + 1);
  const indices: number[] = [];
  const values: number[] = [];
  for (let node = 0; node < mesh.nodeCount; node++) {
    const row = new Map([[node, 0]]);
    mesh.forEachElementAround(node, (element) =>
      elements.forEachEdge(element, (first, second, weight) => {
        if (first !== node && second !== node) return;
        const other = first + second - node;
        row.set(other, (row.get(other) ?? 0) - weight * elements.alphaOf(element));
      }),
    );
    const columns = [...row.keys()].sort((a, b) => a - b);
    const entries = columns.map((column) => row.get(column) ?? 0);
    entries[columns.indexOf(node)] = -entries.reduce((sum, entry) => sum + entry);
    indices.push(...columns);
    values.push(...entries);
    starts[node + 1] = indices.length;
  }
  const size = mesh.nodeCount;
  return { rows: size, columns: size, starts, indices: arena.i32From(indices), values: arena.f64From(values) };
}

/** The stiffness matrix on all nodes, with no boundary condition. Its rows are sorted, and sum to zero. */
export function assembleNeumann(arena: Arena, conductivity: Conductivity): Csr {
  const { mesh } = conductivity;
  return mesh.grid
    ? gridStiffness(arena, mesh.grid, conductivity)
    : stiffnessByRows(arena, mesh, elementsOf(conductivity));
}
