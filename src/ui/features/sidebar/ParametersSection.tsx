// A slider for each name in the formulas that is no coordinate or constant.
import { useState } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { parameterValue } from '../../../core/formula/evaluate.ts';
import { PARAMETER_LIMITS } from '../../../core/formula/option.ts';
import { clamp } from '../../../core/shared/range.ts';
import { parameterNames } from '../../../experiment/setup/setup.ts';
import { Field, NumberSlider } from '../../shared/controls/Field.tsx';
import { NumberInput } from '../../shared/controls/inputs.tsx';
import { typedText } from '../../shared/format.ts';
import type { Gesture } from '../../shared/gesture.ts';
import { notify } from '../../shared/notices.ts';
import { currentSetup, edit, setView, useSetup } from '../../state/experiment.ts';
import { refusalOfChange } from '../../state/formulas.ts';

type Ends = [low: number, high: number];

/** Ends further apart than this factor, and both positive, get a logarithmic slider. */
const LINEAR_SPAN = 100;

/** From zero to the next power of ten, or some decades around a value that is far from 1. */
function usualEnds(value: number): Ends {
  const decade = value === 0 ? 0 : Math.floor(Math.log10(Math.abs(value))) + 1;
  const power = (exponent: number) => Number(`1e${clamp(exponent, -60, 60)}`);
  if (value <= 0) return [-power(decade), power(decade)];
  return decade > 2 || decade < -1 ? [power(decade - 4), power(decade + 2)] : [0, power(decade)];
}

const areEnds = ([low, high]: Ends) => high - low > 1e-9 * Math.max(Math.abs(low), Math.abs(high), 1e-60);

function ParameterField({ name }: { name: string }) {
  const value = useSetup(({ parameters }) => parameterValue(parameters, name));
  const chosen = useSetup(({ view: { sliders } }) =>
    sliders && Object.hasOwn(sliders, name) ? sliders[name] : undefined,
  );
  // The ends hold still under the slider, and follow a value that comes from elsewhere.
  const [slid, setSlid] = useState<{ value: number; ends: Ends }>();
  const [fault, setFault] = useState<{ at: object; text: string }>();
  const problem = useSetup((setup) => setup);
  const ends = chosen && areEnds(chosen) ? chosen : slid?.value === value ? slid.ends : usualEnds(value);

  function change(next: number, gesture?: Gesture): boolean {
    const parameters = { ...currentSetup().parameters, [name]: next };
    const refusal = refusalOfChange({ parameters });
    setFault(refusal ? { at: currentSetup(), text: `With ${name} = ${typedText(next)}: ${refusal}.` } : undefined);
    return !refusal && edit({ parameters }, gesture);
  }

  function setEnd(side: number, end: number) {
    const next = ends.with(side, end) as Ends;
    if (areEnds(next)) setView({ sliders: { ...currentSetup().view.sliders, [name]: next } });
    else notify('The left end of a slider must be below its right end.', 'error');
  }

  const control = {
    label: name,
    help: '',
    ...PARAMETER_LIMITS,
    slider: ends,
    logarithmic: ends[0] > 0 && ends[1] > LINEAR_SPAN * ends[0],
  };
  const end = (side: number) => (
    <NumberInput
      label={`${side ? 'Greatest' : 'Least'} ${name} on its slider`}
      value={ends[side]}
      {...PARAMETER_LIMITS}
      onChange={(next) => setEnd(side, next)}
    />
  );
  return (
    <div className="parameter">
      <Field label={name} help="">
        <NumberInput label={name} value={value} {...PARAMETER_LIMITS} onChange={change} />
      </Field>
      <div className="row">
        {end(0)}
        <NumberSlider
          control={control}
          value={value}
          onChange={(next, gesture) => change(next, gesture) && setSlid({ value: next, ends })}
        />
        {end(1)}
      </div>
      {fault?.at === problem && (
        <p className="danger" role="alert">
          {fault.text}
        </p>
      )}
    </div>
  );
}

export function ParametersSection() {
  return useSetup(useShallow(parameterNames)).map((name) => <ParameterField key={name} name={name} />);
}
