// A function's values along one coarse edge, to be dragged.
import { useRef, type KeyboardEvent, type PointerEvent } from 'react';
import { clamp } from '../../../core/shared/range.ts';
import { ARROWS } from '../../shared/controls/arrows.ts';
import { unmagnified } from '../../shared/display.ts';
import type { Gesture } from '../../shared/gesture.ts';
import { useSize } from '../../shared/use-size.ts';

const MARGIN = { left: 22, right: 12, top: 10, bottom: 20 };
/** A value this near to a neighbour's takes it, since only a level function is cheap on high α. */
const SNAP = 0.025;
const KEY_STEP = 0.02;

interface Props {
  /** At all nodes of the edge, from 1 to 0. */
  profile: number[];
  /** Of each fine edge, from 0 for the least α to 1 for the greatest. */
  shades: number[];
  colour: string;
  name: string;
  onChange: (profile: number[], gesture?: Gesture) => void;
}

export function EdgeProfile({ profile, shades, colour, name, onChange }: Props) {
  const element = useRef<HTMLDivElement>(null);
  const drag = useRef<{ node: number; profile: number[] }>(undefined);
  const size = useSize(element);
  const last = profile.length - 1;
  const width = size.width - MARGIN.left - MARGIN.right;
  const height = size.height - MARGIN.top - MARGIN.bottom;
  const x = (node: number) => MARGIN.left + (node * width) / last;
  const y = (value: number) => MARGIN.top + (1 - value) * height;

  /** The pointer sets the node beneath it, and any that it has skipped since the last. */
  function follow(event: PointerEvent) {
    const box = event.currentTarget.getBoundingClientRect();
    const node = clamp(Math.round(((unmagnified(event.clientX - box.left) - MARGIN.left) * last) / width), 1, last - 1);
    const held = (drag.current ??= { node, profile });
    const level = clamp(1 - (unmagnified(event.clientY - box.top) - MARGIN.top) / height, 0, 1);
    const near = [held.node === node ? NaN : held.profile[held.node], held.profile[node - 1], held.profile[node + 1]];
    const value = near.find((other) => Math.abs(other - level) <= SNAP) ?? Number(level.toFixed(3));
    const from = held.node + Math.sign(node - held.node);
    const next = held.profile.slice().fill(value, Math.min(from, node), Math.max(from, node) + 1);
    if (next.some((entry, k) => entry !== held.profile[k])) onChange(next, held);
    Object.assign(held, { node, profile: next });
  }

  function onKeyDown(event: KeyboardEvent, node: number) {
    const [across, up] = ARROWS[event.key] ?? [];
    if (across === undefined || up === undefined) return;
    event.preventDefault();
    const level = clamp(profile[node] + (across + up) * KEY_STEP, 0, 1);
    const passed = [profile[node - 1], profile[node + 1]].find(
      (other) => (other - profile[node]) * (level - other) > 0,
    );
    onChange(profile.with(node, passed ?? level));
  }

  const release = () => (drag.current = undefined);
  return (
    <div
      ref={element}
      className="edge-profile"
      role="group"
      aria-label={`Values along the ${name} edge`}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        follow(event);
      }}
      onPointerMove={(event) => drag.current && follow(event)}
      onPointerUp={release}
      onPointerCancel={release}
    >
      {width > 0 && height > 0 && (
        <svg {...size}>
          {shades.map((shade, k) => (
            <rect
              key={k}
              x={x(k)}
              y={y(1)}
              width={width / last}
              height={height}
              fill="var(--ink)"
              opacity={0.28 * shade}
            />
          ))}
          <rect x={x(0)} y={y(1)} {...{ width, height }} fill="none" stroke="var(--rule-strong)" />
          {[0, 1].map((value) => (
            <text key={value} x={x(0) - 8} y={y(value) + 4} textAnchor="end">
              {value}
            </text>
          ))}
          <text x={x(0) - 8} y={y(0.5) + 4} textAnchor="end">
            Φ
          </text>
          <text x={x(0)} y={y(0) + 15}>
            this node
          </text>
          <text x={x(last)} y={y(0) + 15} textAnchor="end">
            {name} neighbour
          </text>
          <polyline
            points={profile.map((value, k) => `${x(k)},${y(value)}`).join(' ')}
            fill="none"
            stroke={colour}
            strokeWidth={2}
          />
          {profile.slice(1, -1).map((value, k) => (
            <circle
              key={k}
              cx={x(k + 1)}
              cy={y(value)}
              r={clamp(width / last / 3, 1.5, 5.5)}
              stroke={colour}
              role="slider"
              aria-label={`Value ${k + 1}`}
              aria-valuemin={0}
              aria-valuemax={1}
              aria-valuenow={Number(value.toFixed(3))}
              tabIndex={0}
              onKeyDown={(event) => onKeyDown(event, k + 1)}
            />
          ))}
        </svg>
      )}
    </div>
  );
}
