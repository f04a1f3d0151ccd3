// The curves of one method in the history plot.
import type { ErrorHistory } from '../../../experiment/inspections/errors.ts';
import type { ErrorNorm } from '../../../experiment/setup/view.ts';
import type { History } from '../../../experiment/solving/results.ts';
import type { Trace } from '../../render/plots/Plot.tsx';

/** Where a residual or error of exactly zero is drawn on the log axis. */
const ZERO_LEVEL = 1e-17;

export const ERROR_CURVES: Record<ErrorNorm, { label: string; key: string; dash: 'solid' | 'dash' }> = {
  maximum: { label: 'Error in the maximum norm', key: 'max error', dash: 'solid' },
  energy: { label: 'Error in the energy norm', key: 'energy error', dash: 'dash' },
};

interface Points {
  x?: number[];
  y: number[];
}

export interface MethodHistory {
  name: string;
  index: number;
  colour: string;
  /** It belongs to an earlier experiment. */
  stale: boolean;
  history: History;
  errors?: ErrorHistory;
  /** The step to mark, at which the residual alone would have stopped. */
  mark?: number;
  bound?: Points;
}

export function historyTraces(method: MethodHistory, norms: ErrorNorm[]): Trace[] {
  const { name, index, colour, stale, history, errors, mark, bound } = method;
  const trace = (what: string, points: Points, look: Trace): Trace =>
    ({
      ...points,
      y: points.y.map((value) => (value === 0 ? ZERO_LEVEL : value)),
      customdata: points.y,
      name,
      meta: index,
      opacity: stale ? 0.3 : 1,
      hovertemplate: `%{fullData.name}<br>${what} %{customdata:.2e} at iteration %{x:d}<extra></extra>`,
      ...look,
    }) as Trace;
  const curve = (what: string, points: Points, line: Trace['line']) =>
    trace(what, points, {
      mode: history.updated.length > 2 ? 'lines' : 'lines+markers',
      line: { color: colour, ...line },
    });
  const ring = (what: string, values: number[]) =>
    mark === undefined || mark >= values.length
      ? []
      : trace(
          `The residual alone would stop here.<br>${what}`,
          { x: [mark], y: [values[mark]] },
          { mode: 'markers', marker: { color: colour, symbol: 'circle-open', size: 9, line: { width: 1.6 } } },
        );

  // Beside the errors, one thin residual is enough.
  const residuals =
    norms.length > 0
      ? [curve('Residual', { y: history.updated }, { width: 0.8 })]
      : [
          curve('Residual', { y: history.updated }, { width: 1.6 }),
          curve(
            'True residual',
            { x: history.true.iterations, y: history.true.residuals },
            { width: 1.2, dash: 'dash' },
          ),
        ];
  const errorCurves = norms.flatMap((norm) => {
    const { label, dash } = ERROR_CURVES[norm];
    return errors ? [curve(label, { y: errors[norm] }, { width: 2.2, dash }), ring(label, errors[norm])].flat() : [];
  });
  return [
    residuals,
    errorCurves,
    bound ? curve('Bound', bound, { width: 1.4, dash: 'dot' }) : [],
    ring('Residual', history.updated),
  ].flat();
}
