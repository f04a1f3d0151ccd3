// The classical iterations on two strips: the factor of each wave along the cut, measured over predicted.
import type { Layout } from 'plotly.js';
import { useMemo } from 'react';
import { rangeOf } from '../../../core/shared/range.ts';
import { parameterOf } from '../../../experiment/study/parameters.ts';
import { useInspections } from '../../compute/inspections.ts';
import type { Trace } from '../../render/plots/Plot.tsx';
import { openSetup } from '../../state/address.ts';
import { currentSetup, useSetup } from '../../state/experiment.ts';
import { useMethodColours, useMethodNames } from '../../state/methods.ts';
import { LivePlot } from './LivePlot.tsx';
import './factors.css';

const layoutWith = (range: number[]): Partial<Layout> => ({
  xaxis: { title: { text: 'Half periods along the cut, <i>k</i>' }, showgrid: false, rangemode: 'tozero' },
  yaxis: {
    title: { text: 'Factor |<i>ρ</i>|' },
    type: 'log',
    minexponent: 1,
    range,
    dtick: Math.ceil((range[1] - range[0]) / 4),
  },
});

/** Factors below this share of the largest are left off the axis. */
const DEPTH = 1e-8;

function openStudy(parameter: 'robin' | 'relaxation' | 'layers') {
  const setup = currentSetup();
  const study = { parameter, values: parameterOf(setup, parameter).usual };
  openSetup({ ...setup, study, view: { ...setup.view, page: 'studies', measure: 'iterations' } });
}

const STUDIES = { layers: 'overlap', robin: 'p', relaxation: 'θ' };

export function FactorsPlot() {
  const answers = useInspections('stripFactors', {});
  const names = useMethodNames();
  const colours = useMethodColours();
  const setup = useSetup((whole) => whole);
  const traces = useMemo(() => {
    const found = answers.map(({ value }) => (value && 'waves' in value ? value : undefined));
    const least = DEPTH * rangeOf(found.flatMap((each) => each?.measured.map(Number) ?? [])).max;
    const shown = (factors: (number | null)[]) =>
      factors.map((factor) => (factor && factor > Math.max(least, 1e-12) ? factor : null));
    return found.flatMap((factors, index): Trace[] => {
      if (!factors) return [];
      const shared = { x: factors.waves, name: names[index], opacity: answers[index].pending ? 0.3 : 1 };
      const hover = (how: string) =>
        `%{fullData.name}<br>${how} %{y:.6g} at k = %{x:d}, in ${factors.steps === 1 ? 'one step' : 'two steps'}<extra></extra>`;
      return [
        {
          ...shared,
          y: shown(factors.predicted ?? []),
          mode: 'lines',
          line: { color: colours[index], width: 1.3 },
          hovertemplate: hover('Predicted'),
        },
        {
          ...shared,
          y: shown(factors.measured),
          mode: 'markers',
          marker: {
            color: colours[index],
            size: Math.max(3.5, 9 - 3.5 * found.slice(0, index).filter(Boolean).length),
          },
          hovertemplate: hover('Measured'),
        },
      ];
    });
  }, [answers, names, colours]);
  const layout = useMemo(() => {
    const { min, max } = rangeOf(traces.flatMap(({ y }) => (y as number[]).filter(Boolean)));
    const decades = [Math.floor(Math.log10(min) - 0.05), Math.ceil(Math.log10(max) + 0.05)];
    return layoutWith(min <= max ? decades : [-1, 0]);
  }, [traces]);
  const reason = answers.map(({ value }) => value && 'reason' in value && value.reason).find(Boolean);
  if (reason) return <p className="placeholder">{reason} The table gives the mean factor ρ.</p>;
  if (!answers.some(({ pending }) => pending) && traces.every(({ y }) => !(y as unknown[]).some(Boolean))) {
    const text =
      traces.length > 0 ? 'Every factor is zero, so one step solves the problem.' : 'No method ran on the strips.';
    return <p className="placeholder">{text}</p>;
  }
  const drawn = answers.flatMap(({ value }) => (value && 'waves' in value ? value : []));
  const offered = (Object.keys(STUDIES) as (keyof typeof STUDIES)[]).filter(
    (name) => !parameterOf(setup, name).refusal?.(setup),
  );
  return (
    <div className="factors">
      <div className="row">
        <small className="muted">
          Dots: measured.{drawn.some(({ predicted }) => predicted) && ' Lines: predicted.'}
          {drawn.some(({ steps }) => steps === 2) && ' Parallel steps count in pairs.'}
        </small>
        {!setup.view.hidden.includes('menus') && (
          <small className="row push muted">
            Count against
            {offered.map((name) => (
              <button
                key={name}
                className="link"
                aria-label={`Count against ${STUDIES[name]}`}
                onClick={() => openStudy(name)}
              >
                {STUDIES[name]}
              </button>
            ))}
          </small>
        )}
      </div>
      <LivePlot
        description="The convergence factor of each wave, measured and predicted"
        traces={traces}
        layout={layout}
      />
    </div>
  );
}
