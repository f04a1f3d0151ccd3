import { useEffect, useRef } from 'react';
import { media } from '../../core/media/registry.ts';
import { entryOf, type Kind } from '../../core/options.ts';
import type { SetupInput } from '../../experiment/setup.ts';
import { mediumWorker, useMedium } from '../compute/medium.ts';
import { Field } from '../controls/Field.tsx';
import { Tip } from '../controls/IconButton.tsx';
import { asKind, OptionFields, type Spec } from '../controls/OptionFields.tsx';
import { putRaster } from '../drawing/canvas.ts';
import { edit, useSetup, type Gesture } from '../state/experiment.ts';

/** The media that need no data. */
const offered = (media as Kind[]).filter(({ options }) =>
  Object.values(options).every((option) => option.safeParse(undefined).success),
);

const setMedium = (medium: Spec, gesture?: Gesture) => edit({ medium: medium as SetupInput['medium'] }, gesture);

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
            <button
              aria-label={each.label}
              aria-pressed={each === entry}
              onClick={() => setMedium(asKind(each, medium))}
            >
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
    </>
  );
}
