// What the views of modes and iterates share.
import { useMemo, type ReactNode } from 'react';
import type { ColourScale } from '../../../browser/pictures/colour-maps.ts';
import type { MediumPicture } from '../../../browser/pictures/medium-picture.ts';
import { detailFor, triangleRaster } from '../../../browser/pictures/raster.ts';
import type { NodalField } from '../../../core/fem/fields.ts';
import { wholeWindow } from '../../../core/mesh/grid.ts';
import { rangeOf } from '../../../core/shared/range.ts';
import type { Approximation } from '../../../experiment/inspections/replay.ts';
import { drawRaster } from '../../render/canvas/canvas.ts';
import { ColourBar } from '../../render/canvas/ColourBar.tsx';
import { Layer } from '../../render/canvas/Figure.tsx';
import { FlatField } from '../../render/canvas/FlatField.tsx';
import { MethodChoice } from '../common/MethodChoice.tsx';
import '../common/explain.css';

/** The opacity of the shade over the highest α. */
const SHADE = 0.22;

export const signedScale = (peak: number): ColourScale => ({ map: 'signed', min: -peak || -1, max: peak || 1 });

/** A mode peaks at 1. The darkest colours are left unused, so that outlines show. */
export const MODE_SCALE = signedScale(1.4);

function Shade({ picture: { grid, levels, min, max } }: { picture: MediumPicture }) {
  const [window, raster] = useMemo(() => {
    const whole = wholeWindow(grid);
    const pixel = (i: number, j: number, half: number) => (SHADE * levels[2 * (j * grid.nx + i) + half]) << 24;
    return [whole, triangleRaster(whole, detailFor(whole, 512), pixel)] as const;
  }, [grid, levels]);
  return max > min && <Layer draw={(context, frame) => drawRaster(context, frame, raster, window)} />;
}

interface PlateProps {
  field: NodalField;
  picture: MediumPicture;
  scale: ColourScale;
  symbol: ReactNode;
  description: string;
  caption?: ReactNode;
  children?: ReactNode;
}

/** A field from above. On the pale signed scale, high α is shaded. */
export function Plate({ symbol, caption, children, ...flat }: PlateProps) {
  return (
    <figure className="plate">
      <div>
        <FlatField {...flat}>
          {flat.scale.map === 'signed' && <Shade picture={flat.picture} />}
          {children}
        </FlatField>
        <ColourBar scale={flat.scale} label={symbol} />
      </div>
      {caption && <figcaption>{caption}</figcaption>}
    </figure>
  );
}

/** The method stays within reach when it has nothing to show. */
export const Absent = ({ children }: { children: ReactNode }) => (
  <div className="placeholder explain-absent">
    <MethodChoice />
    <p>{children}</p>
  </div>
);

/** The scale of the solution, so that approximations are seen to approach it. */
export const solutionScale = ({ range: { min, max } }: Pick<Approximation, 'range'>): ColourScale => ({
  map: 'value',
  min: Math.min(0, min),
  max: max > min ? Math.max(0, max) : min + 1,
});

export function errorScale({ error }: Approximation): ColourScale {
  const { min, max } = rangeOf(error.values);
  return signedScale(Math.max(max, -min));
}
