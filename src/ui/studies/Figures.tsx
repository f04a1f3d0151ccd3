// The study as a table: a row for each method and a column for each value. Each cell opens its run in the lab.
import { noteLines } from '../../experiment/study/notes.ts';
import { parameters } from '../../experiment/study/parameters.ts';
import type { Outcome, Plan } from '../../experiment/study/plan.ts';
import {
  amountOf,
  isAllSolved,
  isLowerBound,
  spreadOf,
  statusesOf,
  type Group,
  type Measure,
} from '../../experiment/study/summary.ts';
import { Menu } from '../controls/Menu.tsx';
import { Quantity } from '../controls/Quantity.tsx';
import { countText, numberText, secondsText } from '../format.ts';
import { Swatch } from '../results/Swatch.tsx';
import { openPoint } from './open-point.ts';

const WRITERS: Record<Measure, (amount: number) => string> = {
  iterations: (count) => (Number.isInteger(count) ? countText(count) : String(count)),
  condition: (condition) => numberText(condition),
  seconds: secondsText,
};

const spaced = (status: string) => status.replaceAll('-', ' ');

function outcomeText(outcome: Outcome, measure: Measure): string {
  const amount = amountOf(outcome, measure);
  const trouble = outcome.status === 'converged' ? [] : [spaced(outcome.status)];
  return [...(amount === null ? [] : [WRITERS[measure](amount)]), ...trouble].join(', ') || '–';
}

function Cell({ plan, group, measure }: { plan: Plan; group: Group; measure: Measure }) {
  const { runs, value, method } = group;
  if (runs.length === 0) return <span className="muted">·</span>;
  const spread = spreadOf(group, measure);
  const trouble = spaced(statusesOf(group));
  const content = (
    <>
      {spread && isLowerBound(group, measure) && <span className="muted">≥</span>}
      {spread ? WRITERS[measure](spread.median) : !trouble && '–'}
      {trouble && <small className={isAllSolved(group) ? 'muted' : 'danger'}>{trouble}</small>}
    </>
  );
  const shared = {
    className: 'button quiet',
    title: `Open ${plan.names[method]} at ${numberText(value, 4)} in the lab`,
  };
  if (plan.seeds.length === 1) {
    return (
      <button {...shared} onClick={() => openPoint(plan, runs[0])}>
        {content}
      </button>
    );
  }
  const items = () =>
    runs.map((run) => ({
      label: `Seed ${run.seed}: ${outcomeText(run.outcome, measure)}`,
      onSelect: () => openPoint(plan, run),
    }));
  return <Menu items={items} trigger={<button {...shared}>{content}</button>} />;
}

export function Figures({ plan, groups, measure }: { plan: Plan; groups: Group[][]; measure: Measure }) {
  const refusals = groups
    .flat()
    .flatMap(({ runs }) => runs)
    .flatMap(({ value, outcome }) => ('reason' in outcome ? `At ${numberText(value, 4)}: ${outcome.reason}` : []));
  const notes = noteLines(plan, groups, (value) => numberText(value, 4));
  return (
    <section className="pane study-figures" aria-label="Figures">
      <table>
        <thead>
          <tr>
            <th scope="col">{parameters[plan.study.parameter].label}</th>
            {plan.values.map((value) => (
              <th key={value} scope="col">
                <Quantity value={value} digits={4} />
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {plan.names.map((name, method) => (
            <tr key={method}>
              <th scope="row">
                <span className="row">
                  <Swatch method={method} />
                  <span className="clip" title={name}>
                    {name}
                  </span>
                </span>
              </th>
              {groups.map((row) => (
                <td key={row[method].value}>
                  <Cell plan={plan} group={row[method]} measure={measure} />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {[...new Set(refusals)].map((refusal) => (
        <p key={refusal} className="danger">
          {refusal}
        </p>
      ))}
      {notes.length > 0 && (
        // It scrolls when the notes are many, so the keyboard must reach it.
        <div className="study-notes" role="note" aria-label="Notes" tabIndex={0}>
          {notes.map((note) => (
            <p key={note}>{note}</p>
          ))}
        </div>
      )}
    </section>
  );
}
