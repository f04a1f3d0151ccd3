// Keeps the flow through the medium on screen, if the Setup has one.
import { hasFlow } from '../../experiment/setup/flow.ts';
import { problemKey } from '../../experiment/setup/keys.ts';
import type { Setup } from '../../experiment/setup/setup.ts';
import { followConsent } from '../state/consent.ts';
import { currentSetup, followSetup } from '../state/experiment.ts';
import { useWorkspace } from '../state/workspace.ts';
import { findFlow } from './requests.ts';
import { useResults } from './results.ts';

export const useFlow = () => useResults((results) => results.flow);

async function follow(setup: Setup) {
  const key = hasFlow(setup) && !useWorkspace.getState().awaitsConsent ? problemKey(setup) : undefined;
  const { flow: earlier, search: previous } = useResults.getState().flow;
  if (key === previous?.key) return;
  previous?.controller.abort();
  if (key === undefined) return useResults.setState({ flow: { state: 'none' } });

  const search = { key, controller: new AbortController() };
  const { signal } = search.controller;
  useResults.setState({ flow: { state: 'running', flow: earlier, search } });
  // Whatever is wrong with the Setup itself, the runs report.
  const flow = await findFlow(setup, { signal }).catch(() => null);
  if (!signal.aborted)
    useResults.setState({ flow: { state: flow ? 'done' : 'unknown', flow: flow ?? undefined, search } });
}

export function stopFlow(): void {
  const { state, search } = useResults.getState().flow;
  if (state !== 'running') return;
  search?.controller.abort();
  useResults.setState({ flow: { state: 'none' } });
}

export const resumeFlow = (): void => void follow(currentSetup());

export function startFlow(): void {
  followSetup((setup) => void follow(setup));
  followConsent(resumeFlow);
}
