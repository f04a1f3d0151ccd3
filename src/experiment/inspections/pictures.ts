// Fields that the page draws. All of it is plain data that can be posted between threads.
import type { Window } from '../../core/mesh/grid.ts';

/** A place in the domain, in fine cells from the bottom left. */
export type Place = [x: number, y: number];

/** A finite element function on a window of the mesh; it is zero outside. */
export interface NodalField {
  window: Window;
  /** (width + 1) (height + 1) values, x fastest. */
  values: Float64Array;
  /** α |∇v|² on the window's 2 · width · height triangles. */
  energyDensity: Float64Array;
  /** ∫ α |∇v|². */
  energy: number;
}

/** A set of fine triangles, such as a subdomain or a support. */
export interface Region {
  window: Window;
  /** 1 for each of the window's 2 · width · height triangles that belongs to the set. */
  triangles: Uint8Array;
}

export interface BasisPicture extends NodalField {
  /** The coarse node, or the centre of the subdomain, that the function belongs to. */
  anchor: Place;
  /** How many functions share this anchor, and which of them this is. */
  count: number;
  rank: number;
  support: Region;
}
