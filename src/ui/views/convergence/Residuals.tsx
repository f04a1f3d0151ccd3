import { ChevronDown, Play } from 'lucide-react';
import { useMemo } from 'react';
import { allowedError, wentOn } from '../../../core/krylov/status.ts';
import { ERROR_NORMS, type ErrorNorm } from '../../../experiment/setup/view.ts';
import { useInspections } from '../../compute/inspections.ts';
import { useResults } from '../../compute/results.ts';
import { useSpectra } from '../../compute/spectra.ts';
import { IconButton } from '../../shared/controls/IconButton.tsx';
import { Menu } from '../../shared/controls/Menu.tsx';
import { lazyModule } from '../../shared/lazy.ts';
import { setView, useSetup, useView } from '../../state/experiment.ts';
import { useMethodColours, useMethodNames } from '../../state/methods.ts';
import { boundLine } from './bound.ts';
import { ERROR_CURVES, historyTraces } from './history-traces.ts';
import { LivePlot } from './LivePlot.tsx';
import { play } from './playback.ts';
import { errorAxes, residualAxes } from './residual-axes.ts';

const scrubbing = lazyModule(() => import('./Scrubber.tsx'));

/** The norms in which the error is shown. */
function useErrorNorms(): ErrorNorm[] {
  const shown = useView('errors');
  return useMemo(() => ERROR_NORMS.filter((norm) => shown?.includes(norm)), [shown]);
}

export function Residuals() {
  const Scrubber = scrubbing.useModule().module?.Scrubber;
  const runs = useResults((store) => store.runs);
  const names = useMethodNames();
  const colours = useMethodColours();
  const spectra = useSpectra();
  const tolerance = useSetup((setup) => setup.tolerance);
  const bounds = useView('bound') ? spectra : undefined;
  const norms = useErrorNorms();
  const errors = useInspections('errorHistory', norms.length > 0 ? {} : null);

  const traces = useMemo(() => {
    const histories = runs.map(({ progress, result }) => progress?.history ?? result?.history);
    const longest = Math.max(...histories.map((history) => history?.updated.length ?? 1)) - 1;
    return histories.flatMap((history, index) => {
      if (!history) return [];
      const { state, progress } = runs[index];
      const result = progress?.history ? undefined : runs[index].result;
      const condition = bounds?.[index].spectrum?.condition;
      const isMarked = result && (norms.length > 0 || wentOn(result));
      const method = {
        name: names[index],
        index,
        colour: colours[index],
        stale: state !== 'done' && !progress?.history,
        history,
        // Errors are drawn only beside the residuals of their own run.
        errors: result && errors[index].pending === (state !== 'done') ? errors[index].value : undefined,
        mark: isMarked ? (result.residualIterations ?? undefined) : undefined,
        bound: condition ? boundLine(condition, longest, tolerance) : undefined,
      };
      return historyTraces(method, norms);
    });
  }, [runs, names, colours, bounds, tolerance, norms, errors]);

  const layout = useMemo(() => {
    const axes = residualAxes('Iteration <i>k</i>', traces, tolerance);
    return norms.length > 0 ? errorAxes(axes, norms.includes('maximum') ? allowedError(tolerance) : undefined) : axes;
  }, [traces, tolerance, norms]);
  const lack = errors.find(({ error }, index) => error && runs[index]?.state === 'done')?.error;
  const what = norms.length > 0 ? 'residual and the error' : 'residual';
  return (
    <>
      <LivePlot description={`The ${what} of each method against the iteration`} traces={traces} layout={layout} />
      {lack && <p className="plot-remark">{lack}</p>}
      {Scrubber && <Scrubber />}
    </>
  );
}

/** The key to the line styles, which also chooses the errors to draw. */
function CurveKey() {
  const norms = useErrorNorms();
  const items = () =>
    ERROR_NORMS.map((norm) => {
      const checked = norms.includes(norm);
      const others = norms.filter((other) => other !== norm);
      const errors = checked ? others : [...others, norm];
      return {
        label: ERROR_CURVES[norm].label,
        checked,
        onSelect: () => setView({ errors: errors.length > 0 ? errors : undefined }),
      };
    });
  const trigger = (
    <button className="curve-key" aria-label="Show the error" title="Show the error">
      {norms.length === 0 && <span className="key">updated</span>}
      {norms.length === 0 && <span className="key dashed">true</span>}
      {norms.length === 1 && <span className="key thin">residual</span>}
      {norms.map((norm) => (
        <span key={norm} className={`key thick ${ERROR_CURVES[norm].dash === 'dash' ? 'dashed' : ''}`}>
          {ERROR_CURVES[norm].key}
        </span>
      ))}
      <ChevronDown />
    </button>
  );
  return <Menu multiple items={items} trigger={trigger} />;
}

export function ResidualTools() {
  const bound = useView('bound');
  return (
    <>
      <CurveKey />
      <button className="button toggle" aria-pressed={bound} onClick={() => setView({ bound: !bound })}>
        √κ bound
      </button>
      <IconButton icon={Play} label="Replay the solve" onClick={play} />
    </>
  );
}
