// FETI-DP's pieces as they close, with the fluxes that close them.
import { useMemo } from 'react';
import type { MediumPicture } from '../../../browser/pictures/medium-picture.ts';
import { clamp, rangeOf } from '../../../core/shared/range.ts';
import { toPixel } from '../../render/canvas/canvas.ts';
import { ColourBar } from '../../render/canvas/ColourBar.tsx';
import { Layer, type Draw } from '../../render/canvas/Figure.tsx';
import { FlatField } from '../../render/canvas/FlatField.tsx';
import { Surface } from '../../render/surface/Surface.tsx';
import { Quantity } from '../../shared/controls/Quantity.tsx';
import { useMediumUnder } from '../common/held.ts';
import { useIsFlat } from '../fields/SurfaceSwitch.tsx';
import { CutMarks } from '../method/Pieces.tsx';
import { OverMedium } from '../method/Sheet.tsx';
import { Absent, solutionScale } from './Plate.tsx';
import { StepBar, useFrameOf, useReplayed } from './ReplayBar.tsx';

/** Pixels between two arrows, about. */
const APART = 11;

/** The flows of neighbouring nodes on one edge are averaged into one arrow. */
function Flows({ flows, picture: { coarse } }: { flows: Float64Array; picture: MediumPicture }) {
  const draw: Draw = (context, frame) => {
    const cell = frame.box.width / frame.window.width;
    const span = coarse.ratio / clamp(Math.floor((coarse.ratio * cell) / APART), 1, coarse.ratio);
    const stride = Math.ceil(APART / (coarse.ratio * cell));
    const arrows = new Map<string, number[]>();
    for (let at = 0; at < flows.length; at += 4) {
      const [x, y] = flows.subarray(at, at + 2);
      if (Math.floor(x / coarse.ratio) % stride || Math.floor(y / coarse.ratio) % stride) continue;
      const key = x % coarse.ratio === 0 ? `${x} up ${Math.floor(y / span)}` : `${y} across ${Math.floor(x / span)}`;
      const sums = arrows.get(key) ?? [0, 0, 0, 0, 0];
      arrows.set(
        key,
        sums.map((sum, k) => sum + (k < 4 ? flows[at + k] : 1)),
      );
    }
    const means = [...arrows.values()].map((sums) => sums.map((sum) => sum / sums[4]));
    const largest = rangeOf(means.map(([, , across, up]) => Math.hypot(across, up))).max;
    const longest = clamp(0.45 * coarse.ratio * cell * stride, 6, 24);
    for (const [x, y, across, up] of means) {
      const length = longest * Math.sqrt(Math.hypot(across, up) / largest);
      if (!(length > 1.5)) continue;
      const { left, top } = toPixel(frame, [x, y]);
      const heading = Math.atan2(-up, across);
      const reach = (distance: number, angle: number, from = [left, top]) =>
        [from[0] + distance * Math.cos(angle), from[1] + distance * Math.sin(angle)] as [number, number];
      const tip = reach(length / 2, heading);
      for (const tail of [
        reach(-length / 2, heading),
        ...[-0.5, 0.5].map((turn) => reach(-Math.min(4.5, length / 2), heading + turn, tip)),
      ]) {
        context.moveTo(...tail);
        context.lineTo(...tip);
      }
    }
    Object.assign(context, { strokeStyle: 'rgb(255 255 255 / 0.7)', lineWidth: 2.4 }).stroke();
    Object.assign(context, { strokeStyle: '#c2281d', lineWidth: 1.1 }).stroke();
  };
  return <Layer draw={draw} />;
}

export function TornReplay() {
  const { method, step, stale, last } = useReplayed();
  const { value: frame, ...state } = useFrameOf(method, 'tornIterate', { step });
  const picture = useMediumUnder(state.grid, stale);
  const flat = useIsFlat();
  // The box is that of u unless the pieces leave it, so that they are seen to settle into it.
  const scale = useMemo(() => {
    if (!frame) return undefined;
    const usual = solutionScale(frame);
    const { min, max } = rangeOf(frame.field.values);
    const slack = 0.05 * (usual.max - usual.min);
    return { ...usual, min: min < usual.min - slack ? min : usual.min, max: max > usual.max + slack ? max : usual.max };
  }, [frame]);
  if (!frame || !picture || !scale) return <Absent>{state.error ?? 'Solving…'}</Absent>;
  const description = `The pieces at step ${frame.step}`;
  return (
    <div className="explain" aria-busy={state.pending}>
      <div className={`plates ${stale ? 'stale' : ''}`}>
        <figure className="plate">
          <div>
            {flat ? (
              <FlatField field={frame.field} {...{ picture, scale, description }} />
            ) : (
              <Surface field={frame.field} range={scale} symbol="w" {...{ picture, description }} />
            )}
            {flat && <ColourBar scale={scale} label="w" />}
          </div>
          <figcaption data-fact="jump">
            {frame.step === 0 ? (
              'The start: zero on the interface'
            ) : (
              <>
                Largest jump: <Quantity value={frame.jump} digits={2} /> of max |u|
              </>
            )}
          </figcaption>
        </figure>
        <figure className="plate">
          <div>
            <OverMedium
              picture={picture}
              description="The fluxes across the edges, the primal values and the floating pieces"
            >
              <CutMarks {...{ method, picture }} />
              {frame.step > 0 && <Flows flows={frame.flows} picture={picture} />}
            </OverMedium>
          </div>
          <figcaption>Fluxes λ; ■ ● primal; ≈ floats</figcaption>
        </figure>
      </div>
      <StepBar waiting={state.pending} pauseMs={last <= 40 ? 500 : undefined} />
    </div>
  );
}
