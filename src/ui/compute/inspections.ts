// Pictures and spectra of the runs on screen. Views that ask the same question share one answer.
import { useEffect, useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { Grid } from '../../core/mesh/grid.ts';
import { messageOf } from '../../core/shared/errors.ts';
import type { InspectionArgs, InspectionName, InspectionResult } from '../../experiment/inspections/registry.ts';
import { gridGeometryOf } from '../../experiment/setup/setup.ts';
import { currentSetup } from '../state/experiment.ts';
import type { Priority } from './lane.ts';
import { inspect } from './requests.ts';
import { useResults, type Answer, type Run } from './results.ts';

/** Answers that no view shows any longer are kept up to this number, while their run lasts. */
const SPARE_ANSWERS = 12;

export interface Inspected<Value> {
  /** While `pending`, this is the answer to an earlier question, to be shown dimmed. */
  value?: Value;
  /** The grid whose nodes and elements the value refers to. */
  grid?: Grid;
  pending: boolean;
  error?: string;
}

interface Question {
  runKey: string;
  askers: number;
  controller: AbortController;
}

const questions = new Map<string, Question>();
function tidy() {
  const { answers } = useResults.getState();
  const live = useResults.getState().runs.map((run) => run.key);
  let spare = 0;
  for (const [key, { askers, runKey, controller }] of [...questions].reverse()) {
    if (askers > 0) continue;
    if (answers[key] && !answers[key].error && live.includes(runKey) && spare++ < SPARE_ANSWERS) continue;
    controller.abort();
    questions.delete(key);
  }
  useResults.setState({ answers: Object.fromEntries(Object.entries(answers).filter(([key]) => questions.has(key))) });
}

/** Returns the function that withdraws the question. */
function ask(index: number, { key: runKey, method }: Run, name: InspectionName, args: string, priority?: Priority) {
  const key = name + args + runKey;
  let question = questions.get(key);
  if (!question) {
    const controller = new AbortController();
    const { signal } = controller;
    questions.set(key, (question = { runKey, askers: 0, controller }));
    const { grid } = gridGeometryOf(currentSetup());
    const record = (answer: Answer) => {
      if (signal.aborted) return;
      useResults.setState(({ answers, latest }) => ({
        answers: { ...answers, [key]: answer },
        latest: { ...latest, [name + index]: answer },
      }));
    };
    inspect(currentSetup(), index, name, JSON.parse(args) as InspectionArgs<InspectionName>, { signal, priority }).then(
      (value) => record({ method, value, grid }),
      (error: unknown) => record({ method, error: messageOf(error) }),
    );
  }
  question.askers++;
  return () => {
    question.askers--;
    // An effect that runs again asks before this fires, and so keeps its question.
    setTimeout(tidy);
  };
}

interface InspectionOptions {
  priority?: Priority;
  /** Asks this solver alone. */
  only?: number;
  /** Shows what is known already, but asks nothing new yet. */
  wait?: boolean;
}

/** One entry for each solver. Each is asked once its run is done; `null` arguments ask nothing. */
export function useInspections<Name extends InspectionName>(
  name: Name,
  args: InspectionArgs<Name> | null,
  { priority, only, wait }: InspectionOptions = {},
): Inspected<InspectionResult<Name>>[] {
  const text = args && JSON.stringify(args);
  const keys = useResults(useShallow(({ runs }) => runs.map((run) => run.key)));
  const states = useResults(useShallow(({ runs }) => runs.map((run) => run.state)));
  const answers = useResults(useShallow((store) => keys.map((key) => store.answers[`${name}${text}${key}`])));
  const methods = useResults(useShallow(({ runs }) => runs.map((run) => run.method)));
  const latest = useResults(useShallow((store) => keys.map((_, index) => store.latest[name + index])));

  useEffect(() => {
    if (text === null || wait) return undefined;
    const { runs } = useResults.getState();
    const withdrawals = keys.flatMap((key, index) =>
      states[index] === 'done' && runs[index]?.key === key && (only ?? index) === index
        ? [ask(index, runs[index], name, text, priority)]
        : [],
    );
    return () => withdrawals.forEach((withdraw) => withdraw());
  }, [name, text, keys, states, priority, only, wait]);

  return useMemo(
    () =>
      states.map((state, index) => {
        if (text === null || (only ?? index) !== index) return { pending: false };
        if (state === 'failed') return { pending: false, error: 'This method did not run.' };
        if (state === 'stopped') return { pending: false, error: 'Stopped.' };
        const answer = answers[index];
        if (answer) return { value: answer.value, grid: answer.grid, error: answer.error, pending: false };
        const earlier = latest[index]?.method === methods[index] ? latest[index] : undefined;
        return { value: earlier?.value, grid: earlier?.grid, pending: true };
      }) as Inspected<InspectionResult<Name>>[],
    [states, methods, answers, latest, text, only],
  );
}

const NOTHING = { pending: false };

export function useInspection<Name extends InspectionName>(
  solverIndex: number,
  name: Name,
  args: InspectionArgs<Name> | null,
  priority?: Priority,
): Inspected<InspectionResult<Name>> {
  return useInspections(name, args, { priority, only: solverIndex })[solverIndex] ?? NOTHING;
}
