import type { ReactNode } from 'react';
import { cssColour, shareOn, ticksOf, type ColourScale } from '../../../browser/pictures/colour-maps.ts';
import { Quantity } from '../../shared/controls/Quantity.tsx';
import './drawing.css';

export function ColourBar({ scale, label }: { scale: ColourScale; label: ReactNode }) {
  const stops = Array.from({ length: 18 }, (_, stop) => cssColour(scale.map, 15 * stop));
  return (
    <div className="colour-bar">
      <span className="maths">{label}</span>
      <div className="colour-ramp" style={{ background: `linear-gradient(to top, ${stops.join()})` }}>
        {ticksOf(scale, 5).map((tick) => (
          <span key={tick} style={{ bottom: `${100 * shareOn(scale, tick)}%` }}>
            <Quantity value={tick} digits={2} power={scale.logarithmic && tick !== 1} />
          </span>
        ))}
      </div>
    </div>
  );
}
