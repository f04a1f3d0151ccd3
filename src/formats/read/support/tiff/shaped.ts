// The shape of the NumPy array that tifffile wrote, which it keeps as JSON in the first page's description.
import { product, showShape, type ReadContext } from '../contents.ts';
import type { Series } from './axes.ts';
import { textOf, type Directory } from './directory.ts';
import type { Layout } from './samples.ts';

export interface Shaped {
  /** The slowest first. */
  sides: number[];
  /** A letter for each side, if the writer named them. */
  letters?: string;
}

export function shapedOf({ description, secondDescription }: Directory): Shaped | undefined {
  for (const text of [description, secondDescription].map(textOf)) {
    const list = /^(?:\{.*?"shape": ?\[|shape=\()([\d, ]{1,200})[\])]/s.exec(text)?.[1];
    const sides = list?.match(/\d+/g)?.map(Number);
    if (!sides || sides.includes(0)) continue;
    const letters = /"axes": ?"([a-z]{1,32})"/i.exec(text)?.[1].toUpperCase();
    return { sides, letters: letters?.length === sides.length ? letters : undefined };
  }
  return undefined;
}

/** The last axes make up a page, and the pages run along the others. */
export function shapedSeries({ sides, letters }: Shaped, layout: Layout, { note }: ReadContext): Series | undefined {
  const perPage = layout.width * layout.height * layout.channels;
  const split = sides.findLastIndex((_, k) => product(sides.slice(k)) === perPage);
  if (split < 0) return undefined;
  const axes = sides.slice(0, split).map((size, k) => ({ letter: letters?.[k] ?? 'Q', size }));
  if (letters && !/^[SC]?(YX|Q+)[SC]?$/.test(letters.slice(split))) {
    note(`The array's axes are called ${letters}, but each page is read with x along its rows and y down its columns.`);
  }
  if (!letters && axes.filter(({ size }) => size > 1).length > 1) {
    note(`The array of ${showShape(sides)} does not name its axes; the last before those of a page is taken as z.`);
  }
  return { source: "tifffile's description", axes };
}
