import type { Layout } from 'plotly.js';
import { useMemo } from 'react';
import { rangeOf } from '../../../core/shared/range.ts';
import { parameterOf } from '../../../experiment/study/parameters.ts';
import type { Plan } from '../../../experiment/study/plan.ts';
import {
  amountOf,
  amountsOf,
  histogram,
  isAllSolved,
  spreadOf,
  statusesOf,
  type Amount,
  type Group,
  type Spread,
} from '../../../experiment/study/summary.ts';
import { Plot, type Trace } from '../../render/plots/Plot.tsx';
import { numberText } from '../../shared/format.ts';
import { setView } from '../../state/experiment.ts';
import type { Curve, Measure } from './curves.ts';
import { openPoint } from './open-point.ts';

const TITLES: Record<Measure, string> = {
  iterations: 'Iterations',
  condition: 'Condition number <i>κ</i>',
  seconds: 'Set-up and solve, in seconds',
  residualIterations: 'Iterations until the residual is small',
  conductivity: 'Effective conductivity <i>k</i>',
  flow: 'Flow',
  balance: 'Inflow',
  error: 'Discretisation error',
};
/** So that methods with equal results can still be told apart. */
const SYMBOLS = ['circle', 'square', 'diamond', 'triangle-up', 'triangle-down', 'star'];
/** Amounts that span more than this ratio get a logarithmic axis. */
const LINEAR_SPAN = 30;

const isWide = ({ min, max }: { min: number; max: number }) => min > 0 && max > LINEAR_SPAN * min;

function band(groups: Group[], amount: Amount, [from, to]: (keyof Spread)[], fillcolor: string): Trace {
  const known = groups.flatMap((group) => {
    const spread = spreadOf(group, amount);
    return spread ? { x: group.value, ...spread } : [];
  });
  const back = known.toReversed();
  return {
    x: [...known, ...back].map(({ x }) => x),
    y: [...known.map((spread) => spread[from]), ...back.map((spread) => spread[to])],
    mode: 'lines',
    // A band over one value has no area, and is drawn as a bar.
    line: { width: known.length === 1 ? 12 : 0, color: fillcolor },
    fill: 'toself',
    fillcolor,
    hoverinfo: 'skip',
  };
}

interface Props {
  plan: Plan;
  curves: Curve[];
  measure: Measure;
}

export function SweepChart({ plan, curves, measure }: Props) {
  const repeated = plan.seeds.length > 1;
  const [traces, layout] = useMemo((): [Trace[], Partial<Layout>] => {
    const { label, logarithmic } = parameterOf(plan.setup, plan.study.parameter);
    const lines = curves.map(({ name, colour: color, amount, groups, ofMethod }, index): Trace => {
      const symbol = SYMBOLS[index % SYMBOLS.length];
      const symbols = groups.map((group) => (ofMethod && !isAllSolved(group) ? `${symbol}-open` : symbol));
      return {
        x: plan.values,
        y: groups.map((group) => spreadOf(group, amount)?.median ?? null),
        text: groups.map((group) => (ofMethod ? statusesOf(group) : '')),
        customdata: groups.map(({ method }) => method),
        name,
        mode: 'lines+markers',
        line: { color, width: 1.8 },
        marker: { color, size: 8, symbol: symbols },
        cliponaxis: false,
        hovertemplate: '%{fullData.name}<br>%{y:.4~g} at %{x:.4~g} %{text}<extra></extra>',
      } as Trace;
    });
    const bands = (repeated ? curves : []).flatMap(({ groups, amount, colour }) => [
      band(groups, amount, ['least', 'greatest'], `${colour}14`),
      band(groups, amount, ['lower', 'upper'], `${colour}30`),
    ]);
    const range = rangeOf(curves.flatMap(({ groups, amount }) => groups.flatMap((group) => amountsOf(group, amount))));
    // The axis spans all the values from the start, and stands still as points arrive.
    const ends = [plan.values[0], plan.values[plan.values.length - 1]].map((x) => (logarithmic ? Math.log10(x) : x));
    const margin = 0.04 * (ends[1] - ends[0]) || 1;
    return [
      [...bands, ...lines],
      {
        margin: { l: 58, r: 16, t: 8, b: 42 },
        xaxis: {
          title: { text: label },
          type: logarithmic ? 'log' : 'linear',
          range: [ends[0] - margin, ends[1] + margin],
          tickvals: plan.values,
          ticktext: plan.values.map((value) => numberText(value, 4)),
          showgrid: false,
        },
        yaxis: {
          title: { text: TITLES[measure] },
          ...(isWide(range) || (measure === 'error' && range.min > 0)
            ? { type: 'log', dtick: range.max > 300 * range.min ? 1 : 'D2' }
            : { type: 'linear' }),
          rangemode: 'tozero',
        },
      },
    ];
  }, [plan, curves, measure, repeated]);

  return (
    <Plot
      description="The results against the swept value. The table below has the same figures."
      traces={traces}
      layout={layout}
      onClick={({ customdata, pointIndex }) =>
        repeated
          ? setView({ studyPoint: pointIndex })
          : openPoint(plan, { value: plan.values[pointIndex], seed: plan.seeds[0], method: Number(customdata) })
      }
    />
  );
}

/** The seeds at one value: a row for each curve, with its histogram over a tick for each run. */
export function SeedChart({ plan, curves, measure, at }: Props & { at: number }) {
  const [traces, layout] = useMemo((): [Trace[], Partial<Layout>] => {
    const lists = curves.map(({ groups, amount }) => amountsOf(groups[at], amount));
    if (lists.flat().length === 0) return [[], {}];
    const logarithmic = isWide(rangeOf(lists.flat()));
    const binned = logarithmic ? lists.map((list) => list.map(Math.log10)) : lists;
    const isCount = (measure === 'iterations' || measure === 'residualIterations') && !logarithmic;
    const { start, width, counts } = histogram(binned, isCount);
    // The bar of a whole number stands over it.
    const edge = (bin: number) =>
      logarithmic ? 10 ** (start + bin * width) : start + bin * width - Number(isCount) / 2;
    const tallest = Math.max(...counts.flat());
    const floor = (row: number) => -1.35 * tallest * row;
    const levels = curves.flatMap((_, row) => [0, tallest].map((count) => ({ count, y: floor(row) + count })));
    const ticks = curves.map(({ name, colour, amount, groups }, row): Trace => ({
      x: groups[at].runs.map(({ outcome }) => amountOf(outcome, amount)),
      y: groups[at].runs.map(() => floor(row) - 0.09 * tallest),
      text: groups[at].runs.map(({ seed }) => `Seed ${seed}`),
      name,
      mode: 'markers',
      marker: { symbol: 'line-ns', size: 9, line: { color: colour, width: 1.4 } },
      hovertemplate: '%{fullData.name}<br>%{text}: %{x:.4~g}<extra></extra>',
    }));
    const bars = counts.map((bins, row): Trace => ({
      x: bins.flatMap((count, bin) => (count ? [...[bin, bin, bin + 1, bin + 1].map(edge), null] : [])),
      y: bins.flatMap((count) => (count ? [...[0, count, count, 0].map((y) => floor(row) + y), null] : [])),
      mode: 'lines',
      line: { color: curves[row].colour, width: 1 },
      fill: 'toself',
      fillcolor: `${curves[row].colour}48`,
      hoverinfo: 'skip',
    }));
    return [
      [...ticks, ...bars],
      {
        margin: { l: 44, r: 16, t: 8, b: 42 },
        xaxis: {
          title: { text: TITLES[measure] },
          ...(logarithmic ? { type: 'log', dtick: Math.ceil((width * counts[0].length) / 6) } : { type: 'linear' }),
          showgrid: false,
        },
        yaxis: {
          title: { text: 'Seeds' },
          range: [floor(curves.length - 1) - 0.2 * tallest, 1.05 * tallest],
          tickvals: levels.map(({ y }) => y),
          ticktext: levels.map(({ count }) => String(count)),
        },
      },
    ];
  }, [curves, at, measure]);

  return (
    <Plot
      description="A histogram of the results over the seeds"
      traces={traces}
      layout={layout}
      onClick={({ curveNumber, pointIndex }) => openPoint(plan, curves[curveNumber].groups[at].runs[pointIndex])}
    />
  );
}
