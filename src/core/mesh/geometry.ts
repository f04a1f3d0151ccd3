// What a problem is posed on, and what methods, media and views may require of it.
import type { CoarseMesh } from './coarse-mesh.ts';
import type { Grid } from './grid.ts';
import type { Mesh, Partition } from './mesh.ts';

export interface Geometry {
  mesh: Mesh;
  /** Only a grid can have one. */
  coarse?: CoarseMesh;
  /** The piece of each element. Without them, the pieces are the coarse cells. */
  pieces?: Partition;
}

/** A grid with its coarse mesh, as plain data that can be posted between threads. */
export interface GridGeometry {
  grid: Grid;
  coarse: CoarseMesh;
}

const FEATURES = {
  grid: { words: 'a whole grid of equal cells', isIn: ({ mesh }: Geometry) => mesh.grid },
  coarse: { words: 'a coarse mesh', isIn: ({ coarse }: Geometry) => coarse },
  pieces: { words: 'a coarse mesh or given pieces', isIn: ({ coarse, pieces }: Geometry) => coarse ?? pieces },
};

export type Feature = keyof typeof FEATURES;

const isFeature = (name: string): name is Feature => Object.hasOwn(FEATURES, name);

/** The refusal of an entry whose requirements this geometry does not meet, if it does not. */
export function lackFor(
  { label, requires = [] }: { label: string; requires?: readonly string[] },
  geometry: Geometry,
): string | undefined {
  const lacking = requires.filter(isFeature).find((feature) => !FEATURES[feature].isIn(geometry));
  return lacking && `"${label}" needs ${FEATURES[lacking].words}, which this mesh lacks`;
}

/** What estimates of time and memory go by. A mesh that is no grid counts as a square one of as many nodes. */
export interface Proportions {
  nodes: number;
  cells: [across: number, up: number];
  bilinear: boolean;
  /** Cells along a coarse square, and whether it is cut in two. */
  ratio: number;
  cut: boolean;
}

export function proportionsOf({ mesh: { grid, nodeCount }, coarse, pieces }: Geometry): Proportions {
  const side = Math.sqrt(nodeCount) - 1;
  return {
    nodes: nodeCount,
    cells: grid ? [grid.nx, grid.ny] : [side, side],
    bilinear: grid?.element === 'q1',
    ratio: coarse?.ratio ?? Math.max(1, side / Math.sqrt(pieces?.count ?? 1)),
    cut: coarse?.shape === 'triangles',
  };
}
