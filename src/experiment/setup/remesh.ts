import type { Setup } from './setup.ts';

/** The changes that put a Setup on another mesh, with its paint and given values stretched to fit. */
export function remesh(
  { mesh, paint, medium }: Setup,
  cells: [number, number],
): Pick<Setup, 'mesh' | 'paint' | 'medium'> {
  const old = mesh.cells;
  // A repeated stroke belongs to the coarse cell, which keeps its number of fine cells.
  const pinned = paint.map((stroke) =>
    stroke.cells || (stroke.repeat && stroke.tool !== 'fill') ? stroke : { ...stroke, cells: old },
  );
  const needsShape = medium.kind === 'values' && !medium.shape;
  return { mesh: { ...mesh, cells }, paint: pinned, medium: needsShape ? { ...medium, shape: old } : medium };
}
