import type { Grid, Window } from '../../../core/mesh/grid.ts';
import { clamp } from '../../../core/shared/range.ts';
import { currentSetup } from '../../state/experiment.ts';
import { useWorkspace, type Zoom } from '../../state/workspace.ts';

const FEWEST_CELLS = 8;

export const useZoom = () => useWorkspace((workspace) => workspace.zoom);

const show = (x: number, y: number, side: number) =>
  useWorkspace.setState({ zoom: { x: clamp(x, 0, 1 - side), y: clamp(y, 0, 1 - side), side } });

export const windowOf = ({ x, y, side }: Zoom, { nx, ny }: Grid): Window => ({
  x: x * nx,
  y: y * ny,
  width: side * nx,
  height: side * ny,
});

/** Magnifies about a point, given as shares of the part on screen. */
export function zoomBy(factor: number, [across, up] = [0.5, 0.5]): void {
  const { x, y, side } = useWorkspace.getState().zoom;
  const next = Math.min(1, Math.max(side / factor, FEWEST_CELLS / Math.max(...currentSetup().mesh.cells)));
  show(x + across * (side - next), y + up * (side - next), next);
}

/** Moves the view by shares of the part on screen. */
export function panBy(across: number, up: number): void {
  const { x, y, side } = useWorkspace.getState().zoom;
  show(x + across * side, y + up * side, side);
}

/** Pans just enough to show a point, given as shares of the whole. */
export function reveal(across: number, up: number): void {
  const { x, y, side } = useWorkspace.getState().zoom;
  show(clamp(x, across - 0.95 * side, across - 0.05 * side), clamp(y, up - 0.95 * side, up - 0.05 * side), side);
}

export const resetZoom = () => show(0, 0, 1);
