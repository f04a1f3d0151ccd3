// One or two panes for a lecture hall. The page is laid out small and enlarged as a whole, so every view's type grows.
import { Fullscreen, SlidersHorizontal } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import { useResults } from '../compute/results.ts';
import { panesOf } from '../features/share/parts.ts';
import { Sidebar } from '../features/sidebar/Sidebar.tsx';
import { Caption, LabPane } from '../pages/lab/Lab.tsx';
import { ActionButton } from '../shared/controls/ActionButton.tsx';
import { IconButton } from '../shared/controls/IconButton.tsx';
import { Boundary } from '../shared/controls/Loading.tsx';
import { toggleProjector, useDisplay } from '../shared/display.ts';
import { countText } from '../shared/format.ts';
import { entryOrFirst } from '../shared/registry.ts';
import { useSize } from '../shared/use-size.ts';
import { useSetup } from '../state/experiment.ts';
import { useMethodNames } from '../state/methods.ts';
import { useWorkspace } from '../state/workspace.ts';
import { Swatch } from '../views/common/Swatch.tsx';
import { MediumPane } from '../views/medium/MediumPane.tsx';
import { ResultsTable } from '../views/results/ResultsTable.tsx';
import { actions } from './actions.ts';
import { pages } from './pages.ts';
import { listenForShortcuts } from './shortcuts.ts';
import './projector.css';

/** The least room in which the panes are laid out: alone, with the controls, and beside a text. */
const ROOM = {
  panes: { width: 880, height: 490 },
  controls: { width: 1120, height: 600 },
  text: { width: 1280, height: 690 },
};

/** A third pane takes the place of the one chosen first. The last pane stays. */
function togglePane(id: string) {
  const chosen = useWorkspace.getState().projectedPanes;
  const next = chosen.includes(id) ? chosen.filter((other) => other !== id) : [...chosen, id].slice(-2);
  if (next.length > 0) useWorkspace.setState({ projectedPanes: next });
}

function Pane({ id }: { id: string }) {
  if (id === 'medium') return <MediumPane />;
  if (id === 'results') return <ResultsTable />;
  return <LabPane pane={id as 'stage' | 'leftPlot' | 'rightPlot'} />;
}

/** The key to the methods' colours, and the number that the room is waiting for. */
function Counts() {
  const runs = useResults((store) => store.runs);
  const names = useMethodNames();
  return (
    <ul className="projector-counts">
      <li className="muted">Iterations</li>
      {runs.map(({ state, result }, index) => (
        <li key={index} className={state === 'done' ? 'row' : 'row stale'}>
          <Swatch method={index} /> <span className="clip">{names[index]}</span>
          <strong>{result ? countText(result.iterations) : '–'}</strong>
          {result && result.status !== 'converged' && (
            <small className="danger">{result.status.replace('-', ' ')}</small>
          )}
        </li>
      ))}
    </ul>
  );
}

function toggleFullScreen() {
  // A refusal leaves the page as it is.
  (document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen()).catch(
    () => {},
  );
}

function leave() {
  if (document.fullscreenElement) toggleFullScreen();
  toggleProjector();
}

export function Projector() {
  const screen = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(screen);
  const setup = useSetup((whole) => whole);
  const { view, title, note } = setup;
  const { id: page, Page } = entryOrFirst(pages, view.page);
  const isLab = page === 'lab';
  const [hasControls, setControls] = useState(false);
  const room = isLab && !hasControls ? ROOM.panes : ['lessons', 'papers'].includes(page) ? ROOM.text : ROOM.controls;
  const magnification = Math.max(1, Math.min(width / room.width, height / room.height));
  const offered = panesOf(setup).filter(({ id }) => !view.hidden.includes(id));
  const chosen = useWorkspace((workspace) => workspace.projectedPanes);
  const picked = offered.filter(({ id }) => chosen.includes(id));
  const shown = picked.length > 0 ? picked : offered.slice(0, 1);

  useEffect(() => {
    useDisplay.setState({ magnification });
    return () => useDisplay.setState({ magnification: 1 });
  }, [magnification]);

  useEffect(() =>
    listenForShortcuts(
      offered.map((pane, k) => ({ ...pane, shortcuts: [String(k + 1)], run: () => togglePane(pane.id) })),
    ),
  );

  const share = `${100 / magnification}%`;
  return (
    <div ref={screen} className="projector">
      <div className="projected" style={{ width: share, height: share, transform: `scale(${magnification})` }}>
        {isLab ? (
          <>
            {(title || note) && <Caption />}
            <div className="projector-panes">
              {hasControls && <Sidebar />}
              {shown.map(({ id }) => (
                <Pane key={id} id={id} />
              ))}
            </div>
            {!shown.some(({ id }) => id === 'results') && <Counts />}
          </>
        ) : (
          <div className="projector-page">
            <Boundary key={page}>
              <Page />
            </Boundary>
          </div>
        )}
        <div className="row projector-bar" role="group" aria-label="Projector">
          {isLab &&
            offered.map((pane, k) => (
              <button
                key={pane.id}
                className="button quiet"
                aria-pressed={shown.includes(pane)}
                onClick={() => togglePane(pane.id)}
              >
                <kbd>{k + 1}</kbd> {pane.label}
              </button>
            ))}
          <span className="push" />
          {isLab && (
            <IconButton
              icon={SlidersHorizontal}
              label="Show the controls"
              aria-pressed={hasControls}
              onClick={() => setControls(!hasControls)}
            />
          )}
          <ActionButton action={entryOrFirst(actions, 'theme')} />
          {document.fullscreenEnabled && (
            <IconButton icon={Fullscreen} label="Full screen" onClick={toggleFullScreen} />
          )}
          <button className="button" onClick={leave}>
            Leave <kbd>P</kbd>
          </button>
        </div>
      </div>
    </div>
  );
}
