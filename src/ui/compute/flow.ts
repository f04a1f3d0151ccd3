// Keeps the flow through the medium on screen, if the Setup has one.
import { create } from 'zustand';
import { hasFlow } from '../../experiment/setup/flow.ts';
import { problemKey } from '../../experiment/setup/keys.ts';
import type { Setup } from '../../experiment/setup/setup.ts';
import type { Flow } from '../../experiment/solving/results.ts';
import { useAwaitingConsent } from '../state/consent.ts';
import { currentSetup, followSetup } from '../state/experiment.ts';
import { findFlow } from './pool.ts';

interface KnownFlow {
  /** `none`: the Setup has no flow, or it is not being sought. `unknown`: it could not be found. */
  state: 'none' | 'running' | 'done' | 'unknown';
  /** Until the state is `done`, this belongs to an earlier experiment, and is shown dimmed. */
  flow?: Flow;
}

export const useFlow = create<KnownFlow>(() => ({ state: 'none' }));

let sought: { key: string; controller: AbortController } | undefined;

async function follow(setup: Setup) {
  const isWanted = hasFlow(setup) && !useAwaitingConsent.getState();
  const key = isWanted ? problemKey(setup) : undefined;
  if (key === sought?.key) return;
  sought?.controller.abort();
  sought = key === undefined ? undefined : { key, controller: new AbortController() };
  if (!sought) return useFlow.setState({ state: 'none', flow: undefined });
  const { signal } = sought.controller;
  useFlow.setState({ state: 'running' });
  // Whatever is wrong with the Setup itself, the runs report.
  const flow = await findFlow(setup, { signal }).catch(() => null);
  if (!signal.aborted) useFlow.setState({ state: flow ? 'done' : 'unknown', flow: flow ?? undefined });
}

export function stopFlow(): void {
  if (useFlow.getState().state !== 'running') return;
  sought?.controller.abort();
  sought = undefined;
  useFlow.setState({ state: 'none', flow: undefined });
}

export const resumeFlow = (): void => void follow(currentSetup());

export function startFlow(): void {
  followSetup((setup) => void follow(setup));
  useAwaitingConsent.subscribe(() => queueMicrotask(resumeFlow));
}
