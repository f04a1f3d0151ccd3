// The description that ImageJ writes into a TIFF's first page: one `key=value` a line.
import { product, type ReadContext, type Samples } from '../contents.ts';
import { spacingOf, type Series } from './axes.ts';
import { textOf, type Directory } from './directory.ts';

export type ImageJ = Map<string, string>;

const CENTIMETRES = 3;
const MOST_LINES = 1000;

export function imageJOf(page: Directory): ImageJ | undefined {
  const text = textOf(page.description);
  if (!/^(ImageJ|SCIFIO)=/.test(text)) return undefined;
  const entries = text.split(/[\n\0]/, MOST_LINES).map((line): [string, string] => {
    const [key, value = ''] = line.split('=', 2);
    const unescaped = value.replace(/\\u([\da-f]{4})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
    return [key.trim(), unescaped.trim()];
  });
  return new Map(entries);
}

function spacingIn(imageJ: ImageJ, page: Directory, isStack: boolean, context: ReadContext): Series['spacing'] {
  const unit = imageJ.get('unit') ?? '';
  const factor = unit === 'um' && page.resolutionUnit?.[0] === CENTIMETRES ? 1e4 : 1;
  const sideOf = (resolution: Samples | undefined) => (factor * (resolution?.[1] ?? 1)) / (resolution?.[0] ?? NaN);
  // ImageJ leaves out a spacing of 1.
  const depth = isStack ? Math.abs(Number(imageJ.get('spacing') ?? 1)) : NaN;
  const sides = [sideOf(page.xResolution), sideOf(page.yResolution), depth];
  const hasUnit = !/^(pixels?)?$/.test(unit);
  if (!hasUnit && sides.every((side) => side === 1 || Number.isNaN(side))) return undefined;
  return spacingOf(
    sides.map((side, axis) => (axis < 2 && Number.isNaN(side) ? 1 : side)),
    [unit, imageJ.get('yunit') ?? unit, imageJ.get('zunit') ?? unit],
    'ImageJ',
    context,
  );
}

export function imageJSeries(imageJ: ImageJ, page: Directory, context: ReadContext): Series {
  const count = (key: string) => Math.max(1, Math.floor(Number(imageJ.get(key))) || 1);
  const sizes = ['frames', 'slices', 'channels'].map(count);
  const images = imageJ.has('images') ? count('images') : product(sizes);
  const fits = product(sizes) === images;
  if (!fits && product(sizes) > 1) {
    context.note(
      `ImageJ's channels, slices and frames do not make up its ${images} images, which are taken as slices.`,
    );
  }
  const axes = (fits ? sizes : [1, images, 1]).map((size, k) => ({ letter: 'TZC'[k], size }));
  const isComposite = ['composite', 'color'].includes(imageJ.get('mode') ?? '');
  return { source: 'ImageJ', axes, isComposite, spacing: spacingIn(imageJ, page, axes[1].size > 1, context) };
}
