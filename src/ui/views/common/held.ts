import { useState } from 'react';
import type { MediumPicture } from '../../../browser/pictures/medium-picture.ts';
import { isSameGrid, type Grid } from '../../../core/mesh/grid.ts';
import { useMedium } from '../../compute/medium.ts';

/** The value as it last was while not on hold. An old field is thus shown on the medium that it belongs to. */
export function useHeld<Value>(value: Value, hold: boolean): Value {
  const [held, setHeld] = useState(value);
  if (!hold && held !== value) setHeld(value);
  return hold ? held : value;
}

/** The medium that goes with a picture, once there is one on the picture's grid. */
export function useMediumUnder(grid: Grid | undefined, pending: boolean): MediumPicture | undefined {
  const newest = useMedium((medium) => medium.picture);
  const picture = useHeld(newest, pending) ?? newest;
  return grid && picture && isSameGrid(grid, picture.grid) ? picture : undefined;
}
