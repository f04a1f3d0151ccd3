import { useEffect, useRef, useState } from 'react';
import { blank } from '../../../core/media/blank.ts';
import { hasTwoPhases } from '../../../core/media/contrast.ts';
import { formula } from '../../../core/media/formula.ts';
import { media } from '../../../core/media/registry.ts';
import { entryOf, type Kind } from '../../../core/shared/options.ts';
import { isEmbedded, isRedrawnWithMesh, REDRAWN_WITH_MESH } from '../../../experiment/setup/redraw-notes.ts';
import type { SetupInput } from '../../../experiment/setup/setup.ts';
import { mediumWorker, useMedium } from '../../compute/medium.ts';
import { putRaster } from '../../render/canvas/canvas.ts';
import { Field } from '../../shared/controls/Field.tsx';
import { Tip } from '../../shared/controls/IconButton.tsx';
import { lazyComponent } from '../../shared/controls/Loading.tsx';
import { asKind, OptionFields, type Spec } from '../../shared/controls/OptionFields.tsx';
import type { Gesture } from '../../shared/gesture.ts';
import { currentSetup, edit, useSetup } from '../../state/experiment.ts';

/** The media that need no data. A formula begins as the blank medium, whose α is 1. */
const offered = (media as Kind[]).filter(
  (kind) => kind !== formula && Object.values(kind.options).every((option) => option.safeParse(undefined).success),
);

const setMedium = (medium: Spec, gesture?: Gesture) => edit({ medium: medium as SetupInput['medium'] }, gesture);

/** New channels are joined along edges, and a new random field is the same on every mesh. Other kinds drop those keys. */
function choose(kind: Kind, medium: Spec): void {
  // A contrast would stretch a medium that has its own.
  const keepsContrast = kind.kind === medium.kind || hasTwoPhases(kind);
  setMedium(
    asKind(kind, { ...medium, connected: true, spectral: true, ...(!keepsContrast && { contrast: undefined }) }),
  );
}

const { alpha: _, ...formulaOptions } = formula.options;

const AlphaField = lazyComponent(() => import('./AlphaField.tsx'), 'AlphaField', null);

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
  const canKeep = useSetup(isEmbedded);
  if (field === '' || first.cells === cells) return null;
  return (
    <>
      <p className="muted">{REDRAWN_WITH_MESH}</p>
      {canKeep && (
        <button className="button" onClick={() => setMedium({ ...currentSetup().medium, spectral: true })}>
          Draw one field for all meshes
        </button>
      )}
    </>
  );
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
  const ownContrast = useMedium(
    ({ picture }) => picture && Number((picture.canvas.high / picture.canvas.low).toPrecision(3)),
  );
  const entry = entryOf<Kind>(media, medium);
  const pressed = entry === formula ? blank : entry;
  const labelOf = (kind: Kind) => (kind === blank ? 'Blank, or a formula' : kind.label);
  return (
    <>
      <div className="thumbnails">
        {offered.map((each) => (
          <Tip key={each.kind} text={labelOf(each)}>
            <button aria-label={labelOf(each)} aria-pressed={each === pressed} onClick={() => choose(each, medium)}>
              {each === blank ? <span className="maths">α(x)</span> : <Thumbnail kind={each.kind} />}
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
      {pressed === blank && <AlphaField />}
      <OptionFields
        options={entry === formula ? formulaOptions : entry.options}
        value={medium}
        onChange={setMedium}
        implied={{ contrast: ownContrast, crossLength: Number(medium.correlationLength) }}
      />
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
