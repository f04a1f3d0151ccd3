// One step: read, predict, do, and see why.
import { Check, RotateCcw, X } from 'lucide-react';
import { useEffect, useMemo, useState } from 'react';
import type { Setup } from '../../../experiment/setup/setup.ts';
import { keepingBare } from '../../state/address.ts';
import { currentSetup, loadSetup, useSetup } from '../../state/experiment.ts';
import { arrive } from './Frame.tsx';
import { PathControls } from './PathControls.tsx';
import { record, stepKey, useProgress } from './progress.ts';
import { Line, Prose } from './Prose.tsx';
import { extrasOf, isAttempt, isPainting, startOf, type Lesson, type Step } from './script/lesson.ts';
import { awaited, type Outcome } from './script/outcome.ts';
import { changed, departures, partsInWords } from './script/paths.ts';
import { useOutcome } from './useOutcome.ts';

interface PredictionProps {
  predict: Step['predict'];
  chosen?: number;
  revealed: boolean;
  onChoose: (choice: number) => void;
}

function Prediction({ predict: { question, choices, answer }, chosen, revealed, onChoose }: PredictionProps) {
  return (
    <fieldset className="lesson-card" disabled={revealed}>
      <legend>
        <span className="eyebrow">Predict</span> <Line text={question} />
      </legend>
      {choices.map((choice, k) => {
        const mark = !revealed ? undefined : k === answer ? 'right' : k === chosen ? 'wrong' : undefined;
        return (
          <label key={k} className="choice" data-mark={mark}>
            <input type="radio" name="prediction" checked={k === chosen} onChange={() => onChoose(k)} />
            <span>
              <Line text={choice} />
            </span>
            {mark === 'right' && <Check className="push" role="img" aria-label="What happened" />}
            {mark === 'wrong' && <X className="push" role="img" aria-label="Not what happened" />}
          </label>
        );
      })}
    </fieldset>
  );
}

/** The outcome of the task, which stays while the student explores further. */
function useTask(step: Step, start: Setup, before?: Outcome) {
  const setup = useSetup((whole) => whole);
  const attempt = isAttempt(step, start, setup);
  const { outcome, error } = useOutcome(attempt ? { ...setup, view: start.view } : undefined, extrasOf(step));
  const holds = before && outcome && step.claim(before, outcome);
  const [after, setAfter] = useState<Outcome>();
  if (holds && outcome !== after) setAfter(outcome);

  const strayed = departures(setup, start, Object.keys(step.task.set));
  let remark = error;
  if (strayed.length > 0) remark = `You have also changed ${partsInWords(strayed)}. Reset returns to the step.`;
  else if (attempt && holds === undefined) remark ??= 'Solving…';
  else if (holds === false)
    remark = isPainting(step) ? 'Not yet. Paint on, or reset.' : 'This run does not show what the lesson expects.';
  return { after, onScreen: attempt && holds !== false, remark };
}

const bringIntoView = (element: HTMLElement | null) => {
  // A student who is painting on a narrow screen must not have the medium moved away.
  if (document.activeElement?.closest('.lesson-column')) element?.scrollIntoView({ block: 'nearest' });
};

export function StepView({ lesson, index }: { lesson: Lesson; index: number }) {
  const step = lesson.steps[index];
  const key = stepKey(lesson, index);
  const start = useMemo(() => startOf(lesson, index), [lesson, index]);
  const { outcome: before, error } = useOutcome(start, extrasOf(step));
  const { after, onScreen, remark } = useTask(step, start, before);
  const chosen = useProgress(({ predictions }) => predictions[key]);
  const done = after !== undefined && chosen !== undefined;
  useEffect(() => {
    if (done) record('finished', key, true);
  }, [done, key]);

  return (
    <article className="lesson-text">
      <h3 ref={arrive} tabIndex={-1}>
        {step.title}
      </h3>
      <Prose text={step.text(before ?? awaited(start))} />
      {error && <p className="danger">{error}</p>}
      <Prediction
        predict={step.predict}
        chosen={chosen}
        revealed={done}
        onChoose={(k) => record('predictions', key, k)}
      />
      {chosen !== undefined && (
        <div className="lesson-card" ref={bringIntoView}>
          <p>
            <span className="eyebrow">{done ? 'Done' : 'Your turn'}</span> <Line text={step.task.text} />
          </p>
          <PathControls paths={Object.keys(step.task.set)} />
          <div className="row">
            <button
              className="button"
              onClick={() => loadSetup({ ...changed(start, step.task.set), view: currentSetup().view })}
            >
              Do it for me
            </button>
            <button className="button quiet" onClick={() => loadSetup(keepingBare(start))}>
              <RotateCcw /> Reset
            </button>
          </div>
          <p className="muted remark" role="status">
            {remark}
          </p>
        </div>
      )}
      <div aria-live="polite">
        {done && before && (
          <div className="lesson-text explanation" data-on-screen={onScreen}>
            <p ref={bringIntoView}>
              <strong>{chosen === step.predict.answer ? 'As you predicted.' : 'Not what you predicted.'}</strong>{' '}
              {!onScreen && <span className="muted">These figures are from the run that finished the task.</span>}
            </p>
            <Prose text={step.explanation(before, after)} />
            {index === lesson.steps.length - 1 && (
              <div className="lesson-card moral">
                <span className="eyebrow">To take away</span>
                <Prose text={lesson.moral} />
                <p className="muted remark">Further reading: {lesson.sources.join('; ')}.</p>
              </div>
            )}
          </div>
        )}
      </div>
    </article>
  );
}
