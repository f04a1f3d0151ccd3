import type { Layout } from 'plotly.js';
import { useMemo } from 'react';
import { controlsOf } from '../../core/options.ts';
import { energyMinimising } from '../../core/schwarz/coarse-spaces/energy-minimising.ts';
import { useRuns } from '../compute/runs.ts';
import { NumberField } from '../controls/Field.tsx';
import { Plot, type Trace } from '../plots/Plot.tsx';
import { hasCoarseSpace } from '../stage/applies.ts';
import { useSetup } from '../state/experiment.ts';
import { methodColour, useMethodNames } from '../state/methods.ts';
import { editCoarseSpace, MethodChoice, useMethodWhere } from './choosing.tsx';

const hasMultipliers = hasCoarseSpace('energy-minimising');
const control = new Map(controlsOf(energyMinimising.options)).get('tolerance');

export function MultipliersPlot() {
  const runs = useRuns((store) => store.runs);
  const names = useMethodNames();
  const method = useMethodWhere(hasMultipliers);
  const tolerance = useSetup(({ solvers }) => {
    const solver = solvers[method];
    return solver?.kind === 'schwarz' && solver.coarseSpace.kind === 'energy-minimising'
      ? solver.coarseSpace.tolerance
      : 1;
  });
  const [traces, layout] = useMemo((): [Trace[], Partial<Layout>] => {
    const curves = runs.flatMap(({ result, state }, index): Trace[] => {
      const y = result?.multiplier?.history.updated;
      if (!y) return [];
      return [
        {
          y,
          name: names[index],
          mode: y.length > 40 ? 'lines' : 'lines+markers',
          line: { color: methodColour(index), width: 1.6 },
          marker: { size: 4 },
          opacity: state === 'done' ? 1 : 0.3,
          hovertemplate: '%{fullData.name}<br>Residual %{y:.2e} at iteration %{x:d}<extra></extra>',
        },
      ];
    });
    const brief = curves.every(({ y }) => y!.length < 8);
    return [
      curves,
      {
        xaxis: {
          title: { text: 'Iteration on <i>Bg</i> = 1' },
          rangemode: 'tozero',
          dtick: brief ? 1 : undefined,
          showgrid: false,
        },
        yaxis: { title: { text: 'Relative residual' }, type: 'log', nticks: 6, minexponent: 1 },
        shapes: [
          {
            type: 'line',
            xref: 'paper',
            x0: 0,
            x1: 1,
            y0: tolerance,
            y1: tolerance,
            layer: 'below',
            line: { color: '#8a8f98', width: 1 },
          },
        ],
      },
    ];
  }, [runs, names, tolerance]);
  const run = runs.at(method);
  const iterations = run?.result?.multiplier?.iterations;

  return (
    <>
      <Plot description="The residual of the multiplier system against the iteration" traces={traces} layout={layout} />
      <div className="study-side narrow">
        <MethodChoice method={method} among={hasMultipliers} />
        {control?.type === 'number' && (
          <NumberField
            control={control}
            value={tolerance}
            onChange={(next, gesture) => editCoarseSpace(method, { tolerance: next }, gesture)}
          />
        )}
        {iterations !== undefined && (
          <p className={run?.state === 'done' ? undefined : 'stale'} data-fact="multipliers">
            <strong>{iterations}</strong> iteration{iterations === 1 ? '' : 's'}. Loosen the tolerance, then tighten it,
            to watch the basis form.
          </p>
        )}
      </div>
    </>
  );
}
