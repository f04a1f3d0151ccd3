// Local eigenvalues, a column for each subdomain or edge, under a threshold that can be dragged.
import { useLayoutEffect, useRef, type KeyboardEvent, type MouseEvent } from 'react';
import { ticksOf } from '../../../browser/pictures/colour-maps.ts';
import { THRESHOLDS } from '../../../core/methods/threshold.ts';
import { clamp } from '../../../core/shared/range.ts';
import { dot, freshContext, type Box } from '../../render/canvas/canvas.ts';
import { unmagnified } from '../../shared/display.ts';
import { numberText } from '../../shared/format.ts';
import { token, useTheme } from '../../shared/theme.ts';
import { useSize } from '../../shared/use-size.ts';
import { lowestDecade, roundThreshold, stepThreshold } from './threshold-axis.ts';

const MARGIN = { left: 50, right: 8, top: 16, bottom: 34 };

interface Props {
  eigenvalues: number[][];
  /** The Setup's threshold, and the one being dragged. */
  threshold: number;
  draft?: number;
  colour: string;
  /** What a column stands for. */
  noun: string;
  /** A click picks among the eigenvalues below this. */
  pickable: number;
  chosen: { column: number; rank: number };
  onDraft: (threshold: number | undefined) => void;
  onThreshold: (threshold: number) => void;
  onPick: (column: number, rank: number) => void;
}

const KEYS: Record<string, ((threshold: number) => number) | undefined> = {
  ArrowUp: (value) => stepThreshold(value, 1),
  ArrowRight: (value) => stepThreshold(value, 1),
  ArrowDown: (value) => stepThreshold(value, -1),
  ArrowLeft: (value) => stepThreshold(value, -1),
  PageUp: (value) => roundThreshold(value * 10),
  PageDown: (value) => roundThreshold(value / 10),
};

function axesOf(box: Box, count: number, decade: number) {
  return {
    leftOf: (column: number) => box.left + ((column + 0.5) / count) * box.width,
    topOf: (value: number) => box.top + box.height * (value > 0 ? Math.min(1, Math.log10(value) / decade) : 1),
  };
}

function drawAxes(context: CanvasRenderingContext2D, box: Box, count: number, decade: number, noun: string) {
  const { leftOf, topOf } = axesOf(box, count, decade);
  const bottom = box.top + box.height;
  Object.assign(context, { textAlign: 'right', textBaseline: 'middle' });
  const stride = Math.ceil((-decade * 20) / box.height);
  for (let power = decade; power <= 0; power += stride) {
    const top = Math.round(topOf(10 ** power));
    const isFoot = power === decade;
    Object.assign(context, { fillStyle: token(isFoot ? 'rule-strong' : 'rule') }).fillRect(box.left, top, box.width, 1);
    context.fillStyle = token('muted');
    context.fillText((isFoot ? '≤ ' : '') + numberText(10 ** power), box.left - 5, top);
  }
  context.textAlign = 'center';
  for (const tick of ticksOf({ min: 1, max: count }, box.width / 60).filter(Number.isInteger)) {
    context.fillRect(leftOf(tick - 1) - 0.5, bottom + 1, 1, 3);
    context.fillText(String(tick), leftOf(tick - 1), bottom + 12);
  }
  context.fillText(noun, box.left + box.width / 2, bottom + 27);
  context.save();
  context.rotate(-Math.PI / 2);
  context.fillText('Eigenvalue λ', -box.top - box.height / 2, 8);
  context.restore();
}

export function EigenvaluePlot({ eigenvalues, threshold, draft, colour, noun, chosen, pickable, ...events }: Props) {
  const { onDraft, onThreshold, onPick } = events;
  const room = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(room);
  const box = {
    left: MARGIN.left,
    top: MARGIN.top,
    width: Math.max(1, size.width - MARGIN.left - MARGIN.right),
    height: Math.max(1, size.height - MARGIN.top - MARGIN.bottom),
  };
  const count = eigenvalues.length;
  const decade = lowestDecade(eigenvalues, threshold);
  const { leftOf, topOf } = axesOf(box, count, decade);
  const shown = draft ?? threshold;

  useTheme();
  useLayoutEffect(() => {
    const context = freshContext(canvas.current!, size);
    const pitch = Math.max(3, box.width / count);
    context.fillStyle = token('accent-wash');
    context.fillRect(leftOf(chosen.column) - pitch / 2, box.top, pitch, box.height);
    drawAxes(context, box, count, decade, noun);
    const width = clamp(0.7 * pitch, 2, 14);
    const height = 2;
    eigenvalues.forEach((values, column) => {
      for (const value of values) {
        context.fillStyle = value < shown ? colour : token('rule-strong');
        context.fillRect(leftOf(column) - width / 2, topOf(value) - height / 2, width, height);
      }
    });
    const picked = eigenvalues.at(chosen.column)?.at(chosen.rank);
    if (picked !== undefined) dot(context, { left: leftOf(chosen.column), top: topOf(picked) }, 3, '#1c2128');
  });

  const pixelOf = ({ clientX, clientY }: MouseEvent) => {
    const { left, top } = room.current!.getBoundingClientRect();
    return { left: unmagnified(clientX - left), top: unmagnified(clientY - top) };
  };
  const pick = (event: MouseEvent) => {
    const { left, top } = pixelOf(event);
    const kept = eigenvalues.flatMap((values, column) =>
      values
        .filter((value) => value < pickable)
        .map((value, rank) => ({
          column,
          rank,
          distance: Math.hypot(leftOf(column) - left, topOf(value) - top),
        })),
    );
    if (kept.length === 0) return;
    const { column, rank } = kept.reduce((best, each) => (each.distance < best.distance ? each : best));
    onPick(column, rank);
  };
  const dragTo = (event: MouseEvent) =>
    onDraft(roundThreshold(10 ** (decade * Math.min(1, (pixelOf(event).top - box.top) / box.height))));
  const press = (event: KeyboardEvent) => {
    const next = KEYS[event.key]?.(threshold);
    if (next === undefined) return;
    event.preventDefault();
    onThreshold(next);
  };

  return (
    <div ref={room} className="figure eigenvalues">
      <canvas ref={canvas} style={size} role="img" aria-label={`The eigenvalues of each ${noun.toLowerCase()}`} />
      <div className="place-picker" style={box} role="presentation" onClick={pick} />
      <div
        className="threshold"
        style={{ left: box.left, width: box.width, top: topOf(shown) }}
        role="slider"
        tabIndex={0}
        aria-label="Threshold on the eigenvalues"
        aria-orientation="vertical"
        aria-valuemin={Math.log10(THRESHOLDS.min)}
        aria-valuemax={0}
        aria-valuenow={Math.log10(shown)}
        aria-valuetext={String(shown)}
        onKeyDown={press}
        onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
        onPointerMove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && dragTo(event)}
        onPointerUp={() => draft !== undefined && onThreshold(draft)}
        onLostPointerCapture={() => onDraft(undefined)}
      >
        <span>↕ λ &lt; {numberText(shown)}</span>
      </div>
    </div>
  );
}
