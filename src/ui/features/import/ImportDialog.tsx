import { useEffect, useRef, useState } from 'react';
import type { ImportApi } from '../../../../workers/import.ts';
import type { Survey } from '../../../../workers/import.ts';
import { messageOf } from '../../../core/shared/errors.ts';
import { parseSetup } from '../../../experiment/setup/setup.ts';
import type { Choices } from '../../../formats/read/support/choices.ts';
import { drawRaster } from '../../render/canvas/canvas.ts';
import { ColourBar } from '../../render/canvas/ColourBar.tsx';
import { Figure, Layer } from '../../render/canvas/Figure.tsx';
import { closeDialog, Dialog } from '../../shared/controls/Dialog.tsx';
import { Quantity } from '../../shared/controls/Quantity.tsx';
import { countText } from '../../shared/format.ts';
import { dismissNotice } from '../../shared/notices.ts';
import type { Restartable } from '../../shared/restartable.ts';
import { openUnseen } from '../../state/address.ts';
import { currentSetup } from '../../state/experiment.ts';
import { inDialogWords, onImported, withChoice } from './choosing.ts';
import { ImportFields } from './ImportFields.tsx';
import './import.css';

/** Beyond this many cells, a solve takes long enough to suggest thinning. */
const MANY_CELLS = 1e6;

function SliceFigure({ picture, choices, hasMissing }: NonNullable<Survey['preview']>) {
  const { cells, raster, scale, showsAlpha } = picture;
  const [nx, ny] = cells;
  const window = { x: 0, y: 0, width: nx, height: ny };
  const hx = choices.cellWidth * choices.step;
  const hy = choices.cellHeight * choices.step;
  return (
    <>
      <div className="import-picture">
        <Figure grid={{ nx, ny, hx, hy, element: 'p1' }} window={window} role="img" aria-label="Preview of the medium">
          <Layer draw={(context, frame) => drawRaster(context, frame, raster, window)} />
        </Figure>
        <ColourBar scale={scale} label={showsAlpha ? 'α' : 'stored'} />
      </div>
      <p role="status">
        {countText(nx)} × {countText(ny)} cells; {showsAlpha ? 'α' : 'stored values'} from{' '}
        <Quantity value={scale.min} /> to <Quantity value={scale.max} />.
        {hasMissing && !showsAlpha && ' Missing cells are red.'}
        {nx * ny > MANY_CELLS && ' So many cells are slow to solve: thinning keeps fewer.'}
      </p>
    </>
  );
}

function Remarks({ heading, lines }: { heading: string; lines: string[] }) {
  if (lines.length === 0) return null;
  return (
    <p className="muted">
      <strong>{heading}</strong> {lines.join(' ')}
    </p>
  );
}

interface Props {
  name: string;
  worker: Restartable<ImportApi>;
  first: Survey;
  onClose: () => void;
}

export function ImportDialog({ name, worker, first, onClose }: Props) {
  const [given, setGiven] = useState<Partial<Choices>>({});
  const [{ survey, preview, answered }, setShown] = useState({
    survey: first,
    preview: first.preview,
    answered: given,
  });
  const [fault, setFault] = useState<string>();
  const [taking, setTaking] = useState(false);
  const busy = useRef(false);

  // One survey at a time, and then one for the newest choices.
  useEffect(() => {
    if (answered === given || busy.current) return;
    busy.current = true;
    void worker
      .call((remote) => remote.survey(given))
      .catch((error: unknown): Survey => ({ variables: [], notes: [], problem: messageOf(error) }))
      .then((next) => {
        busy.current = false;
        setShown((before) => ({ survey: next, preview: next.preview ?? before.preview, answered: given }));
      });
  }, [worker, given, answered]);

  function choose(change: Partial<Choices>) {
    dismissNotice();
    setFault(undefined);
    setGiven((before) => withChoice(before, change));
  }

  async function take() {
    setTaking(true);
    try {
      const imported = await worker.call((remote) => remote.take(given));
      // Unpacking a million values and opening them are a task each.
      await new Promise((resolve) => setTimeout(resolve));
      const setup = parseSetup(onImported(currentSetup(), imported));
      worker.end();
      closeDialog();
      openUnseen(setup);
    } catch (error) {
      setFault(messageOf(error));
      setTaking(false);
    }
  }

  const problem = fault ?? survey.problem;
  return (
    <Dialog title={`Import ${name}`} wide onClose={onClose}>
      <div className="import" aria-busy={answered !== given}>
        <div className="import-preview">
          {survey.preview ? (
            <SliceFigure {...survey.preview} />
          ) : (
            <div className="import-picture empty">
              <p className="placeholder">The medium appears here once its grid is settled.</p>
            </div>
          )}
          <Remarks heading="Assumed." lines={Object.values(survey.preview?.assumed ?? {})} />
          <Remarks heading="Read as" lines={survey.format ? [`${survey.format}.`, ...survey.notes] : []} />
        </div>
        <ImportFields {...{ survey, preview, given, choose }} />
      </div>
      <div className="row import-actions">
        {problem && (
          <p className="danger" role="alert">
            {inDialogWords(problem)}
          </p>
        )}
        <button className="button push" onClick={onClose}>
          Cancel
        </button>
        <button className="button primary" disabled={!!problem || taking} onClick={() => void take()}>
          Use this medium
        </button>
      </div>
    </Dialog>
  );
}
