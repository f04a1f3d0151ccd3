import { X } from 'lucide-react';
import { problemNotes } from '../../../experiment/setup/problem-notes.ts';
import { meshOptions, problemOptions, stoppingOptions, type Setup } from '../../../experiment/setup/setup.ts';
import { Field } from '../../shared/controls/Field.tsx';
import { IconButton } from '../../shared/controls/IconButton.tsx';
import { NumberInput } from '../../shared/controls/inputs.tsx';
import { OptionFields } from '../../shared/controls/OptionFields.tsx';
import type { Gesture } from '../../shared/gesture.ts';
import { currentSetup, edit, loadSetup, useSetup } from '../../state/experiment.ts';
import { bySides, refusalOfChange } from '../../state/formulas.ts';

const { medium: _, ...equationOptions } = problemOptions;
const LENGTH = { min: 1e-12, max: 1e12 };

/** A boundary that comes to be given side by side starts as it was. */
function changeEquation(next: Setup, gesture?: Gesture): void {
  const { boundary } = currentSetup();
  const isOpened = next.boundary.kind === 'sides' && boundary.kind !== 'sides';
  loadSetup(isOpened ? { ...next, boundary: bySides(boundary) } : next, gesture);
}

function Wells() {
  const wells = useSetup((setup) => setup.wells);
  return wells.map((well, index) => {
    const label = `${well.rate < 0 ? 'Sink' : 'Source'} ${index + 1}`;
    return (
      <Field
        key={index}
        label={label}
        help="The rate $q$ of a point load $q\,\delta_x$, which adds to $f$. A sink has $q < 0$."
      >
        <div className="row">
          <NumberInput
            label={`Rate of ${label}`}
            value={well.rate}
            min={-1e30}
            max={1e30}
            onChange={(rate) => edit({ wells: wells.with(index, { ...well, rate }) })}
          />
          <IconButton icon={X} label={`Remove ${label}`} onClick={() => edit({ wells: wells.toSpliced(index, 1) })} />
        </div>
      </Field>
    );
  });
}

export function ProblemSection() {
  const setup = useSetup((whole) => whole);
  const { mesh } = setup;
  const [width, height] = mesh.size;
  const notes = problemNotes(setup).join(' ');
  const resize = (...size: [number, number]) => edit({ mesh: { ...mesh, size } });
  return (
    <>
      <Field label="Domain" help="The width and height of the rectangle.">
        <div className="row pair">
          <NumberInput label="Width" value={width} {...LENGTH} onChange={(length) => resize(length, height)} />×
          <NumberInput label="Height" value={height} {...LENGTH} onChange={(length) => resize(width, length)} />
        </div>
      </Field>
      <OptionFields options={meshOptions} value={mesh} onChange={(next) => edit({ mesh: next })} />
      <OptionFields options={equationOptions} value={setup} onChange={changeEquation} refusal={refusalOfChange} />
      <Wells />
      {notes && <p className="muted">{notes}</p>}
      <OptionFields options={stoppingOptions} value={setup} onChange={loadSetup} />
    </>
  );
}
