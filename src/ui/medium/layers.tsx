// What the medium's figure always shows.
import { useMemo } from 'react';
import { dot, drawRaster, strokeWithHalo, toPixel } from '../drawing/canvas.ts';
import { Layer, type Draw } from '../drawing/Figure.tsx';
import { mediumRaster, wholeWindow, withStroke } from '../drawing/medium-picture.ts';
import { entryOrFirst } from '../registry.ts';
import { useSetup } from '../state/experiment.ts';
import { useEasel } from './easel.ts';
import type { OverlayProps } from './overlays.tsx';
import { cellAt } from './stroke.ts';
import { tools } from './tools.ts';

export function Coefficient({ picture }: OverlayProps) {
  const draft = useEasel((easel) => easel.draft);
  const raster = useMemo(() => mediumRaster(draft ? withStroke(picture, draft) : picture), [picture, draft]);
  return <Layer draw={(context, frame) => drawRaster(context, frame, raster, wholeWindow(picture))} />;
}

export function Wells({ picture: { mesh } }: OverlayProps) {
  const wells = useSetup((setup) => setup.wells);
  const draw: Draw = (context, frame) => {
    for (const { at, rate } of wells) {
      const { left, top } = toPixel(frame, [Math.round(at[0] * mesh.nx), Math.round(at[1] * mesh.ny)]);
      dot(context, { left, top }, 6.5, rate < 0 ? '#1c2128' : '#c2410c');
      context.fillStyle = '#fff';
      context.fillRect(left - 3.5, top - 0.75, 7, 1.5);
      if (rate >= 0) context.fillRect(left - 0.75, top - 3.5, 1.5, 7);
    }
  };
  return wells.length > 0 && <Layer draw={draw} />;
}

export function Cursor() {
  const { cursor, tool, width: brushWidth } = useEasel();
  const width = entryOrFirst(tools, tool).wide ? brushWidth : 1;
  const draw: Draw = (context, frame) => {
    if (!cursor || tool === 'pan') return;
    const [i, j] = cellAt(cursor, width);
    const offset = width % 2 ? 0.5 : 1;
    const { left, top } = toPixel(frame, [i + offset, j + offset]);
    const radius = (side: 'width' | 'height') => Math.max(3, (width * frame.box[side]) / frame.window[side] / 2);
    context.ellipse(left, top, radius('width'), radius('height'), 0, 0, 2 * Math.PI);
    strokeWithHalo(context, '#1c2128', 1);
  };
  return <Layer draw={draw} />;
}
