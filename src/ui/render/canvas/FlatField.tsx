import { useMemo, type ReactNode } from 'react';
import type { ColourScale } from '../../../browser/pictures/colour-maps.ts';
import type { MediumPicture } from '../../../browser/pictures/medium-picture.ts';
import { contourRaster, densityRaster } from '../../../browser/pictures/raster.ts';
import { LEAST_CONTRAST } from '../../../core/analysis/features.ts';
import type { NodalField } from '../../../core/fem/fields.ts';
import { densityOnWindow, fieldOnWindow, type WindowField } from '../../../core/fem/window-field.ts';
import type { Grid, Window } from '../../../core/mesh/grid.ts';
import { pixelRatio } from '../../shared/display.ts';
import { drawRaster } from './canvas.ts';
import { Figure, Layer, useFrame, type Draw } from './Figure.tsx';
import { traceRegion } from './outline.ts';

/** Features are outlined only where a cell covers this many pixels. */
const OUTLINED_CELL = 4;
const LARGEST_RASTER = 640;

/** Outlines where α is in the upper half of its scale. */
function Features({ picture: { levels, grid, scale }, window }: { picture: MediumPicture; window: Window }) {
  const draw: Draw = (context, frame) => {
    if (scale.max < LEAST_CONTRAST * scale.min) return;
    if (frame.box.width < OUTLINED_CELL * window.width || frame.box.height < OUTLINED_CELL * window.height) return;
    const triangles = Uint8Array.from({ length: 2 * window.width * window.height }, (_, k) => {
      const row = Math.floor(k / (2 * window.width));
      return levels[2 * ((window.y + row) * grid.nx + window.x) + (k % (2 * window.width))] >> 7;
    });
    traceRegion(context, frame, { window, triangles });
    Object.assign(context, { strokeStyle: 'rgb(0 0 0 / 0.35)', lineWidth: 2.4 }).stroke();
    Object.assign(context, { strokeStyle: '#fff', lineWidth: 1 }).stroke();
  };
  return <Layer draw={draw} />;
}

interface Props {
  field: NodalField;
  picture: MediumPicture;
  scale: ColourScale;
  /** Shows α|∇v|², not v. */
  density?: boolean;
  description: string;
  /** More layers. */
  children?: ReactNode;
}

function Colours({
  field,
  grid,
  laid,
  scale: { map, min, max, logarithmic },
  density,
}: Pick<Props, 'field' | 'scale' | 'density'> & { grid: Grid; laid: WindowField }) {
  const { box } = useFrame();
  const [width, height] = [box.width, box.height].map((side) =>
    Math.min(LARGEST_RASTER, Math.round(side * Math.max(1.4, pixelRatio()))),
  );
  const raster = useMemo(() => {
    const scale = { map, min, max, logarithmic };
    return density
      ? densityRaster(laid.window, densityOnWindow(grid, laid.window, field), scale)
      : contourRaster(laid, scale, width, height);
  }, [field, grid, laid, map, min, max, logarithmic, density, width, height]);
  return <Layer draw={(context, frame) => drawRaster(context, frame, raster, laid.window)} />;
}

/** A field from above, with the medium's features outlined. */
export function FlatField({ picture, description, children, ...colours }: Props) {
  const laid = useMemo(() => fieldOnWindow(picture.grid, colours.field), [picture.grid, colours.field]);
  const { window } = laid;
  return (
    <Figure grid={picture.grid} window={window} role="img" aria-label={description}>
      <Colours {...colours} grid={picture.grid} laid={laid} />
      <Features picture={picture} window={window} />
      {children}
    </Figure>
  );
}
