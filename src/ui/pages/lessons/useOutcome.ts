// Measures an experiment for the text beside it. Where it is the one on screen, the solves are those of the table.
import { useEffect, useEffectEvent, useState } from 'react';
import { messageOf } from '../../../core/shared/errors.ts';
import { runKeys } from '../../../experiment/setup/keys.ts';
import type { Setup } from '../../../experiment/setup/setup.ts';
import type { SolveResult } from '../../../experiment/solving/results.ts';
import { inspect, solve } from '../../compute/requests.ts';
import { useResults } from '../../compute/results.ts';
import { measure, type Extra, type Laboratory, type Outcome } from './script/outcome.ts';

/** The result of the run on screen with this key. Nothing, if there is no such run or it ends without one. */
const resultOnScreen = (key: string) =>
  new Promise<SolveResult | undefined>((resolve) => {
    const look = () => {
      const run = useResults.getState().runs.find((each) => each.key === key);
      if (run?.state === 'running') return;
      stop();
      resolve(run?.state === 'done' ? run.result : undefined);
    };
    const stop = useResults.subscribe(look);
    look();
  });

const laboratory = (signal: AbortSignal): Laboratory => ({
  async solve(setup, index) {
    const shown = await resultOnScreen(runKeys(setup)[index]);
    signal.throwIfAborted();
    return shown ?? solve(setup, index, { signal });
  },
  inspect: (setup, index, name, args) => inspect(setup, index, name, args, { signal }),
});

interface Measured {
  outcome?: Outcome;
  error?: string;
}

export function useOutcome(setup: Setup | undefined, extras: readonly Extra[]): Measured {
  const key = setup && [...runKeys(setup), extras.includes('line') && setup.view.at[1]].join();
  const [known, setKnown] = useState<Measured & { key?: string }>({});
  const begin = useEffectEvent((signal: AbortSignal) => {
    if (!setup) return;
    measure(setup, extras, laboratory(signal)).then(
      (outcome) => signal.aborted || setKnown({ key, outcome }),
      (error: unknown) => signal.aborted || setKnown({ key, error: messageOf(error) }),
    );
  });
  useEffect(() => {
    const controller = new AbortController();
    begin(controller.signal);
    return () => controller.abort();
  }, [key]);
  return known.key === key ? known : {};
}
