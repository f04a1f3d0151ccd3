import type { Layout } from 'plotly.js';
import { useMemo } from 'react';
import type { History } from '../../../experiment/solving/results.ts';
import type { PaperTable } from '../../../papers/cells/table.ts';
import { Plot, type Trace } from '../../render/plots/Plot.tsx';
import { paletteColour } from '../../shared/palette.ts';
import { notebook, type Progress } from './reproduction.ts';

/** The panels have the same range of residuals, so that they can be compared. */
const LAYOUT: Partial<Layout> = {
  xaxis: { title: { text: 'Iteration <i>k</i>' }, rangemode: 'tozero', showgrid: false },
  yaxis: { title: { text: 'Relative residual' }, type: 'log', range: [-15, 1], dtick: 3, minexponent: 1 },
};

function Panel({ name, colour, history }: { name: string; colour: string; history?: History }) {
  const traces = useMemo(() => {
    const curve = (what: string, points: Trace, dash: 'solid' | 'dash'): Trace => ({
      ...points,
      mode: 'lines',
      line: { color: colour, width: 1.6, dash },
      hovertemplate: `${what} %{y:.2e} at iteration %{x:d}<extra></extra>`,
    });
    return [
      curve('Updated residual', { y: history?.updated ?? [] }, 'solid'),
      curve('True residual', { x: history?.true.iterations ?? [], y: history?.true.residuals ?? [] }, 'dash'),
    ];
  }, [colour, history]);
  return (
    <figure>
      <figcaption className="row">
        <strong>{name}</strong>
        <span className="key push">updated</span>
        <span className="key dashed">true</span>
      </figcaption>
      <Plot
        description={`${name}: the updated and the true residual against the iteration`}
        traces={traces}
        layout={LAYOUT}
      />
    </figure>
  );
}

/** One panel for each cell, drawn as its run goes. */
export function Histories({ table, running }: { table: PaperTable; running: Progress['running'] }) {
  return (
    <div className="histories">
      {table.cells.map((cell, k) => {
        const live = [...running].find(([job]) => job.setup === cell.setup)?.[1];
        const history = notebook.readingsOf(cell).at(0)?.history ?? live?.history;
        return <Panel key={k} name={table.columns[cell.column].head} colour={paletteColour(k)} history={history} />;
      })}
    </div>
  );
}
