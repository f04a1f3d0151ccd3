import { range, ticks } from 'd3-array';
import { interpolateInferno, interpolateRdBu, interpolateViridis, interpolateYlGnBu } from 'd3-scale-chromatic';
import { clamp, type Range } from '../../core/shared/range.ts';

/** 256 colours, each as the four bytes of an opaque pixel. */
type ColourMap = Uint32Array;

function sample(interpolate: (share: number) => string): ColourMap {
  const bytes = new Uint8Array(4 * 256);
  for (let level = 0; level < 256; level++) {
    const colour = interpolate(level / 255);
    const channels = colour.startsWith('#')
      ? colour.match(/\w\w/g)!.map((pair) => parseInt(pair, 16))
      : colour.match(/\d+/g)!.map(Number);
    bytes.set([...channels, 255], 4 * level);
  }
  return new Uint32Array(bytes.buffer);
}

/** The palest end of the medium's map fades to the tone of paper, as most of a picture is background. */
function mediumColour(share: number): string {
  const paper = [243, 241, 232];
  const weight = Math.min(1, share / 0.25);
  const channels = interpolateYlGnBu(0.84 * share).match(/\d+/g)!;
  return channels.map((channel, k) => Math.round(weight * Number(channel) + (1 - weight) * paper[k])).join();
}

export const colourMaps = {
  medium: sample(mediumColour),
  value: sample(interpolateViridis),
  energy: sample(interpolateInferno),
  signed: sample((share) => interpolateRdBu(1 - share)),
};

export interface ColourScale extends Range {
  map: keyof typeof colourMaps;
  logarithmic?: boolean;
}

/** Where a value lies on a scale, from 0 to 1. */
export function shareOn({ min, max, logarithmic }: ColourScale, value: number): number {
  const share = logarithmic ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min);
  return clamp(share || 0, 0, 1);
}

export const levelOn = (scale: ColourScale, value: number) => Math.round(255 * shareOn(scale, value));

export function cssColour(map: ColourScale['map'], level: number): string {
  return `rgb(${new Uint8Array(colourMaps[map].buffer, 4 * level, 3).join(' ')})`;
}

/** At most about `count` round values within the scale. One that an end misses only by rounding is kept. */
export function ticksOf({ min, max, logarithmic }: Range & { logarithmic?: boolean }, count = 4): number[] {
  if (!(max > min)) return [min];
  const slack = (max - min) / 1e4;
  // d3 takes the nearest round step, which may be two thirds of the one asked for.
  const found = logarithmic ? powersOfTen(min, max, count) : ticks(min - slack, max + slack, count / 1.5);
  return found.length > 1 ? found : [min, max];
}

function powersOfTen(min: number, max: number, count: number): number[] {
  const step = Math.ceil(Math.log10(max / min) / count - 1e-9);
  const first = step * Math.ceil(Math.log10(min) / step - 1e-3);
  return range(first, Math.log10(max) + step * 1e-3, step).map((power) => 10 ** power);
}
