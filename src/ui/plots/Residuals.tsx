import { Play } from 'lucide-react';
import { useMemo } from 'react';
import { useRuns } from '../compute/runs.ts';
import { useSpectra } from '../compute/spectra.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { play } from '../explain/playback.ts';
import { lazyModule } from '../lazy.ts';
import { setView, useSetup, useView } from '../state/experiment.ts';
import { useMethodColours, useMethodNames } from '../state/methods.ts';
import { boundLine } from './bound.ts';
import { Plot, type Trace } from './Plot.tsx';
import { residualAxes } from './residual-axes.ts';

/** Where a residual of exactly zero is drawn on the log axis. */
const ZERO_LEVEL = 1e-17;

const scrubbing = lazyModule(() => import('../explain/Scrubber.tsx'));

export function Residuals() {
  const Scrubber = scrubbing.useModule().module?.Scrubber;
  const runs = useRuns((store) => store.runs);
  const names = useMethodNames();
  const colours = useMethodColours();
  const spectra = useSpectra();
  const tolerance = useSetup((setup) => setup.tolerance);
  const bounds = useView('bound') ? spectra : undefined;

  const traces = useMemo(() => {
    const histories = runs.map(({ progress, result }) => progress?.history ?? result?.history);
    const longest = Math.max(...histories.map((history) => history?.updated.length ?? 1)) - 1;
    return histories.flatMap((history, index): Trace[] => {
      if (!history) return [];
      const { state, progress } = runs[index];
      const curve = (what: string, points: { x?: number[]; y: number[] }, line: Trace['line']): Trace =>
        ({
          ...points,
          y: points.y.map((residual) => (residual === 0 ? ZERO_LEVEL : residual)),
          customdata: points.y,
          name: names[index],
          meta: index,
          mode: history.updated.length > 2 ? 'lines' : 'lines+markers',
          line: { color: colours[index], ...line },
          opacity: state === 'done' || progress?.history ? 1 : 0.3,
          hovertemplate: `%{fullData.name}<br>${what} %{customdata:.2e} at iteration %{x:d}<extra></extra>`,
        }) as Trace;
      const condition = bounds?.[index].spectrum?.condition;
      return [
        curve('Residual', { y: history.updated }, { width: 1.6 }),
        curve('True residual', { x: history.true.iterations, y: history.true.residuals }, { width: 1.2, dash: 'dash' }),
        ...(condition ? [curve('Bound', boundLine(condition, longest, tolerance), { width: 1.4, dash: 'dot' })] : []),
      ];
    });
  }, [runs, names, colours, bounds, tolerance]);

  const layout = useMemo(() => residualAxes('Iteration <i>k</i>', traces, tolerance), [traces, tolerance]);
  return (
    <>
      <Plot live description="The residual of each method against the iteration" traces={traces} layout={layout} />
      {Scrubber && <Scrubber />}
    </>
  );
}

export function ResidualTools() {
  const bound = useView('bound');
  return (
    <>
      <span className="key">updated</span>
      <span className="key dashed">true</span>
      <button className="button toggle" aria-pressed={bound} onClick={() => setView({ bound: !bound })}>
        √κ bound
      </button>
      <IconButton icon={Play} label="Replay the solve" onClick={play} />
    </>
  );
}
