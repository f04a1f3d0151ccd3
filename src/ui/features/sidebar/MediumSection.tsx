import { useEffect, useRef, useState } from 'react';
import { media } from '../../../core/media/registry.ts';
import { entryOf, type Kind } from '../../../core/shared/options.ts';
import { isRedrawnWithMesh, REDRAWN_WITH_MESH } from '../../../experiment/setup/redraw-notes.ts';
import type { SetupInput } from '../../../experiment/setup/setup.ts';
import { mediumWorker, useMedium } from '../../compute/medium.ts';
import { putRaster } from '../../render/canvas/canvas.ts';
import { Field } from '../../shared/controls/Field.tsx';
import { Tip } from '../../shared/controls/IconButton.tsx';
import { asKind, OptionFields, type Spec } from '../../shared/controls/OptionFields.tsx';
import type { Gesture } from '../../shared/gesture.ts';
import { currentSetup, edit, useSetup } from '../../state/experiment.ts';

/** The media that need no data. */
const offered = (media as Kind[]).filter(({ options }) =>
  Object.values(options).every((option) => option.safeParse(undefined).success),
);

const setMedium = (medium: Spec, gesture?: Gesture) => edit({ medium: medium as SetupInput['medium'] }, gesture);

/** New channels are joined along edges. Other kinds drop the key. */
const choose = (kind: Kind, medium: Spec) => setMedium(asKind(kind, { ...medium, connected: true }));

/** Joins the channels and strokes of a link or a file that does not ask for it. */
function joinAlongEdges(): void {
  const { medium, paint } = currentSetup();
  edit({
    medium: medium.kind === 'channels' ? { ...medium, connected: true } : medium,
    paint: paint.map((stroke) => (stroke.tool === 'brush' ? { ...stroke, connected: true } : stroke)),
  });
}

/** Shown while the mesh is another than the one on which this random field was first seen. */
function RedrawnNote() {
  const field = useSetup((setup) => (isRedrawnWithMesh(setup) ? JSON.stringify([setup.title, setup.medium]) : ''));
  const cells = useSetup(({ mesh }) => mesh.cells.join());
  const [first, setFirst] = useState({ field, cells });
  if (first.field !== field) setFirst({ field, cells });
  return field !== '' && first.cells !== cells && <p className="muted">{REDRAWN_WITH_MESH}</p>;
}

function Thumbnail({ kind }: { kind: string }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    mediumWorker
      .insist((remote) => remote.thumbnailOf(kind))
      .then((raster) => canvas.current && putRaster(canvas.current, raster))
      // The button works without its picture.
      .catch(() => {});
  }, [kind]);
  return <canvas ref={canvas} width={1} height={1} />;
}

export function MediumSection() {
  const medium: Spec = useSetup((setup) => setup.medium);
  const painted = useSetup(({ paint }) => paint.length > 0);
  const notes = useMedium(({ picture }) => picture?.notes.join(' '));
  const entry = entryOf<Kind>(media, medium);
  return (
    <>
      <div className="thumbnails">
        {offered.map((each) => (
          <Tip key={each.kind} text={each.label}>
            <button aria-label={each.label} aria-pressed={each === entry} onClick={() => choose(each, medium)}>
              <Thumbnail kind={each.kind} />
            </button>
          </Tip>
        ))}
      </div>
      <Field label={entry.label} help={entry.summary} citation={entry.citation}>
        {painted && (
          <button className="button" onClick={() => edit({ paint: [] })}>
            Clear paint
          </button>
        )}
      </Field>
      {typeof medium.name === 'string' && <p className="muted clip">{medium.name}</p>}
      <OptionFields options={entry.options} value={medium} onChange={setMedium} />
      {notes && <p className="muted">{notes}</p>}
      {notes?.includes('"connected"') && (
        <button className="button" onClick={joinAlongEdges}>
          Join along edges
        </button>
      )}
      <RedrawnNote />
    </>
  );
}
