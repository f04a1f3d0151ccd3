import { ticksOf } from '../../../browser/pictures/colour-maps.ts';
import type { Size } from '../../../browser/pictures/size.ts';
import type { Grid } from '../../../core/mesh/grid.ts';
import { numberText } from '../../shared/format.ts';
import { token } from '../../shared/theme.ts';
import { fit, toPixel, type Box, type Frame } from './canvas.ts';

const MARGIN = { left: 32, right: 14, top: 6, bottom: 19 };

/** A figure smaller than this has no room for numbers. */
const isSmall = ({ width, height }: Size) => Math.min(width, height) < 125;

/** Where a picture of this aspect goes, leaving room for its axes. */
export function boxWithAxes({ width, height }: Size, aspect: number): Box {
  const margin = isSmall({ width, height }) ? { left: 3, right: 3, top: 3, bottom: 3 } : MARGIN;
  const room = { width: width - margin.left - margin.right, height: height - margin.top - margin.bottom };
  const size = fit(room, aspect);
  return {
    left: margin.left + Math.floor((room.width - size.width) / 2),
    top: margin.top + Math.floor((room.height - size.height) / 2),
    ...size,
  };
}

/** The outline of the frame's box and its axes, in domain units. */
export function drawAxes(context: CanvasRenderingContext2D, frame: Frame, { hx, hy }: Grid, size: Size): void {
  const { window, box } = frame;
  const bottom = box.top + box.height;
  Object.assign(context, { strokeStyle: token('rule-strong'), fillStyle: token('muted'), lineWidth: 1 });
  context.strokeRect(box.left - 0.5, box.top - 0.5, box.width + 1, box.height + 1);
  if (isSmall(size)) return;
  const ticks = (from: number, cells: number, side: number, pixels: number) =>
    ticksOf({ min: from * side, max: (from + cells) * side }, Math.max(1, Math.min(5, pixels / 42)));
  const xs = ticks(window.x, window.width, hx, box.width).map((x) => ({
    value: x,
    at: toPixel(frame, [x / hx, 0]).left,
  }));
  const ys = ticks(window.y, window.height, hy, box.height).map((y) => ({
    value: y,
    at: toPixel(frame, [0, y / hy]).top,
  }));
  // An axis's name stands between its last two numbers.
  const nameAt = (marks: typeof xs) => (marks.at(-1)!.at + (marks.at(-2) ?? marks[0]).at) / 2;
  const plain = context.font;
  const italic = `italic 14px ${token('serif')}`;

  Object.assign(context, { textAlign: 'center', textBaseline: 'middle' });
  for (const { value, at } of xs) {
    context.fillRect(at - 0.5, bottom + 1, 1, 3);
    context.fillText(numberText(value), at, bottom + 12);
  }
  Object.assign(context, { font: italic }).fillText('x', nameAt(xs), bottom + 11);
  Object.assign(context, { textAlign: 'right' }).fillText('y', box.left - 8, nameAt(ys));
  context.font = plain;
  for (const { value, at } of ys) {
    context.fillRect(box.left - 4, at - 0.5, 3, 1);
    context.fillText(numberText(value), box.left - 6, at, MARGIN.left - 6);
  }
}
