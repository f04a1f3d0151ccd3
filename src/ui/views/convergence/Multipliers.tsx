import type { Layout } from 'plotly.js';
import { useMemo } from 'react';
import { energyMinimising } from '../../../core/methods/coarse-spaces/energy-minimising.ts';
import { controlsOf } from '../../../core/shared/options.ts';
import { useResults } from '../../compute/results.ts';
import type { Trace } from '../../render/plots/Plot.tsx';
import { NumberField } from '../../shared/controls/Field.tsx';
import { useSetup } from '../../state/experiment.ts';
import { useMethodColours, useMethodNames } from '../../state/methods.ts';
import { hasCoarseSpace } from '../common/applies.ts';
import { editCoarseSpace, useMethodWhere } from '../common/choosing.tsx';
import { MethodChoice } from '../common/MethodChoice.tsx';
import { LivePlot } from './LivePlot.tsx';
import { residualAxes } from './residual-axes.ts';

const hasMultipliers = hasCoarseSpace('energy-minimising');
const control = new Map(controlsOf(energyMinimising.options)).get('tolerance');

export function MultipliersPlot() {
  const runs = useResults((store) => store.runs);
  const names = useMethodNames();
  const colours = useMethodColours();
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
          line: { color: colours[index], width: 1.6 },
          marker: { size: 4 },
          opacity: state === 'done' ? 1 : 0.3,
          hovertemplate: '%{fullData.name}<br>Residual %{y:.2e} at iteration %{x:d}<extra></extra>',
        },
      ];
    });
    return [curves, residualAxes('Iteration on <i>Bg</i> = 1', curves, tolerance)];
  }, [runs, names, colours, tolerance]);
  const run = runs.at(method);
  const iterations = run?.result?.multiplier?.iterations;

  return (
    <>
      <LivePlot
        description="The residual of the multiplier system against the iteration"
        traces={traces}
        layout={layout}
      />
      <div className="study-side narrow">
        <MethodChoice among={hasMultipliers} />
        {control?.type === 'number' && (
          <NumberField
            control={control}
            value={tolerance}
            onChange={(next, gesture) => editCoarseSpace(method, { tolerance: next }, gesture)}
          />
        )}
        {iterations !== undefined && (
          <p className={run?.state === 'done' ? undefined : 'stale'} data-fact="multipliers">
            <strong>{iterations}</strong> iteration{iterations === 1 ? '' : 's'}.{' '}
            <span className="hint">Loosen the tolerance, then tighten it, to watch the basis form.</span>
          </p>
        )}
      </div>
    </>
  );
}
