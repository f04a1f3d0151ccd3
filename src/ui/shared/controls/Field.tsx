import { RotateCcw } from 'lucide-react';
import { Slider } from 'radix-ui';
import { useRef, type ReactNode } from 'react';
import type { NumberControl } from '../../../core/shared/options.ts';
import { typedText } from '../format.ts';
import type { Gesture } from '../gesture.ts';
import { IconButton } from './IconButton.tsx';
import { NumberInput } from './inputs.tsx';
import { Help } from './Popup.tsx';
import { sliderStops, stopAt } from './slider-stops.ts';

interface FieldProps {
  label: string;
  help: string | (string | undefined)[];
  citation?: string;
  children: ReactNode;
}

/** A label with its explanation, and a control. */
export function Field({ label, help, citation, children }: FieldProps) {
  return (
    <div className="field">
      <span className="field-label">
        {label}
        {help.length > 0 && <Help about={label} text={help} citation={citation} />}
      </span>
      {children}
    </div>
  );
}

interface NumberFieldProps {
  control: Omit<NumberControl, 'type' | 'default'>;
  value: number;
  onChange: (value: number, gesture?: Gesture) => void;
  /** For an option that is set, but may be left out. */
  onClear?: () => void;
}

export function NumberSlider({ control, value, onChange }: NumberFieldProps) {
  const { label, integer, slider } = control;
  const drag = useRef<Gesture>(undefined);
  if (!slider) return null;
  const stops = sliderStops(slider, control);
  return (
    <Slider.Root
      className="slider"
      max={stops.length - 1}
      value={[stopAt(stops, value)]}
      onPointerDown={() => (drag.current = {})}
      onPointerUp={() => (drag.current = undefined)}
      onValueChange={([stop]) => onChange(stops[stop], drag.current)}
    >
      <Slider.Track className="slider-track">
        <Slider.Range className="slider-range" />
      </Slider.Track>
      <Slider.Thumb className="slider-thumb" aria-label={label} aria-valuetext={typedText(value, integer)} />
    </Slider.Root>
  );
}

export function NumberField({ control, value, onChange, onClear }: NumberFieldProps) {
  const { label, help, min, max, integer, otherwise } = control;
  return (
    <div>
      <Field label={label} help={help}>
        {onClear && <IconButton icon={RotateCcw} label={`${label}: back to ${otherwise}`} onClick={onClear} />}
        <NumberInput {...{ label, value, min, max, integer, onChange }} />
      </Field>
      <NumberSlider {...{ control, value, onChange }} />
    </div>
  );
}
