// The axes along which the pages of a TIFF run, and the sides of its cells, as microscopy programs describe them.
import type { ReadContext, Triple } from '../contents.ts';
import { rounded } from './map.ts';

/** `letter` is Z for slices, C for channels, T for frames, and anything else if the meaning is unknown. */
export interface Axis {
  letter: string;
  size: number;
}

/** One image, which may have many pages. */
export interface Series {
  /** Whose description this is. */
  source: string;
  /** The slowest first. */
  axes: Axis[];
  /** For each plane in that order, its page in the file, if the pages are not simply in that order. */
  pages?: Map<number, number>;
  /** The channels are certainly not slices. tifffile labels the first of three axes as channels unless told. */
  isComposite?: boolean;
  spacing?: Partial<Triple>;
}

// prettier-ignore
const METRES = new Map(Object.entries({
  km: 1e3, m: 1, meter: 1, cm: 1e-2, mm: 1e-3, um: 1e-6, µm: 1e-6, μm: 1e-6, micron: 1e-6, microns: 1e-6, nm: 1e-9,
  Å: 1e-10, pm: 1e-12, in: 0.0254, inch: 0.0254,
}));

/** The sides in the unit of the first. One whose unit cannot be compared with that is left open. */
export function spacingOf(sides: number[], units: string[], source: string, { note }: ReadContext): Partial<Triple> {
  const metres = (axis: number) => METRES.get(units[axis]) ?? NaN;
  const [x, y, z] = sides
    .map((side, axis) => (units[axis] === units[0] ? side : rounded((side * metres(axis)) / metres(0), 12)))
    .map((side) => (side > 0 && side < Infinity ? side : undefined));
  const shown = (z ? [x, y, z] : [x, y]).map((side) => (side ? rounded(side) : '?')).join(' × ');
  const unit = units[0].replace(/\s+/g, ' ').slice(0, 20);
  if (x ?? y ?? z) note(`${source} gives cells of ${`${shown} ${unit}`.trim()}.`);
  return [x, y, z];
}
