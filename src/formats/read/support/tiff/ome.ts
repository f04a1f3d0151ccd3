// The OME-XML in a TIFF's first page: for each image, its axes, its cells and the pages that hold its planes.
import { InputError } from '../../../../core/shared/errors.ts';
import { product, type ReadContext } from '../contents.ts';
import { damaged, MAX_PARTS } from '../limits.ts';
import { spacingOf, type Series } from './axes.ts';
import { textOf, type Directory } from './directory.ts';
import { elementsOf, type Element } from './xml.ts';

const SOURCE = 'The OME description';
/** A description may also list the planes of the other files of its set. */
const MOST_ELEMENTS = 20 * MAX_PARTS;

interface Image {
  pixels: Element;
  /** Runs of planes, each with the identifier of the file that holds it. */
  runs: { run: Element; file?: string }[];
}

function whole({ attribute }: Element, key: string, otherwise: number): number {
  const value = Number(attribute(key) ?? otherwise);
  if (Number.isSafeInteger(value) && value >= 0) return value;
  throw damaged(`${key} in its OME description is not a whole number`);
}

function imagesOf(xml: string): Image[] {
  const images: Image[] = [];
  let count = 0;
  for (const element of elementsOf(xml, ['Pixels', 'TiffData', 'UUID'])) {
    if (++count > MOST_ELEMENTS) throw new InputError(`${SOURCE} lists more than ${MAX_PARTS} pages`);
    const runs = images.at(-1)?.runs ?? [];
    if (element.name === 'Pixels') images.push({ pixels: element, runs: [] });
    else if (element.name === 'TiffData') runs.push({ run: element });
    else if (runs.length > 0) runs[runs.length - 1].file = element.text;
  }
  return images;
}

function axesOf(pixels: Element, samplesPerPixel: number): Series['axes'] {
  const order = pixels.attribute('DimensionOrder') ?? 'XYZCT';
  if (!/^XY(ZCT|ZTC|CZT|CTZ|TZC|TCZ)$/.test(order)) throw damaged('its OME description has no order of axes');
  // The samples of a pixel count as channels, but share a page.
  return [order[4], order[3], order[2]].map((letter) => ({
    letter,
    size: Math.max(1, Math.ceil(whole(pixels, `Size${letter}`, 1) / (letter === 'C' ? samplesPerPixel : 1))),
  }));
}

/** The images that have planes in this file, or nothing if it is not an OME-TIFF. */
export function omeSeries(all: Directory[], context: ReadContext): Series[] | undefined {
  const xml = textOf(all[0].description);
  const [root] = elementsOf(xml, ['OME']);
  if (!root) return undefined;
  const images = imagesOf(xml);
  const files = new Set(images.flatMap(({ runs }) => runs.flatMap(({ file }) => file ?? [])));
  const here = files.size === 1 ? [...files][0] : root.attribute('UUID');
  let listed = 0;
  const series = images.flatMap(({ pixels, runs }): Series[] => {
    const own = runs.filter(({ file = here }) => file === here).map(({ run }) => run);
    if (own.length === 0) return [];
    const axes = axesOf(pixels, all.at(whole(own[0], 'IFD', 0))?.channels?.[0] || 1);
    const planes = product(axes.map(({ size }) => size));
    const pages = new Map<number, number>();
    for (const run of own) {
      const plane = axes.reduce((index, { letter, size }) => index * size + whole(run, `First${letter}`, 0), 0);
      const page = whole(run, 'IFD', 0);
      const declared = whole(run, 'PlaneCount', whole(run, 'NumPlanes', run.attribute('IFD') ? 1 : all.length));
      for (let k = 0; k < Math.min(declared, planes - plane, all.length - page); k++) {
        if (++listed > MAX_PARTS) throw new InputError(`${SOURCE} lists more than ${MAX_PARTS} pages`);
        pages.set(plane + k, page + k);
      }
    }
    if (pages.size < planes) context.note(`${SOURCE} has ${planes} planes, but this file holds only ${pages.size}.`);
    const sides = ['X', 'Y', 'Z'].map((letter) => Number(pixels.attribute(`PhysicalSize${letter}`)));
    const units = ['X', 'Y', 'Z'].map((letter) => pixels.attribute(`PhysicalSize${letter}Unit`) ?? 'µm');
    return pages.size > 0 ? [{ source: SOURCE, axes, pages, spacing: spacingOf(sides, units, SOURCE, context) }] : [];
  });
  if (series.length > 0) return series;
  context.note(`${SOURCE} does not say what the pages of this file are; they are taken as layers.`);
  return undefined;
}
