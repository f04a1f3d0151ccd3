import type { ReactNode } from 'react';
import { hasSolved, wentOn } from '../../../core/krylov/status.ts';
import type { SolveResult, Spectrum, Status } from '../../../experiment/solving/results.ts';
import { useResults, type Run } from '../../compute/results.ts';
import { nameOf, resumeRuns, stopRuns } from '../../compute/runs.ts';
import { useSpectra } from '../../compute/spectra.ts';
import { Help } from '../../shared/controls/Popup.tsx';
import { Quantity } from '../../shared/controls/Quantity.tsx';
import { countText, factorText, secondsText } from '../../shared/format.ts';
import { setView } from '../../state/experiment.ts';
import { useChosenMethod, useMethodNames } from '../../state/methods.ts';
import { Swatch } from '../common/Swatch.tsx';
import './results.css';

interface Column {
  id: string;
  label: string;
  help?: string;
  cell: (result: SolveResult, spectrum?: Spectrum | null) => ReactNode;
}

function conditionCell({ convergenceFactor }: SolveResult, spectrum?: Spectrum | null) {
  if (spectrum && convergenceFactor === null)
    return (
      <>
        {spectrum.kind === 'ritz' && <span className="muted">≥ </span>}
        <Quantity value={spectrum.condition} />
      </>
    );
  return convergenceFactor === null ? (
    '–'
  ) : (
    <>
      <span className="muted">ρ = </span>
      {factorText(convergenceFactor)}
    </>
  );
}

const columns: Column[] = [
  { id: 'iterations', label: 'Iterations', cell: ({ iterations }) => <strong>{countText(iterations)}</strong> },
  {
    id: 'condition',
    label: 'Condition κ',
    help:
      '$\\kappa = \\lambda_{\\max}/\\lambda_{\\min}$ of $M^{-1}A$. With ≥ it is a lower bound, from Ritz values. ' +
      'A method that is not symmetric, or has no Krylov acceleration, shows $\\rho$, the mean reduction of the residual in one iteration.',
    cell: conditionCell,
  },
  {
    id: 'coarse',
    label: 'Coarse size',
    cell: ({ coarseDimension }) => (coarseDimension ? countText(coarseDimension) : '–'),
  },
  {
    id: 'energy',
    label: 'Largest energy',
    help: 'The largest $\\int \\alpha\\,|\\nabla\\Phi|^2$ of any coarse function. If it grows with the contrast, so may $\\kappa$.',
    cell: ({ largestEnergy }) => (largestEnergy === null ? '–' : <Quantity value={largestEnergy} />),
  },
  { id: 'setup', label: 'Set-up', cell: ({ seconds }) => secondsText(seconds.setup) },
  { id: 'solve', label: 'Solve', cell: ({ seconds }) => secondsText(seconds.solve) },
];

const STATUSES: Record<Status, [label: string, meaning?: string]> = {
  converged: ['Converged'],
  'rounding-limit': [
    'Rounding limit',
    'The error is small enough, and the updated residual met the tolerance, but rounding keeps $\\|f - Au\\|$ above it.',
  ],
  'max-iterations': ['Not converged', 'The solver used all the iterations that it was allowed.'],
  diverged: ['Diverged', 'The residual grew instead of falling.'],
  breakdown: ['Broke down', 'Rounding stopped the method before it had a solution that can be trusted.'],
};

function Outcome({ run: { state, slow, progress, result } }: { run: Run }) {
  if (state === 'stopped') return 'Stopped';
  if (state === 'running' && (slow || !result)) {
    const iteration = progress?.history ? ` ${progress.history.updated.length - 1}` : '';
    return (
      <>
        <progress aria-label="Progress" value={progress?.fraction} />
        <span className="clip">
          {progress?.stage ?? 'Waiting'}
          {iteration}
        </span>
      </>
    );
  }
  if (!result) return null;
  const [label, meaning] = STATUSES[result.status];
  const extension =
    hasSolved(result.status) &&
    wentOn(result) &&
    `The residual met the tolerance at step ${result.residualIterations}, but the error was still too large, so the method went on.`;
  const remarks = [meaning, extension, ...result.notes].filter((remark) => typeof remark === 'string');
  return (
    <>
      <span className={state === 'running' ? 'stale' : meaning && 'danger'}>{label}</span>
      {remarks.length > 0 && <Help about="this run" text={remarks} />}
    </>
  );
}

function RunControl({ runs }: { runs: Run[] }) {
  if (runs.some(({ state, slow }) => state === 'running' && slow))
    return (
      <button className="button primary" onClick={stopRuns}>
        Stop
      </button>
    );
  if (runs.some(({ state, refused }) => state === 'stopped' || (state === 'failed' && !refused)))
    return (
      <button className="button primary" onClick={resumeRuns}>
        Run
      </button>
    );
  return null;
}

export function ResultsTable() {
  const runs = useResults((store) => store.runs);
  const names = useMethodNames();
  const chosen = useChosenMethod();
  const spectra = useSpectra();
  return (
    <section className="pane results" aria-label="Results" aria-busy={runs.some(({ state }) => state === 'running')}>
      <table>
        <thead>
          <tr>
            <th scope="col">Method</th>
            {columns.map(({ id, label, help }) => (
              <th key={id} scope="col">
                {help && <Help about={label} text={help} />} {label}
              </th>
            ))}
            <th scope="col">
              <div className="row">
                Status <RunControl runs={runs} />
              </div>
            </th>
          </tr>
        </thead>
        <tbody>
          {runs.map((run, index) => (
            <tr key={index} data-state={run.state}>
              <th scope="row">
                <button className="row" aria-pressed={index === chosen} onClick={() => setView({ method: index })}>
                  <Swatch method={index} />
                  <span className="clip" title={nameOf(run, names[index])}>
                    {nameOf(run, names[index])}
                  </span>
                </button>
              </th>
              {run.state === 'failed' ? (
                <td className="danger refusal" colSpan={columns.length + 1}>
                  {run.error}
                </td>
              ) : (
                <>
                  {columns.map(({ id, cell }) => (
                    <td key={id} data-column={id} className={run.state === 'done' ? undefined : 'stale'}>
                      {run.result && cell(run.result, spectra[index].spectrum)}
                    </td>
                  ))}
                  <td data-column="status">
                    <div className="row">
                      <Outcome run={run} />
                    </div>
                  </td>
                </>
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
