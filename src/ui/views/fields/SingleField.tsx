import { useMemo } from 'react';
import type { NodalField } from '../../../core/fem/fields.ts';
import type { Inspected } from '../../compute/inspections.ts';
import { ColourBar } from '../../render/canvas/ColourBar.tsx';
import { valueScale } from '../../render/canvas/scales.ts';
import { FieldFigure } from './SideBySide.tsx';
import { useIsFlat } from './SurfaceSwitch.tsx';

interface Props {
  inspected: Inspected<NodalField | null>;
  symbol: string;
  absent: string;
  description: string;
}

/** One field on a scale of its own. */
export function SingleField(props: Props) {
  const { value } = props.inspected;
  const scale = useMemo(() => valueScale(value ? [value] : []), [value]);
  return (
    <>
      <FieldFigure {...props} scale={scale} />
      {useIsFlat() && value && <ColourBar scale={scale} label={props.symbol} />}
    </>
  );
}
