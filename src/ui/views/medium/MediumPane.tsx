import { Layers } from 'lucide-react';
import { alphaAt } from '../../../browser/pictures/medium-picture.ts';
import { useMedium } from '../../compute/medium.ts';
import { ColourBar } from '../../render/canvas/ColourBar.tsx';
import { Figure } from '../../render/canvas/Figure.tsx';
import { ActionButton } from '../../shared/controls/ActionButton.tsx';
import { IconButton } from '../../shared/controls/IconButton.tsx';
import { Boundary, lazyComponent } from '../../shared/controls/Loading.tsx';
import { Menu } from '../../shared/controls/Menu.tsx';
import { Quantity } from '../../shared/controls/Quantity.tsx';
import { entryOrFirst } from '../../shared/registry.ts';
import { setView, useView } from '../../state/experiment.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { useOffered } from '../common/applies.ts';
import { mediumActions } from './actions.ts';
import { Coefficient, Cursor, Wells } from './layers.tsx';
import { overlays } from './overlays.tsx';
import { usePainting } from './painting.ts';
import { PaintOptions } from './PaintOptions.tsx';
import { PaintSurface } from './PaintSurface.tsx';
import { tools } from './tools.ts';
import { useZoom, windowOf } from './zoom.ts';
import './medium.css';

const SidePicker = lazyComponent(() => import('./SidePicker.tsx'), 'SidePicker', null);

function Readout() {
  const cursor = usePainting((painting) => painting.cursor);
  const picture = useMedium((medium) => medium.picture);
  return (
    <output className="muted clip">
      {cursor && picture && (
        <>
          = <Quantity value={alphaAt(picture, cursor)} />
        </>
      )}
    </output>
  );
}

function OverlayMenu() {
  const offered = useOffered(overlays).filter(({ automatic }) => !automatic);
  const shown = useView('overlays');
  const items = () =>
    offered.map(({ id, label }) => {
      const checked = shown.includes(id);
      return {
        label,
        checked,
        onSelect: () => setView({ overlays: checked ? shown.filter((other) => other !== id) : [...shown, id] }),
      };
    });
  return <Menu multiple items={items} trigger={<IconButton icon={Layers} label="Overlays" />} />;
}

function Toolbar() {
  const tool = usePainting((painting) => painting.tool);
  const repeat = usePainting((painting) => painting.repeat);
  return (
    <div className="toolbar" role="group" aria-label="Tools">
      {tools.map(({ id }) => (
        <ActionButton key={id} action={entryOrFirst(mediumActions, id)} side="right" aria-pressed={id === tool} />
      ))}
      <hr />
      <ActionButton action={entryOrFirst(mediumActions, 'repeat')} side="right" aria-pressed={repeat} />
    </div>
  );
}

function MediumFigure() {
  const { picture, pending, error } = useMedium((medium) => medium);
  const zoom = useZoom();
  const offered = useOffered(overlays);
  const shown = useView('overlays');
  if (!picture)
    return (
      <div className="figure">
        <p className="placeholder">{pending ? 'Building the medium…' : error}</p>
      </div>
    );
  return (
    <>
      <Figure grid={picture.grid} window={windowOf(zoom, picture.grid)} aria-busy={pending}>
        <Coefficient picture={picture} />
        {offered.map(
          ({ id, Overlay, automatic }) => (automatic || shown.includes(id)) && <Overlay key={id} picture={picture} />,
        )}
        <Wells picture={picture} />
        <Cursor />
        <PaintSurface />
        <SidePicker picture={picture} />
      </Figure>
      <ColourBar scale={picture.scale} label="α" />
    </>
  );
}

export function MediumPane() {
  const whole = useWorkspace(({ zoom }) => zoom.side === 1);
  return (
    <section className="pane medium" aria-label="Medium">
      <div className="pane-head">
        <h2>
          Medium <span className="maths">α</span>
        </h2>
        <Readout />
        <div className="row push">
          <PaintOptions />
          <OverlayMenu />
          <ActionButton action={entryOrFirst(mediumActions, 'zoom-in')} />
          <ActionButton action={entryOrFirst(mediumActions, 'zoom-out')} disabled={whole} />
          <ActionButton action={entryOrFirst(mediumActions, 'zoom-reset')} disabled={whole} />
        </div>
      </div>
      <div className="pane-body">
        <Toolbar />
        <Boundary>
          <MediumFigure />
        </Boundary>
      </div>
    </section>
  );
}
