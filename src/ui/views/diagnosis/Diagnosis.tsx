import { Check, Plus } from 'lucide-react';
import { memo } from 'react';
import type { Cause } from '../../../core/analysis/causes.ts';
import { regionOnWindow } from '../../../core/fem/window-field.ts';
import type { Grid } from '../../../core/mesh/grid.ts';
import type { Diagnosis } from '../../../experiment/inspections/diagnosis.ts';
import { methodKey } from '../../../experiment/setup/keys.ts';
import { hasTensor } from '../../../experiment/setup/tensor.ts';
import { useInspection } from '../../compute/inspections.ts';
import { strokeWithHalo } from '../../render/canvas/canvas.ts';
import { Layer, type Draw } from '../../render/canvas/Figure.tsx';
import { traceRegion } from '../../render/canvas/outline.ts';
import { Quantity } from '../../shared/controls/Quantity.tsx';
import { countText } from '../../shared/format.ts';
import { useSetup } from '../../state/experiment.ts';
import { addMethod, useChosenMethod } from '../../state/methods.ts';
import { useMediumUnder } from '../common/held.ts';
import { MethodChoice } from '../common/MethodChoice.tsx';
import { NoMode } from './NoMode.tsx';
import { Absent, MODE_SCALE, Plate } from './Plate.tsx';
import { verdictOn } from './verdict.ts';

/** More outlines than this are drawn thin, or they would hide the mode. */
const BOLD_OUTLINES = 12;

const Culprits = memo(function Culprits({ found: { features }, grid }: { found: Diagnosis; grid: Grid }) {
  if (!features) return null;
  const draw: Draw = (context, frame) => {
    traceRegion(context, frame, regionOnWindow(grid, features.elements));
    if (features.count <= BOLD_OUTLINES) strokeWithHalo(context, '#111', 1.3);
    else Object.assign(context, { strokeStyle: '#111', lineWidth: 0.7 }).stroke();
  };
  return <Layer draw={draw} />;
});

function Remedies({ method, cause }: { method: number; cause: Cause }) {
  const { value, pending, error } = useInspection(method, 'remedies', { cause }, 'batch');
  const setup = useSetup((whole) => whole);
  const present = setup.solvers.map(methodKey);
  if (pending || !value) return <p className="muted">{error ?? 'Trying remedies…'}</p>;
  if (value.length === 0) return <p className="muted">None of the usual remedies helps here.</p>;
  return (
    <>
      <small className="muted hint">These help. Press one to run it beside the original.</small>
      <ul className="remedies" aria-label="Remedies">
        {value.map(({ label, solver, iterations, condition }) => {
          const isThere = present.includes(methodKey(solver));
          return (
            <li key={label}>
              <button
                className="button"
                aria-disabled={isThere}
                title={isThere ? 'Already in the table' : undefined}
                onClick={() => isThere || addMethod(solver)}
              >
                {isThere ? <Check /> : <Plus />}
                <span className="clip">{label}</span>
                <small className="push muted">
                  {countText(iterations)} iteration{iterations === 1 ? '' : 's'}
                  {condition !== null && (
                    <>
                      , κ = <Quantity value={condition} digits={2} />
                    </>
                  )}
                </small>
              </button>
            </li>
          );
        })}
      </ul>
    </>
  );
}

export function DiagnosisView() {
  const method = useChosenMethod();
  const isAnisotropic = useSetup(hasTensor);
  const { value: found, grid, pending, error } = useInspection(method, 'diagnosis', {});
  const picture = useMediumUnder(grid, pending);
  if (found === null && !pending && !error) return <NoMode method={method} />;
  if (!found || !picture) return <Absent>{error ?? 'Finding the slowest mode…'}</Absent>;
  const { headline, figures, text } = verdictOn(found, isAnisotropic);
  return (
    <div className={`diagnosis ${pending ? 'stale' : ''}`} aria-busy={pending}>
      <Plate
        field={found.mode}
        picture={picture}
        scale={MODE_SCALE}
        symbol="v"
        description={`The slowest mode${found.features ? ', with the features to blame outlined' : ''}`}
      >
        <Culprits grid={picture.grid} found={found} />
      </Plate>
      <div className="verdict" role="group" aria-label="Verdict" tabIndex={0}>
        <div className="row">
          <MethodChoice />
          <small className="muted">{figures}</small>
        </div>
        <p aria-live="polite">
          <strong>{headline}</strong> {text}
        </p>
        {found.cause !== 'healthy' && !pending && <Remedies method={method} cause={found.cause} />}
      </div>
    </div>
  );
}
