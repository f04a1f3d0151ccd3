import { useShallow } from 'zustand/react/shallow';
import type { Place } from '../../core/mesh/mesh.ts';
import { methodNames } from '../../experiment/setup/methods.ts';
import type { SetupInput } from '../../experiment/setup/setup.ts';
import { notify } from '../shared/notices.ts';
import { paletteColour, palettePlaces } from '../shared/palette.ts';
import { currentSetup, edit, useSetup } from './experiment.ts';

/** The page adds methods up to this number. A link may hold more. */
export const MOST_METHODS = 6;

export const useMethodColours = () =>
  useSetup(useShallow(({ solvers, view }) => palettePlaces(solvers.length, view.colours).map(paletteColour)));

/** A view may still show a method for a moment after it has been removed. */
export const useMethodColour = (method: number) => useMethodColours()[method] ?? paletteColour(method);

export const useMethodNames = () => useSetup(useShallow(methodNames));

/** The index of the method that overlays and single pictures belong to. */
export const useChosenMethod = () => useSetup(({ view, solvers }) => Math.min(view.method, solvers.length - 1));

export const useChosenPlace = () =>
  useSetup(useShallow(({ view: { at }, mesh: { cells } }): Place => [at[0] * cells[0], at[1] * cells[1]]));

/** Adds a method beside the others, and says whether it could. */
export function addMethod(solver: NonNullable<SetupInput['solvers']>[number]): boolean {
  const { solvers } = currentSetup();
  if (solvers.length < MOST_METHODS) return edit({ solvers: [...solvers, solver] });
  notify('Six methods at most can be compared. Remove one first.', 'error');
  return false;
}

export function removeMethod(index: number): void {
  const { solvers, view } = currentSetup();
  const method = view.method > index ? view.method - 1 : view.method;
  const places = palettePlaces(solvers.length, view.colours).toSpliced(index, 1);
  const colours = places.every((place, k) => place === k) ? undefined : places;
  edit({ solvers: solvers.toSpliced(index, 1), view: { ...view, method, colours } });
}
