import { hasBalance } from '../../../experiment/setup/flow.ts';
import { Sidebar } from '../../features/sidebar/Sidebar.tsx';
import { lazyComponent } from '../../shared/controls/Loading.tsx';
import { isTouchScreen } from '../../shared/display.ts';
import { setView, useSetup, useShows, useView } from '../../state/experiment.ts';
import { TabbedPane } from '../../views/common/Pane.tsx';
import { leftPlots, rightPlots } from '../../views/convergence/registry.ts';
import { fieldViews } from '../../views/field-views.ts';
import { MediumPane } from '../../views/medium/MediumPane.tsx';
import { FlowStrip } from '../../views/results/FlowStrip.tsx';
import { ResultsTable } from '../../views/results/ResultsTable.tsx';
import './lab.css';

const FindingsStrip = lazyComponent(() => import('../../views/results/FindingsStrip.tsx'), 'FindingsStrip', null);

const CHOOSING = isTouchScreen()
  ? 'Tap a coarse node with the crosshair to see its function.'
  : 'Right-click a coarse node to see its function.';

export function Caption() {
  const title = useSetup((setup) => setup.title);
  const note = useSetup((setup) => setup.note);
  // The suggestion may name what a link has left out.
  if (useView('hidden').length > 0 && !title && !note) return null;
  return (
    <p className="caption">
      {(title || !note) && <strong>{title || 'Try this.'} </strong>}
      {title || note
        ? note
        : `Paint a line across a few coarse cells, or slide the contrast, and watch the iteration counts. ${CHOOSING}`}
    </p>
  );
}

const PANES = {
  stage: { label: 'Fields', className: 'stage', tabs: fieldViews },
  leftPlot: { label: 'Left plot', className: 'left-plot', tabs: leftPlots },
  rightPlot: { label: 'Right plot', className: 'right-plot', tabs: rightPlots },
};

export function LabPane({ pane }: { pane: keyof typeof PANES }) {
  return <TabbedPane {...PANES[pane]} chosen={useView(pane)} onChoose={(id) => setView({ [pane]: id })} />;
}

/** All the panes, without the controls. */
export function Bench() {
  const shows = useShows();
  const hasStrip = useSetup((setup) => hasBalance(setup) || setup.exact !== undefined);
  return (
    <div className="bench">
      <Caption />
      <div className="bench-fields">
        {shows('medium') && <MediumPane />}
        {shows('stage') && <LabPane pane="stage" />}
      </div>
      {shows('results') && <FlowStrip />}
      {shows('results') && hasStrip && <FindingsStrip />}
      {shows('results') && <ResultsTable />}
      <div className="bench-plots">
        {shows('leftPlot') && <LabPane pane="leftPlot" />}
        {shows('rightPlot') && <LabPane pane="rightPlot" />}
      </div>
    </div>
  );
}

export const Lab = () => (
  <div className="lab">
    <Sidebar />
    <Bench />
  </div>
);
