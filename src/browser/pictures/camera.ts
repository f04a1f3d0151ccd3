// One orthographic view, which the surfaces (in a worker) and their axes (on the page) both follow.
import type { Size } from './size.ts';

export interface Camera {
  /** Radians from looking north, anticlockwise about the vertical. */
  azimuth: number;
  /** Radians above the floor. */
  elevation: number;
}

export const HOME: Camera = { azimuth: -0.6, elevation: 0.66 };

/** The surface stands in a box about the origin: these are half its sides. */
export type Extent = [x: number, y: number, z: number];
export type Vector = [number, number, number];

/** The floor has a half diagonal of 1. */
export function extentOf(aspect: number): Extent {
  const bounded = Math.min(8, Math.max(1 / 8, aspect));
  const diagonal = Math.hypot(bounded, 1);
  return [bounded / diagonal, 1 / diagonal, 0.62];
}

export function axesOf({ azimuth, elevation }: Camera): Record<'right' | 'up' | 'back', Vector> {
  const sin = Math.sin(azimuth);
  const cos = Math.cos(azimuth);
  const rise = Math.sin(elevation);
  const run = Math.cos(elevation);
  return { right: [cos, sin, 0], up: [-sin * rise, cos * rise, run], back: [sin * run, -cos * run, rise] };
}

/** Pixels for one unit of length, such that the box and its labels fit however it is turned. */
export function magnification({ width, height }: Size, { elevation }: Camera, extent: Extent): number {
  const halfHeight = Math.sin(elevation) + extent[2] * Math.cos(elevation);
  return Math.max(1, Math.min(width / 2 - 10, (height / 2 - 4) / halfHeight));
}
