import { useEffect, useMemo, useState } from 'react';
import type { MediumPicture } from '../../../browser/pictures/medium-picture.ts';
import type { NodalField } from '../../../core/fem/fields.ts';
import type { Place } from '../../../core/mesh/mesh.ts';
import { useInspection } from '../../compute/inspections.ts';
import { mediumWorker, useMedium } from '../../compute/medium.ts';
import { toPixel, trace } from '../../render/canvas/canvas.ts';
import { ColourBar } from '../../render/canvas/ColourBar.tsx';
import { Layer, type Draw } from '../../render/canvas/Figure.tsx';
import { FlatField } from '../../render/canvas/FlatField.tsx';
import { valueScale } from '../../render/canvas/scales.ts';
import { Surface } from '../../render/surface/Surface.tsx';
import { useChosenMethod, useMethodNames } from '../../state/methods.ts';
import { useMediumUnder } from '../common/held.ts';
import { Swatch } from '../common/Swatch.tsx';
import { Wells } from '../medium/layers.tsx';
import { SurfaceSwitch, useIsFlat } from './SurfaceSwitch.tsx';

function FlowLines({
  field: { values },
  picture: { grid, alpha, anisotropy },
  wait,
}: {
  field: NodalField;
  picture: MediumPicture;
  wait: boolean;
}) {
  const [lines, setLines] = useState<Place[][]>([]);
  useEffect(() => {
    if (wait) return undefined;
    let wanted = true;
    mediumWorker
      .insist((remote) => remote.flowLines({ grid, alpha, anisotropy, values }, 16))
      .catch(() => [])
      .then((found) => wanted && setLines(found), reportError);
    return () => void (wanted = false);
  }, [grid, alpha, anisotropy, values, wait]);

  const draw: Draw = (context, frame) => {
    for (const line of lines) {
      trace(context, frame, line);
      const middle = line.length >> 1;
      const tail = toPixel(frame, line[Math.max(0, middle - 2)]);
      const tip = toPixel(frame, line[middle]);
      const heading = Math.atan2(tip.top - tail.top, tip.left - tail.left);
      for (const barb of [heading - 0.5, heading + 0.5]) {
        context.moveTo(tip.left, tip.top);
        context.lineTo(tip.left - 4.5 * Math.cos(barb), tip.top - 4.5 * Math.sin(barb));
      }
    }
    Object.assign(context, { strokeStyle: 'rgb(0 0 0 / 0.2)', lineWidth: 2 }).stroke();
    Object.assign(context, { strokeStyle: 'rgb(255 255 255 / 0.9)', lineWidth: 0.8 }).stroke();
  };
  return <Layer draw={draw} />;
}

export function SolutionView() {
  const { value: field, grid, pending, error } = useInspection(useChosenMethod(), 'solution', {});
  const building = useMedium((medium) => medium.pending);
  const picture = useMediumUnder(grid, pending);
  const flat = useIsFlat();
  const scale = useMemo(() => valueScale(field ? [field] : []), [field]);
  if (!field || !picture) {
    return <p className="placeholder">{error ?? 'Solving…'}</p>;
  }
  return (
    <div className={`solution ${pending ? 'stale' : ''}`} aria-busy={pending}>
      {!flat && <Surface field={field} picture={picture} range={scale} symbol="u" description="The solution" />}
      <FlatField field={field} picture={picture} scale={scale} description="The solution, with flow lines">
        <FlowLines field={field} picture={picture} wait={pending || building} />
        <Wells picture={picture} />
      </FlatField>
      <ColourBar scale={scale} label="u" />
    </div>
  );
}

export function SolutionTools() {
  const method = useChosenMethod();
  return (
    <>
      <Swatch method={method} />
      <small className="muted clip">{useMethodNames()[method]}</small>
      <SurfaceSwitch />
    </>
  );
}
