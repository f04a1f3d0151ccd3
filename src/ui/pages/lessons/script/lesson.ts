// What a lesson is made of. docs/teaching.md says how to write one.
import { parseSetup, type Setup, type SetupInput } from '../../../../experiment/setup/setup.ts';
import type { Extra, Outcome } from './outcome.ts';
import { changed, departures, type Changes } from './paths.ts';

export interface Step {
  title: string;
  /** The experiment that the step loads. Its `note` stands above the panes, and says where to look. */
  setup: SetupInput;
  /** What the step reads beyond the solves. By default, the spectrum. */
  reads?: Extra[];
  text: (before: Outcome) => string;
  /** `answer` counts from 0. */
  predict: { question: string; choices: string[]; answer: number };
  /**
   * `set` holds the change by path, and the page shows the control of each path.
   * If it sets `paint`, any paint counts that makes the claim come true.
   */
  task: { text: string; set: Changes };
  /** What the explanation asserts. The page shows the explanation only if this holds, and a test checks that it does. */
  claim: (before: Outcome, after: Outcome) => boolean;
  explanation: (before: Outcome, after: Outcome) => string;
}

export interface Lesson {
  /** Stands in links, so it must not change. */
  id: string;
  title: string;
  summary: string;
  minutes: number;
  /** The step whose medium is the lesson's thumbnail. */
  cover: number;
  steps: Step[];
  /** Closes the last step. */
  moral: string;
  sources: string[];
}

export const extrasOf = (step: Step): Extra[] => step.reads ?? ['spectrum'];

export function startOf(lesson: Lesson, index: number): Setup {
  const { title, setup } = lesson.steps[index];
  const view = { ...setup.view, page: 'lessons', lesson: lesson.id, lessonStep: index };
  return parseSetup({ ...setup, title: title.endsWith('?') ? title : `${title}.`, view });
}

export const isPainting = ({ task }: Step) => 'paint' in task.set;

/** Whether the Setup is one on which the step's claim should be tried. */
export function isAttempt(step: Step, start: Setup, setup: Setup): boolean {
  if (isPainting(step)) return departures(setup, start).length > 0 && departures(setup, start, ['paint']).length === 0;
  return departures(setup, changed(start, step.task.set)).length === 0;
}
