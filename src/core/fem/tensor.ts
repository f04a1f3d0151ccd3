// The coefficient is α times a symmetric tensor, which is diag(1, anisotropy) unless it is given for each triangle.

export interface TensorField {
  xx: Float64Array;
  yy: Float64Array;
  /** Absent if it is zero throughout. */
  xy?: Float64Array;
}

export type Anisotropy = number | TensorField;

export interface Tensor {
  xx: number;
  xy: number;
  yy: number;
}

export const tensorOn = (anisotropy: Anisotropy, triangle: number): Tensor =>
  typeof anisotropy === 'number'
    ? { xx: 1, xy: 0, yy: anisotropy }
    : { xx: anisotropy.xx[triangle], xy: anisotropy.xy?.[triangle] ?? 0, yy: anisotropy.yy[triangle] };

export const isTurned = (anisotropy: Anisotropy): boolean => typeof anisotropy !== 'number' && !!anisotropy.xy;

export const determinantOf = ({ xx, xy, yy }: Tensor): number => xx * yy - xy * xy;

/** Its two eigenvalues, and the angle of the greater one's axis, in radians. */
export function principalAxes(tensor: Tensor): { strong: number; weak: number; angle: number } {
  const { xx, xy, yy } = tensor;
  const strong = (xx + yy) / 2 + Math.hypot((xx - yy) / 2, xy);
  return { strong, weak: determinantOf(tensor) / strong, angle: Math.atan2(2 * xy, xx - yy) / 2 };
}

/** The cosine and sine, which are exact at the multiples of 90°. */
export function directionAt(degrees: number): [cos: number, sin: number] {
  const radians = ((degrees % 360) * Math.PI) / 180;
  const exact = degrees % 90 === 0 ? Math.round : Number;
  return [exact(Math.cos(radians)), exact(Math.sin(radians))];
}

/** 1 along each triangle's direction, in degrees from the x axis, and its ratio across that. */
export function tensorField(ratios: Float64Array, degrees?: Float64Array): TensorField {
  const xx = new Float64Array(ratios.length).fill(1);
  if (!degrees) return { xx, yy: ratios };
  const xy = new Float64Array(ratios.length);
  const yy = new Float64Array(ratios.length);
  ratios.forEach((ratio, triangle) => {
    const [cos, sin] = directionAt(degrees[triangle]);
    xx[triangle] = cos * cos + ratio * sin * sin;
    xy[triangle] = (1 - ratio) * cos * sin;
    yy[triangle] = sin * sin + ratio * cos * cos;
  });
  return xy.some((entry) => entry !== 0) ? { xx, xy, yy } : { xx, yy };
}
