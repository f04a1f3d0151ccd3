// Choosing the method, the place and the option that a view is about.
import type { Place } from '../../../core/mesh/mesh.ts';
import { clamp } from '../../../core/shared/range.ts';
import { thresholdOf, withThreshold } from '../../../experiment/setup/methods.ts';
import type { SolverSpec } from '../../../experiment/setup/setup.ts';
import { toPlace } from '../../render/canvas/canvas.ts';
import { useFrame } from '../../render/canvas/Figure.tsx';
import type { Gesture } from '../../shared/gesture.ts';
import { currentSetup, edit, useSetup } from '../../state/experiment.ts';
import { methodWhere, type MethodTest } from './applies.ts';
import './structure.css';

export const useMethodWhere = (test: MethodTest) => useSetup((setup) => methodWhere(setup, test));

/** A place in fine cells, as the view holds it. */
export function sharesOf([x, y]: Place): Place {
  const [nx, ny] = currentSetup().mesh.cells;
  return [clamp(x / nx, 0, 1), clamp(y / ny, 0, 1)];
}

export function editCoarseSpace(method: number, change: object, gesture?: Gesture): void {
  const { solvers } = currentSetup();
  const solver = solvers[method];
  if (solver.kind !== 'schwarz') return;
  const changed = { ...solver, coarseSpace: { ...solver.coarseSpace, ...change } } as SolverSpec;
  edit({ solvers: solvers.with(method, changed) }, gesture);
}

export const useThreshold = (method: number) =>
  useSetup(({ solvers }) => (solvers[method] && thresholdOf(solvers[method])) ?? 0);

export function setThreshold(method: number, threshold: number): void {
  const { solvers } = currentSetup();
  const changed = withThreshold(solvers[method], threshold);
  if (changed) edit({ solvers: solvers.with(method, changed) });
}

/** Makes a Figure clickable. The medium's own tools choose a place by keyboard. */
export function PlacePicker({ onPick }: { onPick: (place: Place) => void }) {
  const frame = useFrame();
  return (
    <div
      className="place-picker"
      style={frame.box}
      role="presentation"
      onClick={({ nativeEvent: { offsetX, offsetY } }) =>
        onPick(toPlace(frame, { left: frame.box.left + offsetX, top: frame.box.top + offsetY }))
      }
    />
  );
}
