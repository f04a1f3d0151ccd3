// From a TIFF's directories to stacks of pages, each of which is one 3D grid.
import { InputError } from '../../../../core/shared/errors.ts';
import { product, type ReadContext, type Triple } from '../contents.ts';
import { damaged, MAX_PARTS, truncated } from '../limits.ts';
import type { Axis, Series } from './axes.ts';
import { COMPRESSION, compressionOf } from './codecs.ts';
import type { Directory } from './directory.ts';
import { imageJOf, imageJSeries } from './imagej.ts';
import { omeSeries } from './ome.ts';
import type { Page } from './page.ts';
import { layoutOf } from './samples.ts';
import { shapedOf, shapedSeries } from './shaped.ts';

/** The bits of a subfile's type. */
const [OVERVIEW, MASK] = [0b1, 0b100];
const AXIS_NAMES: Record<string, string | undefined> = { C: 'channel', T: 'frame' };
/** Writers pad a file by fewer bytes than this. */
const PADDING = 16;

export interface Stack {
  /** Empty if the file has only one. */
  name: string;
  pages: Page[];
  spacing?: Partial<Triple>;
}

const isKind = (page: Directory, bits: number) => Boolean((page.subfileType?.[0] ?? 0) & bits);
const sidesOf = (page: Directory) => `${page.width?.[0]} ${page.height?.[0]}`;
const signatureOf = (page: Directory) =>
  [sidesOf(page), ...[page.channels, page.bits, page.sampleFormat].map((tag) => tag?.[0] ?? 1)].join();

/** The pages like the first, by their place in the file. A mask belongs to the last page of its size before it. */
function layersOf(all: Directory[], first: Directory, { note }: ReadContext): Map<number, Page> {
  const layers = new Map<number, Page>();
  let last: Page | undefined;
  let overviews = 0;
  let others = 0;
  for (const [index, page] of all.entries()) {
    const isMask = isKind(page, MASK) && !isKind(first, MASK);
    if (!isMask && signatureOf(page) === signatureOf(first)) {
      last = { ...page };
      layers.set(index, last);
    } else if (isKind(page, OVERVIEW)) {
      overviews += isMask ? 0 : 1;
    } else if (isMask && last && !last.mask && sidesOf(page) === sidesOf(last)) {
      last.mask = page;
    } else {
      others++;
      last = undefined;
    }
  }
  if (overviews > 0) note('Overviews at lower resolution are skipped.');
  if (others > 0) note(`${others} pages of another size or type are skipped.`);
  return layers;
}

/** ImageJ, tifffile and MetaMorph may write one directory, and the other pages' samples straight after the first's. */
function pagesAfter(page: Page, count: number, all: Directory[], fileSize: number): Page[] {
  const start = page.stripOffsets?.[0];
  if (compressionOf(page) !== COMPRESSION.none || !start || page.tileWidth) return [page];
  const { width, height, channels, bits } = layoutOf(page);
  const size = height * Math.ceil((width * channels * bits) / 8);
  const end = all.reduce((least, other) => (other.start > start ? Math.min(least, other.start) : least), fileSize);
  const room = end - start;
  if (room < count * size) {
    // A program that saves one page of a stack may copy the description of the whole.
    if (end < fileSize || all.length > 1 || room < size + Math.min(size, PADDING)) return [page];
    throw truncated(`it declares ${count} pages, but holds ${Math.floor(room / size)}`);
  }
  if (count > MAX_PARTS) throw new InputError(`The file has more than ${MAX_PARTS} pages`);
  return Array.from({ length: count }, (_, k) => ({ ...page, shift: k * size }));
}

/** The slices, or else the axis that is likeliest to be slices under another name. */
function layerAxisOf({ axes, isComposite, source }: Series, { note }: ReadContext): Axis | undefined {
  const long = axes.filter(({ size }) => size > 1);
  const called = (name: string) => long.find(({ letter }) => letter === name);
  const axis =
    called('Z') ??
    long.findLast(({ letter }) => !AXIS_NAMES[letter]) ??
    called('T') ??
    (isComposite ? undefined : called('C'));
  const name = axis && AXIS_NAMES[axis.letter];
  if (name) note(`${source} has ${axis.size} ${name}s and no slices; the ${name}s are taken as layers.`);
  return axis;
}

/** One stack for each channel and frame. `planes` maps a place along the series' axes to its page. */
function split(series: Series, planes: [number, Page][], title: string[], context: ReadContext): Stack[] {
  const layerAxis = layerAxisOf(series, context);
  const stacks = new Map<string, Page[]>();
  for (const [plane, page] of planes.toSorted(([a], [b]) => a - b)) {
    const parts: string[] = [];
    let rest = plane;
    for (const axis of series.axes.toReversed()) {
      const part = `${AXIS_NAMES[axis.letter] ?? 'stack'} ${(rest % axis.size) + 1}`;
      if (axis !== layerAxis && axis.size > 1) parts.push(part);
      rest = Math.floor(rest / axis.size);
    }
    const name = [...title, ...parts.toSorted((a, b) => a[0].localeCompare(b[0]))].join(', ');
    if (!stacks.has(name)) stacks.set(name, []);
    stacks.get(name)?.push(page);
  }
  const [x, y, z] = series.spacing ?? [];
  // The distance between slices says nothing of frames or channels.
  const spacing: Stack['spacing'] = series.spacing && [x, y, layerAxis?.letter === 'Z' ? z : undefined];
  return [...stacks].map(([name, pages]) => ({ name, pages, spacing }));
}

function omeStacks(images: Series[], layers: Map<number, Page>, context: ReadContext): Stack[] {
  if (images.length > 1 && images.every(({ pages }) => pages?.size === 1)) {
    context.note(`The OME description has ${images.length} separate images, which are taken as layers.`);
    return [{ name: '', pages: [...layers.values()], spacing: images[0].spacing }];
  }
  const listed = new Set(images.flatMap(({ pages }) => [...(pages?.values() ?? [])]));
  const unlisted = [...layers.keys()].filter((index) => !listed.has(index)).length;
  if (unlisted > 0) context.note(`${unlisted} pages that the OME description does not list are skipped.`);
  const stacks = images.flatMap((series, k) => {
    const planes = [...(series.pages ?? [])].flatMap(([plane, index]): [number, Page][] => {
      const page = layers.get(index);
      return page ? [[plane, page]] : [];
    });
    return split(series, planes, images.length > 1 ? [`image ${k + 1}`] : [], context);
  });
  if (stacks.length === 0) throw damaged('its OME description does not fit its pages');
  return stacks;
}

function seriesOf(page: Directory, context: ReadContext): Series | undefined {
  const imageJ = imageJOf(page);
  const shaped = shapedOf(page);
  if (imageJ) return imageJSeries(imageJ, page, context);
  if (shaped) return shapedSeries(shaped, layoutOf(page), context);
  const planes = Math.floor((page.metaMorphPlanes?.length ?? 0) / 2);
  return planes > 1 ? { source: 'MetaMorph', axes: [{ letter: 'Z', size: planes }] } : undefined;
}

export function stacksOf(all: Directory[], first: Directory, fileSize: number, context: ReadContext): Stack[] {
  const layers = layersOf(all, first, context);
  const images = omeSeries(all, context);
  if (images) return omeStacks(images, layers, context);
  let pages = [...layers.values()];
  const series = seriesOf(first, context);
  if (!series) return [{ name: '', pages }];
  const count = product(series.axes.map(({ size }) => size));
  if (count > 1 && pages.length === 1) pages = pagesAfter(pages[0], count, all, fileSize);
  if (count === pages.length) return split(series, [...pages.entries()], [], context);
  if (count > 1) {
    const doubt = count > pages.length ? ' It may be truncated.' : '';
    context.note(`${series.source} declares ${count} pages, but the file has ${pages.length}, read as layers.${doubt}`);
  }
  return [{ name: '', pages, spacing: series.spacing }];
}

export function firstPageOf(all: Directory[]): Directory {
  const first = all.find((page) => !isKind(page, OVERVIEW | MASK)) ?? all.at(0);
  if (!first) throw damaged('it has no page');
  return first;
}
