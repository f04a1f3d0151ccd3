import { TabbedPane } from '../controls/Pane.tsx';
import { MediumPane } from '../medium/MediumPane.tsx';
import { leftPlots, rightPlots } from '../plots/registry.ts';
import { ResultsTable } from '../results/ResultsTable.tsx';
import { Sidebar } from '../sidebar/Sidebar.tsx';
import { stageViews } from '../stage/registry.ts';
import { setView, useSetup, useView } from '../state/experiment.ts';
import './lab.css';

function Caption() {
  const title = useSetup((setup) => setup.title);
  const note = useSetup((setup) => setup.note);
  return (
    <p className="caption">
      {(title || !note) && <strong>{title || 'Try this.'} </strong>}
      {title || note
        ? note
        : 'Paint a line across a few coarse cells, or slide the contrast, and watch the iteration counts. Right-click a coarse node to see its function.'}
    </p>
  );
}

const PANES = {
  stage: { label: 'Fields', className: 'stage', tabs: stageViews },
  leftPlot: { label: 'Left plot', className: 'left-plot', tabs: leftPlots },
  rightPlot: { label: 'Right plot', className: 'right-plot', tabs: rightPlots },
};

export function LabPane({ pane }: { pane: keyof typeof PANES }) {
  return <TabbedPane {...PANES[pane]} chosen={useView(pane)} onChoose={(id) => setView({ [pane]: id })} />;
}

/** All the panes, without the controls. */
export function Bench() {
  return (
    <div className="bench">
      <Caption />
      <div className="bench-fields">
        <MediumPane />
        <LabPane pane="stage" />
      </div>
      <ResultsTable />
      <div className="bench-plots">
        <LabPane pane="leftPlot" />
        <LabPane pane="rightPlot" />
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
