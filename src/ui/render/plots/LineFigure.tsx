// Curves along one line of the domain. It is drawn at once, and so keeps in step with the picture beside it.
import { useRef } from 'react';
import { ticksOf } from '../../../browser/pictures/colour-maps.ts';
import { clamp, type Range } from '../../../core/shared/range.ts';
import { numberText } from '../../shared/format.ts';
import { useSize } from '../../shared/use-size.ts';

export interface Curve {
  xs: ArrayLike<number>;
  ys: ArrayLike<number>;
  colour: string;
  width?: number;
  opacity?: number;
  dashed?: boolean;
}

interface Props {
  description: string;
  curves: Curve[];
  across: Range;
  up: Range;
  labels: { across: string; up: string };
  /** Two strips under the curves, each with its name and with colours at equal steps across. */
  strips?: { name: string; colours: string[] }[];
}

const MARGIN = { left: 44, right: 10, top: 16, bottom: 20 };
const STRIP = 11;
const LETTER_WIDTH = 6.2;

export function LineFigure({ description, curves, across, up, labels, strips = [] }: Props) {
  const room = useRef<HTMLDivElement>(null);
  const size = useSize(room);
  const height = size.height - MARGIN.top - MARGIN.bottom - STRIP * strips.length;
  const levels = ticksOf(up, Math.max(3, height / 40));
  const left = Math.max(MARGIN.left, ...levels.map((tick) => LETTER_WIDTH * numberText(tick).length + 6));
  const width = size.width - left - MARGIN.right;
  const x = (value: number) => (width * (value - across.min)) / (across.max - across.min || 1);
  const y = (value: number) => (height * (up.max - value)) / (up.max - up.min || 1);
  const foot = height + STRIP * strips.length;
  return (
    <div ref={room} className="figure line-figure">
      {width > 20 && height > 20 && (
        <svg {...size} role="img" aria-label={description}>
          <g transform={`translate(${left} ${MARGIN.top})`}>
            {levels.map((tick) => (
              <g key={tick} transform={`translate(0 ${y(tick)})`}>
                <line x2={width} stroke="var(--rule)" />
                <text x={-5} y={strips.length > 0 && y(tick) > height - 4 ? -1 : 4} textAnchor="end">
                  {numberText(tick)}
                </text>
              </g>
            ))}
            {strips.map(({ name, colours }, row) => (
              <g key={name} transform={`translate(0 ${height + 1 + STRIP * row})`} shapeRendering="crispEdges">
                {colours.map((fill, k) => (
                  <rect
                    key={k}
                    x={(k * width) / colours.length}
                    width={width / colours.length}
                    height={STRIP - 1}
                    fill={fill}
                  />
                ))}
                <text x={-5} y={STRIP - 2} textAnchor="end" className="strip-name">
                  {name}
                </text>
              </g>
            ))}
            {ticksOf(across, Math.max(4, width / 60)).map((tick) => (
              <text
                key={tick}
                x={x(tick)}
                y={foot + 14}
                textAnchor="middle"
                visibility={x(tick) > width - 22 ? 'hidden' : undefined}
              >
                {numberText(tick)}
              </text>
            ))}
            <text className="symbol" x={width} y={foot + 14} textAnchor="end">
              {labels.across}
            </text>
            <text className="symbol" x={3} y={-5}>
              {labels.up}
            </text>
            <path d={`M0 0V${height}H${width}`} fill="none" stroke="var(--rule-strong)" />
            <svg y={-3} width={width} height={height + 6} viewBox={`0 -3 ${width} ${height + 6}`}>
              {curves.map(({ xs, ys, colour, width: thickness = 1.6, opacity, dashed }, k) => (
                <polyline
                  key={k}
                  points={
                    Array.from(xs, (at, i) => `${x(at).toFixed(1)},${clamp(y(ys[i]) || 0, -1e5, 1e5).toFixed(1)}`).join(
                      ' ',
                    ) + (xs.length === 1 ? ` ${x(xs[0]) + 1},${y(ys[0])}` : '')
                  }
                  fill="none"
                  stroke={colour}
                  strokeWidth={thickness}
                  strokeLinecap="round"
                  strokeLinejoin="round"
                  strokeDasharray={dashed ? '4 4' : undefined}
                  opacity={opacity}
                />
              ))}
            </svg>
          </g>
        </svg>
      )}
    </div>
  );
}
