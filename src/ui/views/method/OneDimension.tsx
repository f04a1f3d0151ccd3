import { ChevronDown, ChevronUp } from 'lucide-react';
import type { Layout } from 'plotly.js';
import { useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { shareOn } from '../../../browser/pictures/colour-maps.ts';
import type { LineAnalysis } from '../../../core/analysis/one-dimension.ts';
import { rangeOf } from '../../../core/shared/range.ts';
import { useInspection } from '../../compute/inspections.ts';
import { useMedium } from '../../compute/medium.ts';
import { useResults } from '../../compute/results.ts';
import { Plot, type Trace } from '../../render/plots/Plot.tsx';
import { IconButton } from '../../shared/controls/IconButton.tsx';
import { Quantity } from '../../shared/controls/Quantity.tsx';
import { paletteColour, palettePlaces } from '../../shared/palette.ts';
import { setView, useSetup } from '../../state/experiment.ts';
import { useChosenPlace } from '../../state/methods.ts';
import { hasCoarseSpace } from '../common/applies.ts';
import { sharesOf } from '../common/choosing.tsx';
import { nearestRow, rowsWorthShowing } from '../medium/rows.ts';

const SPACES = ['linear', 'multiscale'] as const;
const NAMES = { linear: 'Linear', multiscale: 'Multiscale' };
const FINE_COLOUR = '#8a8f98';

/** A coarse space has the colour of the method that uses it, or else a colour that no method has. */
const useColours = () =>
  useSetup(
    useShallow(({ solvers, view }) =>
      SPACES.map((space, k) => {
        const method = solvers.findIndex(hasCoarseSpace(space));
        return paletteColour(palettePlaces(solvers.length + 2, view.colours)[method < 0 ? solvers.length + k : method]);
      }),
    ),
  );

/** Shades the fine cells between two nodes to a height that follows log α. */
function shading({ alpha, x }: LineAnalysis, from: number, to: number): Trace {
  const scale = { map: 'medium', logarithmic: true, ...rangeOf(alpha) } as const;
  return {
    x: [...x.subarray(from, to + 1)],
    y: [...alpha.subarray(from, to), alpha[to - 1]].map((value) => shareOn(scale, value)),
    mode: 'lines',
    line: { shape: 'hv', width: 0 },
    fill: 'tozeroy',
    fillcolor: 'rgba(90, 120, 200, 0.2)',
    hoverinfo: 'skip',
  };
}

const curve = (name: string, x: Iterable<number>, y: Iterable<number>, style: Trace): Trace => ({
  name,
  x: [...x],
  y: [...y],
  mode: 'lines',
  hovertemplate: '%{fullData.name}<br>%{y:.4g} at x = %{x:.4g}<extra></extra>',
  ...style,
});

const layoutFor = (symbol: string): Partial<Layout> => ({
  margin: { l: 50, r: 10, t: 6, b: 34 },
  xaxis: { title: { text: '<i>x</i>' }, showgrid: false, nticks: 5 },
  yaxis: { title: { text: `<i>${symbol}</i>` }, showgrid: false, nticks: 5, automargin: true },
});
const LAYOUTS = { basis: layoutFor('Φ'), solution: layoutFor('u') };

function tracesOf(line: LineAnalysis, at: number, colours: string[]) {
  const { x, coarseNodes, fine } = line;
  const node = coarseNodes.reduce(
    (best, each, k) => (Math.abs(each - at) < Math.abs(coarseNodes[best] - at) ? k : best),
    0,
  );
  const { first, values } = line.linear.basis[node];
  const support = x.subarray(first, first + values.length);
  const atCoarseNodes = (list: Float64Array) => coarseNodes.map((each) => list[each]);
  return {
    node,
    basis: [
      shading(line, first, first + values.length - 1),
      ...SPACES.map((space, k) =>
        curve(NAMES[space], support, line[space].basis[node].values, { line: { color: colours[k], width: 2 } }),
      ),
    ],
    solution: [
      curve('Fine solution', x, fine, { line: { color: FINE_COLOUR, width: 3.5 }, opacity: 0.55 }),
      ...SPACES.flatMap((space, k) => [
        curve(NAMES[space], x, line[space].solution, { line: { color: colours[k], width: 1.4 } }),
        curve(NAMES[space], atCoarseNodes(x), atCoarseNodes(line[space].solution), {
          mode: 'markers',
          marker: { color: colours[k], size: 5 },
        }),
      ]),
    ],
  };
}

export function OneDimensionView() {
  const picture = useMedium((medium) => medium.picture);
  const [x, y] = useChosenPlace();
  const rows = useMemo(() => (picture ? rowsWorthShowing(picture) : [0]), [picture]);
  const row = nearestRow(rows, y);
  // The line does not depend on the method, so any that runs will do.
  const method = useResults(({ runs }) =>
    Math.max(
      0,
      runs.findIndex(({ state }) => state !== 'failed' && state !== 'stopped'),
    ),
  );
  const { value: line, pending, error } = useInspection(method, 'oneDimension', picture ? { at: [0, row] } : null);
  const colours = useColours();
  const traces = useMemo(() => line && tracesOf(line, x, colours), [line, x, colours]);
  if (!line || !traces) return <p className="placeholder">{error ?? 'Solving…'}</p>;

  const step = (label: string, icon: typeof ChevronUp, next: number | undefined) => (
    <IconButton
      {...{ label, icon }}
      disabled={next === undefined}
      onClick={() => setView({ at: sharesOf([x, next! + 0.5]) })}
    />
  );
  return (
    <div className="study" aria-busy={pending}>
      <div className={`study-figures ${pending ? 'stale' : ''}`}>
        <figure>
          <figcaption className="row">
            <small className="muted clip">Basis function, with high α shaded</small>
          </figcaption>
          <Plot
            description="The linear and the multiscale function of one coarse node"
            traces={traces.basis}
            layout={LAYOUTS.basis}
          />
        </figure>
        <figure>
          <figcaption className="row">
            <small className="muted clip">Solutions: fine (grey) and coarse</small>
            <span className="row push stepper">
              {step('Row below', ChevronDown, rows[rows.indexOf(row) - 1])}
              <small>Row {row + 1}</small>
              {step('Row above', ChevronUp, rows[rows.indexOf(row) + 1])}
            </span>
          </figcaption>
          <Plot
            description="The fine solution and the two coarse solutions"
            traces={traces.solution}
            layout={LAYOUTS.solution}
          />
        </figure>
      </div>
      <table className="facts" aria-label="Errors of the coarse solutions">
        <thead>
          <tr>
            <th scope="col">Coarse space</th>
            <th scope="col">Energy of Φ</th>
            <th scope="col">Error at coarse nodes</th>
            <th scope="col">Error in energy</th>
          </tr>
        </thead>
        <tbody>
          {SPACES.map((space, k) => (
            <tr key={space}>
              <th scope="row">
                <span className="swatch" style={{ background: colours[k] }} /> {NAMES[space]}
              </th>
              {[line[space].basis[traces.node].energy, line[space].nodalError, line[space].energyError].map(
                (value, column) => (
                  <td key={column}>
                    <Quantity value={value} digits={2} />
                  </td>
                ),
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
