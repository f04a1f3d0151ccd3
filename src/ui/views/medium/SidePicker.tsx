// The four sides of the medium's figure, each of which opens its condition.
import type { Condition } from '../../../core/fem/conditions.ts';
import type { Frame } from '../../render/canvas/canvas.ts';
import { boundaries } from '../../../core/fem/boundaries.ts';
import { SIDES, type Side } from '../../../core/fem/conditions.ts';
import type { Formula } from '../../../core/formula/evaluate.ts';
import type { Grid } from '../../../core/mesh/grid.ts';
import { controlsOf, entryOf } from '../../../core/shared/options.ts';
import { useFrame } from '../../render/canvas/Figure.tsx';
import { Popup } from '../../shared/controls/Popup.tsx';
import { CONDITION_LABELS, conditionKindOf, SideField } from '../../shared/controls/SideField.tsx';
import { edit, useSetup, useShows } from '../../state/experiment.ts';
import { bySides, refusalOfChange } from '../../state/formulas.ts';
import type { OverlayProps } from './overlays.tsx';

/** In pixels, outside the domain. */
const REACH = { left: 22, right: 14, bottom: 18, top: 12 };

/** Undefined if the zoom leaves this side out. */
function stripOf(side: Side, { box, window }: Frame, { nx, ny }: Grid) {
  const { left, top, width, height } = box;
  const reach = REACH[side];
  const [gap, strip] = {
    left: [window.x, { left: left - reach, top, width: reach, height }] as const,
    right: [nx - window.x - window.width, { left: left + width, top, width: reach, height }] as const,
    bottom: [window.y, { left, top: top + height, width, height: reach }] as const,
    top: [ny - window.y - window.height, { left, top: top - reach, width, height: reach }] as const,
  }[side];
  return gap < 1e-6 ? strip : undefined;
}

const CONTROLS = new Map(controlsOf(entryOf(boundaries, { kind: 'sides' }).options));

export function SidePicker({ picture: { grid } }: OverlayProps) {
  const frame = useFrame();
  const boundary = useSetup((setup) => setup.boundary);
  const sides = bySides(boundary);
  if (!useShows()('controls-problem')) return null;
  return SIDES.map((side) => {
    const strip = stripOf(side, frame, grid);
    const control = CONTROLS.get(side)!;
    const kind = conditionKindOf(sides[side]);
    const label = `${control.label} side: ${CONDITION_LABELS[kind].toLowerCase()}`;
    const change = (condition?: Condition<Formula>) => ({ boundary: { ...sides, [side]: condition } });
    const isMarked = boundary.kind === 'sides';
    return (
      strip && (
        <Popup
          key={side}
          label={`${control.label} side`}
          trigger={
            <button
              className="side"
              style={strip}
              data-side={side}
              data-kind={isMarked ? kind : undefined}
              aria-label={label}
              title={`${label}. Click to set it.`}
              tabIndex={isMarked ? 0 : -1}
            />
          }
        >
          <div className="side-fields">
            <SideField
              control={control}
              value={sides[side]}
              onChange={(condition, gesture) => edit(change(condition), gesture)}
              refusal={(condition) => refusalOfChange(change(condition))}
            />
          </div>
        </Popup>
      )
    );
  });
}
