// Keeps the findings of the problem on screen, if it has any: its flow, its balance and its discretisation error.
import { messageOf } from '../../core/shared/errors.ts';
import { hasFindings } from '../../experiment/setup/flow.ts';
import { findingsKey, problemKey } from '../../experiment/setup/keys.ts';
import type { Setup } from '../../experiment/setup/setup.ts';
import { followConsent } from '../state/consent.ts';
import { currentSetup, followSetup } from '../state/experiment.ts';
import { useWorkspace } from '../state/workspace.ts';
import { seek } from './requests.ts';
import { useResults } from './results.ts';

export const useFindings = () => useResults((results) => results.findings);

async function follow(setup: Setup) {
  const isWanted = hasFindings(setup) && !useWorkspace.getState().awaitsConsent;
  const key = isWanted ? findingsKey(setup) + problemKey(setup) : undefined;
  const { found: earlier, search: previous } = useResults.getState().findings;
  if (key === previous?.key) return;
  previous?.controller.abort();
  if (key === undefined) return useResults.setState({ findings: { state: 'none' } });
  const search = { key, controller: new AbortController() };
  const { signal } = search.controller;
  useResults.setState({ findings: { state: 'running', found: earlier, search } });
  const found = await seek(setup, { signal }).catch((error: unknown) => ({ notes: [`${messageOf(error)}.`] }));
  if (!signal.aborted) useResults.setState({ findings: { state: 'done', found, search } });
}

export function stopFindings(): void {
  const { state, search } = useResults.getState().findings;
  if (state !== 'running') return;
  search?.controller.abort();
  useResults.setState({ findings: { state: 'none' } });
}

export const resumeFindings = (): void => void follow(currentSetup());

export function startFindings(): void {
  followSetup((setup) => void follow(setup));
  followConsent(resumeFindings);
}
