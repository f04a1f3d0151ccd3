// A challenge is a starting Setup, the parts of it that may change, some rules and a goal.
import { parseSetup, type Setup, type SetupInput } from '../../../../experiment/setup/setup.ts';
import { solved } from './authoring.ts';
import type { Extra, Outcome } from './outcome.ts';
import { departures, partsInWords } from './paths.ts';

export interface Condition {
  text: string;
  met: boolean;
  /** How things stand. */
  found?: string;
}

export interface Challenge {
  /** Stands in links, so it must not change, nor be that of a lesson. */
  id: string;
  title: string;
  summary: string;
  text: string;
  hint: string;
  setup: SetupInput;
  /** The paths that the player may change, and the same in words. Everything else must stay as it starts. */
  free: { paths: string[]; text: string };
  reads?: Extra[];
  /** What can be judged without a run. */
  rules?: (setup: Setup) => Condition[];
  goals: (outcome: Outcome) => Condition[];
  /** Ranks the winning attempts: less is better. */
  score: { unit: string; of: (outcome: Outcome, setup: Setup) => number };
}

export const openingOf = ({ id, title, summary, setup }: Challenge): Setup =>
  parseSetup({ ...setup, title: `${title}.`, note: summary, view: { ...setup.view, page: 'lessons', lesson: id } });

export function rulesOf(challenge: Challenge, setup: Setup): Condition[] {
  const strayed = departures(setup, openingOf(challenge), challenge.free.paths);
  const text = `Change only ${challenge.free.text}`;
  if (strayed.length > 0) return [{ text, met: false, found: `you changed ${partsInWords(strayed)}` }];
  return [{ text, met: true }, ...(challenge.rules?.(setup) ?? [])];
}

/** A run that broke down or gave up wins nothing, however long or short it was. */
export const goalsOf = (challenge: Challenge, outcome: Outcome): Condition[] => [
  ...challenge.goals(outcome),
  { text: 'Every run reaches the tolerance', met: outcome.every(solved) },
];

export const allMet = (conditions: Condition[]) => conditions.every(({ met }) => met);
