// What the medium's figure always shows.
import { useMemo } from 'react';
import {
  mediumDetail,
  mediumRaster,
  withStroke,
  type MediumPicture,
} from '../../../browser/pictures/medium-picture.ts';
import { wellPlace } from '../../../core/fem/wells.ts';
import { wholeWindow, type Window } from '../../../core/mesh/grid.ts';
import { dot, drawRaster, strokeWithHalo, toPixel, type Frame } from '../../render/canvas/canvas.ts';
import { Layer, useFrame, type Draw } from '../../render/canvas/Figure.tsx';
import { pixelRatio } from '../../shared/display.ts';
import { entryOrFirst } from '../../shared/registry.ts';
import { useSetup } from '../../state/experiment.ts';
import type { OverlayProps } from './overlays.tsx';
import { usePainting } from './painting.ts';
import { cellAt } from './stroke.ts';
import { tools } from './tools.ts';

/** Cut cells get more than a pixel each, while the whole medium has no more than this many along a side. */
const FINEST_SIDE = 1024;
const OVERSAMPLING = 1.5;

/** Pixels along a cell: no more than the screen can show, in steps of two so that a zoom seldom changes them. */
function detailIn({ box, window }: Frame, { grid, split }: MediumPicture): number {
  const onScreen = pixelRatio() * Math.max(box.width / window.width, box.height / window.height);
  const finest = mediumDetail(wholeWindow(grid), split ? FINEST_SIDE : 1);
  return Math.min(finest, 2 ** Math.ceil(Math.log2(OVERSAMPLING * onScreen)));
}

function Cells({ picture, window }: OverlayProps & { window: Window }) {
  const frame = useFrame();
  const detail = detailIn(frame, picture);
  const raster = useMemo(() => mediumRaster(picture, window, detail), [picture, window, detail]);
  return <Layer draw={(context) => drawRaster(context, frame, raster, window)} />;
}

/** Only the cells that the stroke under way changes are drawn again. */
function Draft({ picture }: OverlayProps) {
  const draft = usePainting((painting) => painting.draft);
  const painted = useMemo(() => draft && withStroke(picture, draft), [picture, draft]);
  return painted?.changed && <Cells picture={painted.picture} window={painted.changed} />;
}

export function Coefficient({ picture }: OverlayProps) {
  const whole = useMemo(() => wholeWindow(picture.grid), [picture.grid]);
  return (
    <>
      <Cells picture={picture} window={whole} />
      <Draft picture={picture} />
    </>
  );
}

export function Wells({ picture: { grid } }: OverlayProps) {
  const wells = useSetup((setup) => setup.wells);
  const draw: Draw = (context, frame) => {
    for (const { at, rate } of wells) {
      const { left, top } = toPixel(frame, wellPlace(grid, at));
      dot(context, { left, top }, 6.5, rate < 0 ? '#1c2128' : '#c2410c');
      context.fillStyle = '#fff';
      context.fillRect(left - 3.5, top - 0.75, 7, 1.5);
      if (rate >= 0) context.fillRect(left - 0.75, top - 3.5, 1.5, 7);
    }
  };
  return wells.length > 0 && <Layer draw={draw} />;
}

export function Cursor() {
  const { cursor, tool, width: brushWidth } = usePainting((painting) => painting);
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
