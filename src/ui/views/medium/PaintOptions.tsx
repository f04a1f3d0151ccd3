import { ChevronDown } from 'lucide-react';
import { cssColour, levelOn } from '../../../browser/pictures/colour-maps.ts';
import { ALPHA_LIMITS } from '../../../core/media/medium-kind.ts';
import { useMedium } from '../../compute/medium.ts';
import { NumberField } from '../../shared/controls/Field.tsx';
import { Popup } from '../../shared/controls/Popup.tsx';
import { Quantity } from '../../shared/controls/Quantity.tsx';
import { Segmented } from '../../shared/controls/Segmented.tsx';
import { setPainting, usePainting, WIDEST_BRUSH } from './painting.ts';

const VALUE = {
  label: 'Paint α',
  help: 'High and low paint follow the contrast. A value that you type stays as it is.',
  ...ALPHA_LIMITS,
};
const WIDTH = {
  label: 'Brush width',
  help: 'In fine cells.',
  min: 1,
  max: WIDEST_BRUSH,
  slider: [1, 16],
  integer: true,
} as const;

export function PaintOptions() {
  const value = usePainting((painting) => painting.value);
  const width = usePainting((painting) => painting.width);
  const picture = useMedium((medium) => medium.picture);
  if (!picture) return null;
  const alpha = typeof value === 'number' ? value * picture.factor : picture.canvas[value];
  return (
    <Popup
      label="Paint"
      trigger={
        <button className="button paint-options" aria-label="Paint value and brush width">
          <span className="swatch" style={{ background: cssColour('medium', levelOn(picture.scale, alpha)) }} />
          <span>
            Paint <Quantity value={alpha} digits={2} />
          </span>
          <ChevronDown />
        </button>
      }
    >
      <div className="fields paint-fields">
        <Segmented
          label="Paint"
          value={typeof value === 'number' ? undefined : value}
          choices={{ high: 'High', low: 'Low' }}
          onChange={(next) => setPainting({ value: next })}
        />
        <NumberField
          control={VALUE}
          value={Number(alpha.toPrecision(6))}
          onChange={(next) => setPainting({ value: next / picture.factor })}
        />
        <NumberField control={WIDTH} value={width} onChange={(next) => setPainting({ width: next })} />
      </div>
    </Popup>
  );
}
