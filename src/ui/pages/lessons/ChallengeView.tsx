import { Check, Circle, Link, RotateCcw, Trophy, X } from 'lucide-react';
import { useEffect, useMemo } from 'react';
import { messageOf } from '../../../core/shared/errors.ts';
import type { Setup } from '../../../experiment/setup/setup.ts';
import { copyLink } from '../../features/commands.ts';
import { countText } from '../../shared/format.ts';
import { keepingBare } from '../../state/address.ts';
import { loadSetup, useSetup } from '../../state/experiment.ts';
import { arrive, Frame } from './Frame.tsx';
import { PathControls } from './PathControls.tsx';
import { record, useProgress } from './progress.ts';
import { Line, Prose } from './Prose.tsx';
import { allMet, goalsOf, openingOf, rulesOf, type Challenge, type Condition } from './script/challenge.ts';
import { awaited } from './script/outcome.ts';
import { useOutcome } from './useOutcome.ts';

function Checklist({ title, conditions, rules }: { title: string; conditions: Condition[]; rules?: boolean }) {
  return (
    <div>
      <span className="eyebrow">{title}</span>
      <ul className="checklist" aria-label={title}>
        {conditions.map(({ text, met, found }) => {
          const Icon = met ? Check : rules ? X : Circle;
          return (
            <li key={text} data-mark={met ? 'right' : rules ? 'wrong' : undefined}>
              <Icon role="img" aria-label={met ? 'Met:' : 'Not met:'} />
              <span>
                <Line text={found ? `${text}: ${found}` : text} />
              </span>
            </li>
          );
        })}
      </ul>
    </div>
  );
}

function checkedRules(challenge: Challenge, setup: Setup): Condition[] {
  try {
    return rulesOf(challenge, setup);
  } catch (error) {
    return [{ text: messageOf(error), met: false }];
  }
}

export function ChallengeView({ challenge }: { challenge: Challenge }) {
  const { id, title, text, hint, free, score } = challenge;
  const setup = useSetup((whole) => whole);
  const opening = useMemo(() => openingOf(challenge), [challenge]);
  const rules = useMemo(() => checkedRules(challenge, setup), [challenge, setup]);
  const fair = allMet(rules);
  const { outcome, error } = useOutcome(fair ? { ...setup, view: opening.view } : undefined, challenge.reads ?? []);
  const goals = goalsOf(challenge, outcome ?? awaited(opening));
  const points = outcome && allMet(goals) ? score.of(outcome, setup) : undefined;
  const best = useProgress((progress) => progress.best[id]);
  useEffect(() => {
    if (points !== undefined && points < (best ?? Infinity)) record('best', id, points);
  }, [id, points, best]);

  return (
    <Frame label="Challenge">
      <div className="lesson-scroll">
        <h2 className="eyebrow">Challenge</h2>
        <article className="lesson-text">
          <h3 ref={arrive} tabIndex={-1}>
            {title}
          </h3>
          <Prose text={text} />
          <div className="lesson-card">
            <Checklist title="Goal" conditions={goals} />
            <Checklist title="Rules" conditions={rules} rules />
            {error && <p className="danger">{error}</p>}
          </div>
          {free.paths.some((path) => path !== 'paint') && (
            <div className="lesson-card">
              <PathControls paths={free.paths} />
            </div>
          )}
          <details>
            <summary>A hint</summary>
            <Prose text={hint} />
          </details>
        </article>
      </div>
      <div className="row lesson-steps">
        <p className="row" role="status" data-mark={points === undefined ? undefined : 'right'}>
          {points !== undefined && <Trophy />}
          <span>
            <strong>{points === undefined ? 'Not won yet' : `Won with ${countText(points)} ${score.unit}`}</strong>
            {best !== undefined && best !== points && <span className="muted"> · best {countText(best)}</span>}
          </span>
        </p>
        <button className="button quiet push" onClick={() => loadSetup(keepingBare(opening))}>
          <RotateCcw /> Reset
        </button>
        <button className={`button ${points === undefined ? '' : 'primary'}`} onClick={copyLink}>
          <Link /> Copy link
        </button>
      </div>
    </Frame>
  );
}
