// A link is opened unseen, so one that asks for much work waits for the user's word.
import { create } from 'zustand';
import { unknownsOf } from '../../experiment/setup/methods.ts';
import type { Setup } from '../../experiment/setup/setup.ts';

const COSTLY_UNKNOWNS = 1e6;
/** So many strokes cost at most about as much as one solve. */
const STROKES_PER_SOLVE = 100;

export const isCostly = (setup: Setup) =>
  unknownsOf(setup) * (setup.solvers.length + setup.paint.length / STROKES_PER_SOLVE) > COSTLY_UNKNOWNS;

export const useAwaitingConsent = create<boolean>(() => false);
