// The Setup on screen, and its history.
import { temporal } from 'zundo';
import { create } from 'zustand';
import { parameterValue, USUAL_PARAMETER } from '../../core/formula/evaluate.ts';
import { MOST_PARAMETERS } from '../../core/formula/option.ts';
import { InputError } from '../../core/shared/errors.ts';
import { fingerprint } from '../../experiment/setup/fingerprint.ts';
import { experimentKey } from '../../experiment/setup/keys.ts';
import { parameterNames, parseSetup, type Setup, type SetupInput } from '../../experiment/setup/setup.ts';
import { isBuiltIn } from '../../experiment/setup/study.ts';
import type { View } from '../../experiment/setup/view.ts';
import type { Gesture } from '../shared/gesture.ts';
import { notify } from '../shared/notices.ts';
import { useWorkspace } from './workspace.ts';

const useExperiment = create<{ setup: Setup }>()(
  temporal(() => ({ setup: parseSetup({}) }), {
    limit: 500,
    equality: (past, present) => experimentKey(past.setup) === experimentKey(present.setup),
  }),
);

export const undoHistory = useExperiment.temporal;

export const currentSetup = () => useExperiment.getState().setup;

/** The selector must return a part of the Setup or a primitive, not a new object. */
export const useSetup = <Part>(select: (setup: Setup) => Part) => useExperiment(({ setup }) => select(setup));

export const useView = <Key extends keyof View>(key: Key) => useSetup(({ view }) => view[key]);

/** Whether the link leaves this pane or control in. */
export const useShows = () => {
  const hidden = useView('hidden');
  return (part: string) => !hidden.includes(part);
};

/** Calls the listener now, and after every change. */
export function followSetup(listener: (setup: Setup) => void): () => void {
  listener(currentSetup());
  return useExperiment.subscribe(({ setup }) => listener(setup));
}

/** Parts that did not change keep their identity, so that what shows them is not drawn again. */
function sharingParts(next: Setup, before: Record<string, unknown>): Setup {
  const parts = Object.entries(next).map(([key, part]) => [
    key,
    fingerprint(part) === fingerprint(before[key]) ? before[key] : part,
  ]);
  return Object.fromEntries(parts) as Setup;
}

/** Each name in a formula gets its value. One that has gone keeps any value that the user set, as it may come back. */
function withParameters(setup: Setup): Setup {
  const names = parameterNames(setup);
  const { parameters, ...rest } = setup;
  const isWorthKeeping = (name: string) => parameterValue(parameters, name) !== USUAL_PARAMETER;
  const spare = Object.keys(parameters ?? {}).filter(isWorthKeeping);
  const swept = setup.study && !isBuiltIn(setup.study.parameter) ? [setup.study.parameter] : [];
  const kept = [...new Set([...names, ...swept, ...spare])].slice(0, 2 * MOST_PARAMETERS);
  const all = kept.map((name) => [name, parameterValue(parameters, name)]);
  return all.length > 0 ? { ...rest, parameters: Object.fromEntries(all) as Setup['parameters'] } : rest;
}

/**
 * Replaces the experiment, as one step that can be undone; so are all the changes of one gesture together.
 * An invalid Setup changes nothing: the user is told why, and the result is false.
 */
export function loadSetup(input: SetupInput, gesture?: Gesture): boolean {
  let setup: Setup;
  try {
    setup = sharingParts(withParameters(parseSetup(input)), currentSetup());
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    notify(error.message, 'error');
    return false;
  }
  const { pause, resume } = undoHistory.getState();
  if (gesture && gesture === useWorkspace.getState().gesture) pause();
  if (experimentKey(setup) !== experimentKey(currentSetup())) useWorkspace.setState({ gesture });
  useExperiment.setState({ setup });
  resume();
  return true;
}

/** Replaces some top-level keys of the Setup. */
export const edit = (change: Partial<SetupInput>, gesture?: Gesture) =>
  loadSetup({ ...currentSetup(), ...change }, gesture);

export function setView(change: Partial<View>): void {
  useExperiment.setState(({ setup }) => ({ setup: { ...setup, view: { ...setup.view, ...change } } }));
}

/** Moves through the history of the experiment, and leaves the view as it is, but for the methods' colours. */
export function travel(direction: 'undo' | 'redo'): void {
  const { view } = currentSetup();
  useWorkspace.setState({ gesture: undefined });
  undoHistory.getState()[direction]();
  setView({ ...view, colours: currentSetup().view.colours });
}
