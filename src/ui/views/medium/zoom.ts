import { create } from 'zustand';
import type { Grid, Window } from '../../../core/mesh/grid.ts';
import { clamp } from '../../../core/shared/range.ts';
import { currentSetup } from '../../state/experiment.ts';

const FEWEST_CELLS = 8;

/** The part of the medium on screen: its corner and its side, as shares of the whole. */
interface Zoom {
  x: number;
  y: number;
  side: number;
}

export const useZoom = create<Zoom>(() => ({ x: 0, y: 0, side: 1 }));

const show = (x: number, y: number, side: number) =>
  useZoom.setState({ x: clamp(x, 0, 1 - side), y: clamp(y, 0, 1 - side), side });

export const windowOf = ({ x, y, side }: Zoom, { nx, ny }: Grid): Window => ({
  x: x * nx,
  y: y * ny,
  width: side * nx,
  height: side * ny,
});

/** Magnifies about a point, given as shares of the part on screen. */
export function zoomBy(factor: number, [across, up] = [0.5, 0.5]): void {
  const { x, y, side } = useZoom.getState();
  const next = Math.min(1, Math.max(side / factor, FEWEST_CELLS / Math.max(...currentSetup().mesh.cells)));
  show(x + across * (side - next), y + up * (side - next), next);
}

/** Moves the view by shares of the part on screen. */
export function panBy(across: number, up: number): void {
  const { x, y, side } = useZoom.getState();
  show(x + across * side, y + up * side, side);
}

/** Pans just enough to show a point, given as shares of the whole. */
export function reveal(across: number, up: number): void {
  const { x, y, side } = useZoom.getState();
  show(clamp(x, across - 0.95 * side, across - 0.05 * side), clamp(y, up - 0.95 * side, up - 0.05 * side), side);
}

export const resetZoom = () => show(0, 0, 1);
