// All that has been computed for the experiment on screen. The other files of this folder write it, and views read it.
import { create } from 'zustand';
import type { MediumPicture } from '../../browser/pictures/medium-picture.ts';
import type { Grid } from '../../core/mesh/grid.ts';
import type { Sought } from '../../experiment/solving/findings.ts';
import type { RunEvent, SolveResult } from '../../experiment/solving/results.ts';
import type { Plan } from '../../experiment/study/plan.ts';
import type { Outcomes } from '../../experiment/study/summary.ts';

export interface Run {
  key: string;
  /** The method's own name. Earlier results stand in only for a method of the same name. */
  method: string;
  state: 'running' | 'done' | 'failed' | 'stopped';
  /** Until the state is `done`, this is the result of an earlier experiment, to be shown dimmed. */
  result?: SolveResult;
  progress?: RunEvent;
  /** It has run long enough to show its stage and Stop. */
  slow?: boolean;
  error?: string;
  /** The Setup is at fault, so running it again would not help. */
  refused?: boolean;
}

export interface KnownFindings {
  /** `none`: the Setup has no findings, or they are not being sought. */
  state: 'none' | 'running' | 'done';
  /** Until the state is `done`, they belong to an earlier experiment, and are shown dimmed. */
  found?: Sought;
  /** What is known or sought, and the way to give up the search. */
  search?: { key: string; controller: AbortController };
}

export interface KnownMedium {
  picture?: MediumPicture;
  pending: boolean;
  error?: string;
}

/** To an inspection. */
export interface Answer {
  /** The own name of the method that gave it. */
  method: string;
  value?: unknown;
  grid?: Grid;
  error?: string;
}

interface Results {
  medium: KnownMedium;
  /** One for each solver. */
  runs: Run[];
  findings: KnownFindings;
  /** By question, and by inspection and solver. */
  answers: Record<string, Answer | undefined>;
  latest: Record<string, Answer | undefined>;
  /** The study on screen, for the Export menu. */
  study?: { plan: Plan; outcomes: Outcomes };
}

export const useResults = create<Results>(() => ({
  medium: { pending: true },
  runs: [],
  findings: { state: 'none' },
  answers: {},
  latest: {},
}));
