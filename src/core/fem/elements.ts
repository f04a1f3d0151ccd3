// The elements of any mesh, as networks of edges.
import type { Grid } from '../mesh/grid.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { cellEdges } from './cell-edges.ts';
import { principalAxes, tensorOn, type Anisotropy } from './tensor.ts';

/** The coefficient on a mesh. */
export interface Conductivity {
  mesh: Mesh;
  /** One value for each triangle. A bilinear element takes the mean of its cell's two. */
  alpha: Float64Array;
  anisotropy: Anisotropy;
}

type EdgeVisitor = (first: number, second: number, weight: number) => void;

/** An element's energy is α Σ weight (u[first] - u[second])², over its edges. */
export interface Elements {
  alphaOf(element: number): number;
  volumeOf(element: number): number;
  /** The stiffness matrix has an entry for each edge that is visited, and for no other. */
  forEachEdge(element: number, visit: EdgeVisitor): void;
  weights(): Weights;
}

export interface Weights {
  /** The maximum principle may then fail. */
  someNegative: boolean;
  /** For α = 1, about the least conductance that any two neighbours have between them. */
  weakest: number;
}

/** Of the first `count` elements. They are looked at once, when first asked for. */
function weightsOf({ anisotropy }: Conductivity, forEachEdge: Elements['forEachEdge'], count: number): () => Weights {
  let known: Weights | undefined;
  function measure(): Weights {
    const found = { someNegative: false, weakest: Infinity };
    const look: EdgeVisitor = (_, __, weight) => {
      found.someNegative ||= weight < 0;
      if (weight > 0) found.weakest = Math.min(found.weakest, weight);
    };
    for (let element = 0; element < count; element++) forEachEdge(element, look);
    if (typeof anisotropy === 'number') return found;
    // A weight may pass through zero as the tensor turns, while the element still conducts.
    const weak = anisotropy.xx.reduce(
      (least, _, k) => Math.min(least, principalAxes(tensorOn(anisotropy, k)).weak),
      Infinity,
    );
    return { ...found, weakest: Math.max(found.weakest, weak / 2) };
  }
  return () => (known ??= measure());
}

function gridElements(conductivity: Conductivity, grid: Grid): Elements {
  const { mesh, alpha, anisotropy } = conductivity;
  const types = cellEdges(grid, alpha, anisotropy);
  const offsets = [0, 1, grid.nx + 1, grid.nx + 2];
  const volume = (grid.hx * grid.hy) / types.length;
  function forEachEdge(element: number, visit: EdgeVisitor): void {
    const corner = mesh.elementNode(element, 0);
    const edges = types[element % types.length];
    for (let k = 0; k < edges.length; k++) {
      visit(corner + offsets[edges[k].from], corner + offsets[edges[k].to], edges[k].weightOn(element));
    }
  }
  return {
    alphaOf:
      grid.element === 'p1'
        ? (element) => alpha[element]
        : (element) => (alpha[2 * element] + alpha[2 * element + 1]) / 2,
    volumeOf: () => volume,
    forEachEdge,
    weights: weightsOf(conductivity, forEachEdge, typeof anisotropy === 'number' ? types.length : mesh.elementCount),
  };
}

function triangleElements(conductivity: Conductivity): Elements {
  const { mesh, alpha, anisotropy } = conductivity;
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
    const { xx, xy, yy } = tensorOn(anisotropy, element);
    for (let corner = 0; corner < 3; corner++) {
      const alongX = side(element, corner, 1) * side(element, corner + 1, 1);
      const alongY = side(element, corner, 0) * side(element, corner + 1, 0);
      const mixed =
        side(element, corner, 0) * side(element, corner + 1, 1) +
        side(element, corner, 1) * side(element, corner + 1, 0);
      const weight = -(xx * alongX + yy * alongY - xy * mixed) / (4 * volume);
      if (weight !== 0) visit(nodeOf(element, corner), nodeOf(element, corner + 1), weight);
    }
  }

  const weights = weightsOf(conductivity, forEachEdge, mesh.elementCount);
  return { alphaOf: (element) => alpha[element], volumeOf, forEachEdge, weights };
}

export const elementsOf = (conductivity: Conductivity): Elements =>
  conductivity.mesh.grid ? gridElements(conductivity, conductivity.mesh.grid) : triangleElements(conductivity);
