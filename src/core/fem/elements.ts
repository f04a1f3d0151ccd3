// The elements of any mesh, as networks of edges.
import type { Grid } from '../mesh/grid.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { cellEdges } from './cell-edges.ts';

/** The coefficient diag(α, anisotropy · α) on a mesh. */
export interface Conductivity {
  mesh: Mesh;
  /** One value for each triangle. A bilinear element takes the mean of its cell's two. */
  alpha: Float64Array;
  anisotropy: number;
}

type EdgeVisitor = (first: number, second: number, weight: number) => void;

/** An element's energy is α Σ weight (u[first] - u[second])², over its edges. */
export interface Elements {
  alphaOf(element: number): number;
  volumeOf(element: number): number;
  /** The stiffness matrix has an entry for each edge that is visited, and for no other. */
  forEachEdge(element: number, visit: EdgeVisitor): void;
  /** Every weight that some edge has. */
  weights(): number[];
}

function gridElements({ mesh, alpha, anisotropy }: Conductivity, grid: Grid): Elements {
  const types = cellEdges(grid, anisotropy);
  const offsets = [0, 1, grid.nx + 1, grid.nx + 2];
  const volume = (grid.hx * grid.hy) / types.length;
  return {
    alphaOf:
      grid.element === 'p1'
        ? (element) => alpha[element]
        : (element) => (alpha[2 * element] + alpha[2 * element + 1]) / 2,
    volumeOf: () => volume,
    forEachEdge(element, visit) {
      const corner = mesh.elementNode(element, 0);
      const edges = types[element % types.length];
      for (let k = 0; k < edges.length; k++) {
        visit(corner + offsets[edges[k].from], corner + offsets[edges[k].to], edges[k].weight);
      }
    },
    weights: () => types.flat().map(({ weight }) => weight),
  };
}

function triangleElements({ mesh, alpha, anisotropy }: Conductivity): Elements {
  const nodeOf = (element: number, corner: number) => mesh.elementNode(element, corner % 3);
  /** The side that faces a corner. */
  const side = (element: number, corner: number, axis: number) =>
    mesh.spacing[axis] *
    (mesh.coordinate(nodeOf(element, corner + 2), axis) - mesh.coordinate(nodeOf(element, corner + 1), axis));
  const volumeOf = (element: number) =>
    Math.abs(side(element, 0, 0) * side(element, 1, 1) - side(element, 0, 1) * side(element, 1, 0)) / 2;

  /** The weight is -∫ ∇φᵢ · K ∇φⱼ, where ∇φᵢ is the facing side, turned a quarter, over twice the area. */
  function forEachEdge(element: number, visit: EdgeVisitor): void {
    const volume = volumeOf(element);
    for (let corner = 0; corner < 3; corner++) {
      const alongX = side(element, corner, 1) * side(element, corner + 1, 1);
      const alongY = side(element, corner, 0) * side(element, corner + 1, 0);
      const weight = -(alongX + anisotropy * alongY) / (4 * volume);
      if (weight !== 0) visit(nodeOf(element, corner), nodeOf(element, corner + 1), weight);
    }
  }

  let weights: number[] | undefined;
  function allWeights(): number[] {
    const all: number[] = [];
    const add: EdgeVisitor = (_, __, weight) => void all.push(weight);
    for (let element = 0; element < mesh.elementCount; element++) forEachEdge(element, add);
    return all;
  }
  return { alphaOf: (element) => alpha[element], volumeOf, forEachEdge, weights: () => (weights ??= allWeights()) };
}

export const elementsOf = (conductivity: Conductivity): Elements =>
  conductivity.mesh.grid ? gridElements(conductivity, conductivity.mesh.grid) : triangleElements(conductivity);
