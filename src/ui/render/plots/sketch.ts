// A plot on a canvas, in a millisecond or two, for as long as its data keep changing. Plotly takes thirty.
import type { Layout, LayoutAxis, PlotData } from 'plotly.js';
import { ticksOf } from '../../../browser/pictures/colour-maps.ts';
import type { Size } from '../../../browser/pictures/size.ts';
import { rangeOf } from '../../../core/shared/range.ts';
import { numberText, typedText } from '../../shared/format.ts';
import { token } from '../../shared/theme.ts';
import { freshContext, textWidth } from '../canvas/canvas.ts';

const DASHES: Record<string, number[] | undefined> = { dash: [9, 9], dot: [3, 3] };
/** A logarithmic axis reaches beyond its data by this share. */
const PADDING = 0.05;
const TICK_SPACING = { x: 80, y: 22 };

/** An axis that runs between two pixels. A value that it cannot show is at NaN. */
function axisOf(axis: Partial<LayoutAxis>, data: number[], [from, to]: number[], spacing: number) {
  const logarithmic = axis.type === 'log';
  const scaled = (value: number) => (!logarithmic ? value : value > 0 ? Math.log10(value) : NaN);
  const range = rangeOf(data.filter((value) => Number.isFinite(scaled(value))));
  const min = scaled(range.min);
  const max = scaled(range.max);
  const padding = max > min ? Number(logarithmic) * PADDING * (max - min) : 1;
  const [low, high] = (axis.range as number[] | undefined) ?? [min - padding, max + padding];
  const ticks =
    (axis.tickvals as number[] | undefined) ?? ticksOf({ ...range, logarithmic }, Math.abs(to - from) / spacing);
  const pixel = (value: number) => from + ((to - from) * (scaled(value) - low)) / (high - low);
  return {
    pixel,
    ticks: ticks.map((tick, k) => ({
      at: pixel(tick),
      text: String(axis.ticktext?.[k] ?? (logarithmic ? numberText(tick) : typedText(tick, true))),
    })),
    title: axis.title?.text?.replace(/<\/?i>/g, '') ?? '',
  };
}

const numbers = (list: unknown) => ((list ?? []) as (number | null)[]).map((value) => value ?? NaN);

/** Draws lines, dots, the axes and a level line; `layout` must have its margins. */
export function sketch(canvas: HTMLCanvasElement, size: Size, traces: Partial<PlotData>[], layout: Partial<Layout>) {
  const context = freshContext(canvas, size);
  const { l: left = 0, r = 0, t: top = 0, b = 0 } = layout.margin ?? {};
  const right = size.width - r;
  const bottom = size.height - b;
  const ys = traces.map((trace) => numbers(trace.y));
  const xs = traces.map((trace, k) => (trace.x ? numbers(trace.x) : [...ys[k].keys()]));
  const levels = layout.shapes?.map(({ y0 }) => Number(y0)) ?? [];
  if (ys.every(({ length }) => length === 0)) return;
  const x = axisOf(layout.xaxis ?? {}, xs.flat(), [left, right], TICK_SPACING.x);
  const y = axisOf(layout.yaxis ?? {}, [...ys.flat(), ...levels], [bottom, top], TICK_SPACING.y);

  const rule = (at: number, colour: string) =>
    Object.assign(context, { fillStyle: token(colour) }).fillRect(left, Math.round(at), right - left, 1);
  for (const { at } of y.ticks) rule(at, 'rule');
  for (const at of [bottom, ...levels.map(y.pixel)]) rule(at, 'rule-strong');
  for (const { at } of x.ticks) context.fillRect(at, bottom, 1, 4);
  Object.assign(context, { fillStyle: token('muted'), textAlign: 'right', textBaseline: 'middle' });
  for (const { at, text } of y.ticks) context.fillText(text, left - 5, at);
  context.textAlign = 'center';
  for (const { at, text } of x.ticks) context.fillText(text, at, bottom + 12);
  const middle = (left + right) / 2;
  context.fillText(x.title, middle, bottom + 29);
  for (const { text = '', y: row } of layout.annotations ?? []) {
    const width = textWidth(text) + 8;
    const at = y.pixel(Number(row));
    context.clearRect(middle - width / 2, at - 2, width, 4);
    context.fillText(text, middle, at);
  }
  context.save();
  context.rotate(-Math.PI / 2);
  context.fillText(y.title, -(top + bottom) / 2, 10);
  context.restore();

  traces.forEach(({ line, marker, opacity = 1 }, trace) => {
    const colour = line?.color ?? marker?.color;
    Object.assign(context, { strokeStyle: colour, fillStyle: colour, lineWidth: line?.width, globalAlpha: opacity });
    context.setLineDash(DASHES[line?.dash ?? ''] ?? []);
    context.beginPath();
    let isJoined = false;
    ys[trace].forEach((value, k) => {
      const across = x.pixel(xs[trace][k]);
      const down = y.pixel(value);
      if (!line) context.fillRect(across - 1.5, down - 1.5, 3, 3);
      else if (isJoined) context.lineTo(across, down);
      else context.moveTo(across, down);
      isJoined = !Number.isNaN(across + down);
    });
    context.stroke();
  });
}
