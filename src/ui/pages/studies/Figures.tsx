// The study as a table: a row for each curve and a column for each value. Each cell opens its run in the lab.
import { noteLines } from '../../../experiment/study/notes.ts';
import { parameterOf } from '../../../experiment/study/parameters.ts';
import type { Outcome, Plan } from '../../../experiment/study/plan.ts';
import {
  amountOf,
  ERROR_AMOUNTS,
  isAllSolved,
  isLowerBound,
  ordersOf,
  spreadOf,
  statusesOf,
  type Amount,
  type Group,
} from '../../../experiment/study/summary.ts';
import { Menu } from '../../shared/controls/Menu.tsx';
import { Quantity } from '../../shared/controls/Quantity.tsx';
import { countText, numberText, secondsText } from '../../shared/format.ts';
import type { Curve } from './curves.ts';
import { openPoint } from './open-point.ts';

const medianCount = (count: number) => (Number.isInteger(count) ? countText(count) : String(count));

const WRITERS: Partial<Record<Amount, (figure: number) => string>> = {
  iterations: medianCount,
  residualIterations: medianCount,
  condition: (condition) => numberText(condition),
  seconds: secondsText,
};

const figureText = (figure: number, amount: Amount) => WRITERS[amount]?.(figure) ?? numberText(figure, 4);

const spaced = (status: string) => status.replaceAll('-', ' ');

function outcomeText(outcome: Outcome, { amount, ofMethod }: Curve): string {
  const figure = amountOf(outcome, amount);
  const trouble = !ofMethod || outcome.status === 'converged' ? [] : [spaced(outcome.status)];
  return [...(figure === null ? [] : [figureText(figure, amount)]), ...trouble].join(', ') || '–';
}

function Cell({ plan, curve, group }: { plan: Plan; curve: Curve; group: Group }) {
  const { runs, value } = group;
  const { name, amount, ofMethod } = curve;
  if (runs.length === 0) return <span className="muted">·</span>;
  const spread = spreadOf(group, amount);
  const trouble = ofMethod ? spaced(statusesOf(group)) : '';
  const content = (
    <>
      {spread && isLowerBound(group, amount) && <span className="muted">≥</span>}
      {spread ? figureText(spread.median, amount) : !trouble && '–'}
      {trouble && <small className={isAllSolved(group) ? 'muted' : 'danger'}>{trouble}</small>}
    </>
  );
  const shared = {
    className: 'button quiet',
    title: `Open ${ofMethod ? name : 'the run'} at ${numberText(value, 4)} in the lab`,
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
      label: `Seed ${run.seed}: ${outcomeText(run.outcome, curve)}`,
      onSelect: () => openPoint(plan, run),
    }));
  return <Menu items={items} trigger={<button {...shared}>{content}</button>} />;
}

export function Figures({ plan, groups, curves }: { plan: Plan; groups: Group[][]; curves: Curve[] }) {
  const refusals = groups
    .flat()
    .flatMap(({ runs }) => runs)
    .flatMap(({ value, outcome }) => ('reason' in outcome ? `At ${numberText(value, 4)}: ${outcome.reason}` : []));
  const orders = ERROR_AMOUNTS.filter((amount) => curves.some((curve) => curve.amount === amount))
    .map((amount) => ({
      name: `Order ${amount === 'l2Error' ? 'in L²' : 'at the nodes'}`,
      values: ordersOf(plan, groups, amount),
    }))
    .filter(({ values }) => values.some((order) => order !== null));
  const notes = noteLines(plan, groups, (value) => numberText(value, 4));
  return (
    <section className="pane study-figures" aria-label="Figures">
      <table>
        <thead>
          <tr>
            <th scope="col">{parameterOf(plan.setup, plan.study.parameter).label}</th>
            {plan.values.map((value) => (
              <th key={value} scope="col">
                <Quantity value={value} digits={4} />
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {curves.map((curve, index) => (
            <tr key={index}>
              <th scope="row">
                <span className="row">
                  <span className="swatch" style={{ background: curve.colour }} />
                  <span className="clip" title={curve.name}>
                    {curve.name}
                  </span>
                </span>
              </th>
              {curve.groups.map((group) => (
                <td key={group.value}>
                  <Cell plan={plan} curve={curve} group={group} />
                </td>
              ))}
            </tr>
          ))}
          {orders.map(({ name, values }) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              {values.map((order, k) => (
                <td key={k} className="order">
                  {order?.toFixed(2).replace('-', '−')}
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
