// Whether the sources of a rectangle balance, whatever its mesh. Sums over the nodes would be out by their own error.
import type { Grid } from '../mesh/grid.ts';
import { whereFinite, type Datum, type PlaneFunction } from '../shared/datum.ts';
import { SIDES, type Conditions } from './conditions.ts';

export interface Integral {
  value: number;
  /** About the most by which `value` may be out. */
  doubt: number;
}

const PANELS = 64;

/** On [0, 1]. Their errors have opposite signs, and cancel in 2/5 of Simpson's and 3/5 of Gauss's. */
const SIMPSON = { places: [0, 0.5, 1], weights: [1 / 6, 2 / 3, 1 / 6] };
const GAUSS = { places: [-1, 1].map((sign) => 0.5 + sign / Math.sqrt(12)), weights: [0.5, 0.5] };

/** The mean over the unit square. Simpson's rule reaches a panel's edges, so that no jump goes unseen. */
function meanOf(f: PlaneFunction, rows: number): Integral {
  const onPanel = (i: number, j: number, { places, weights }: typeof GAUSS) => {
    let sum = 0;
    for (let a = 0; a < places.length; a++) {
      for (let b = 0; b < places.length; b++) {
        sum += weights[a] * weights[b] * f((i + places[a]) / PANELS, (j + places[b]) / rows);
      }
    }
    return sum / (PANELS * rows);
  };
  const mean = { value: 0, doubt: 0 };
  for (let j = 0; j < rows; j++) {
    for (let i = 0; i < PANELS; i++) {
      const simpson = onPanel(i, j, SIMPSON);
      const gauss = onPanel(i, j, GAUSS);
      mean.value += (2 * simpson + 3 * gauss) / 5;
      mean.doubt += Math.abs(simpson - gauss);
    }
  }
  return mean;
}

/** ∫ f, plus the given inflows. */
export function netSource({ nx, ny, hx, hy }: Grid, source: Datum, conditions: Conditions): Integral {
  const width = nx * hx;
  const height = ny * hy;
  const net = { value: 0, doubt: 0 };
  const add = (measure: number, { value, doubt }: Integral) => {
    net.value += measure * value;
    net.doubt += measure * doubt;
  };
  const f = whereFinite(source);
  add(
    width * height,
    meanOf((s, t) => f(s * width, t * height), PANELS),
  );
  for (const side of SIDES) {
    const q = whereFinite(conditions[side]?.flux ?? 0);
    if (side === 'left' || side === 'right')
      add(
        height,
        meanOf((s) => q(side === 'left' ? 0 : width, s * height), 1),
      );
    else
      add(
        width,
        meanOf((s) => q(s * width, side === 'bottom' ? 0 : height), 1),
      );
  }
  return net;
}
