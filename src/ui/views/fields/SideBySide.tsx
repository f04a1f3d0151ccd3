// One field for each method, side by side on one scale.
import { useMemo, useRef, type ReactNode } from 'react';
import type { ColourScale } from '../../../browser/pictures/colour-maps.ts';
import type { Size } from '../../../browser/pictures/size.ts';
import type { NodalField } from '../../../core/fem/fields.ts';
import type { Inspected } from '../../compute/inspections.ts';
import { ColourBar } from '../../render/canvas/ColourBar.tsx';
import { FlatField } from '../../render/canvas/FlatField.tsx';
import { densityScale, valueScale } from '../../render/canvas/scales.ts';
import { Surface } from '../../render/surface/Surface.tsx';
import { useSize } from '../../shared/use-size.ts';
import { useMethodNames } from '../../state/methods.ts';
import { useMediumUnder } from '../common/held.ts';
import { Swatch } from '../common/Swatch.tsx';
import { useIsFlat } from './SurfaceSwitch.tsx';
import './fields.css';

const CAPTION_HEIGHT = 20;

/** The number of columns that makes the pictures largest. */
function columnsFor(count: number, { width, height }: Size): number {
  const side = (columns: number) => Math.min(width / columns, height / Math.ceil(count / columns) - CAPTION_HEIGHT);
  let best = count;
  for (let columns = count - 1; columns > 0; columns--) if (side(columns) >= side(best)) best = columns;
  return best;
}

export function sideBySideLayout(count: number, size: Size) {
  const columns = columnsFor(count, size);
  return {
    className: columns < count ? 'gallery stacked' : 'gallery',
    style: { gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))` },
  };
}

interface Props<Field> {
  /** One for each method, as from `useInspections`. */
  fields: Inspected<Field | null>[];
  /** What is drawn, in words and as a symbol. */
  what: string;
  symbol: string;
  /** Said of a method that has no such field. */
  absent: string | ((method: number) => ReactNode);
  density?: boolean;
  caption?: (field: Field) => ReactNode;
}

interface FigureProps extends Pick<Props<NodalField>, 'symbol' | 'density'> {
  absent: ReactNode;
  inspected: Inspected<NodalField | null>;
  scale: ColourScale;
  description: string;
}

/** One field, flat or as a surface as the user has chosen. */
export function FieldFigure({
  inspected: { value: field, grid, pending, error },
  scale,
  symbol,
  absent,
  density,
  description,
}: FigureProps) {
  const picture = useMediumUnder(grid, pending);
  const flat = useIsFlat() || density;
  if (!field || !picture) {
    return (
      <div className="figure">
        <p className="placeholder">{error ?? (pending ? 'Solving…' : field === null && absent)}</p>
      </div>
    );
  }
  const shared = { field, picture, description };
  return flat ? (
    <FlatField {...shared} scale={scale} density={density} />
  ) : (
    <Surface {...shared} range={scale} symbol={symbol} />
  );
}

export function SideBySide<Field extends NodalField>({ fields, what, symbol, absent, density, caption }: Props<Field>) {
  const element = useRef<HTMLDivElement>(null);
  const layout = sideBySideLayout(fields.length, useSize(element));
  const names = useMethodNames();
  const flat = useIsFlat() || density;
  const scale = useMemo(
    () => (density ? densityScale : valueScale)(fields.flatMap(({ value }) => value ?? [])),
    [fields, density],
  );

  return (
    <>
      <div ref={element} {...layout}>
        {fields.map((inspected, index) => (
          <figure key={index} className={inspected.pending ? 'stale' : undefined} aria-busy={inspected.pending}>
            <FieldFigure
              {...{ inspected, scale, symbol, density }}
              absent={typeof absent === 'string' ? absent : absent(index)}
              description={`${what} of ${names[index]}`}
            />
            <figcaption>
              <span className="row">
                <Swatch method={index} />
                <span className="clip">{names[index]}</span>
              </span>
              <small>{inspected.value && caption?.(inspected.value)}</small>
            </figcaption>
          </figure>
        ))}
      </div>
      {flat && fields.some(({ value }) => value) && <ColourBar scale={scale} label={symbol} />}
    </>
  );
}
