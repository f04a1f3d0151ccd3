// A link is opened unseen, so one that asks for much work waits for the user's word.
import { unknownsOf } from '../../experiment/setup/methods.ts';
import type { Setup } from '../../experiment/setup/setup.ts';
import { useWorkspace } from './workspace.ts';

const COSTLY_UNKNOWNS = 1e6;
/** So many strokes cost at most about as much as one solve. */
const STROKES_PER_SOLVE = 100;

export const isCostly = (setup: Setup) =>
  unknownsOf(setup) * (setup.solvers.length + setup.paint.length / STROKES_PER_SOLVE) > COSTLY_UNKNOWNS;

export const useAwaitingConsent = () => useWorkspace((workspace) => workspace.awaitsConsent);

/** Calls the listener once the Setup that came with the question, or with its answer, is in place too. */
export const followConsent = (listener: () => void) =>
  useWorkspace.subscribe((now, before) => now.awaitsConsent !== before.awaitsConsent && queueMicrotask(listener));
