// From stored samples to the quantity that they stand for: GDAL's scale and offset, and ImageJ's calibration.
import { InputError } from '../../../../core/shared/errors.ts';
import type { ReadContext } from '../contents.ts';
import { damaged } from '../limits.ts';
import { quote } from '../text.ts';
import { textOf, type Directory } from './directory.ts';
import type { ImageJ } from './imagej.ts';
import { verticalScaleOf } from './map.ts';
import type { Layout } from './samples.ts';
import { elementsOf, unescaped } from './xml.ts';

export interface Calibration {
  apply: (stored: number) => number;
  /** Completes "read as". */
  formula: string;
  /** ImageJ's way to keep signed 16-bit greys, which are still a picture. */
  isSignedGrey?: boolean;
}

const SIGNED_SHIFT = 32768;

function linear(scale: number, offset: number): Calibration {
  const factor = scale === 1 ? '' : `${scale} × `;
  const term = offset === 0 ? '' : ` ${offset < 0 ? '−' : '+'} ${Math.abs(offset)}`;
  return { apply: (stored) => stored * scale + offset, formula: `${factor}the stored value${term}` };
}

/** For each band, the text of GDAL's item with this role. */
function bandItems(page: Directory, channels: number, role: string): (string | undefined)[] {
  const texts = Array.from<string | undefined>({ length: channels });
  for (const { attribute, text } of elementsOf(textOf(page.gdalMetadata), ['Item'])) {
    const band = Number(attribute('sample'));
    if (attribute('role')?.toLowerCase() === role && band in texts) texts[band] = text;
  }
  return texts;
}

export function gdalCalibrations(page: Directory, { channels }: Layout): (Calibration | undefined)[] {
  const [scales, offsets] = ['scale', 'offset'].map((role) => bandItems(page, channels, role));
  const vertical = channels === 1 && !scales[0] && !offsets[0] ? verticalScaleOf(page) : undefined;
  return scales.map((text, band) => {
    const scale = Number(text || (vertical?.scale ?? 1));
    const offset = Number(offsets[band] || (vertical?.offset ?? 0));
    if (!Number.isFinite(scale + offset)) throw damaged(`the scale or offset of band ${band + 1} is not a number`);
    return scale === 1 && offset === 0 ? undefined : linear(scale, offset);
  });
}

export function reportBandNames(page: Directory, { channels }: Layout, { note }: ReadContext): void {
  // GDAL escapes its items twice.
  const names = bandItems(page, channels, 'description').flatMap((text, band) =>
    text ? [`band ${band + 1} ${quote(unescaped(text))}`] : [],
  );
  if (names.length > 0) note(`The file calls ${names.slice(0, 8).join(', ')}${names.length > 8 ? ', …' : ''}.`);
}

type Curve = [name: string, coefficients: number, f: (x: number, c: number[]) => number];

const polynomial = (x: number, c: number[]) => c.reduceRight((sum, coefficient) => sum * x + coefficient, 0);

/** By ImageJ's number for each. */
const CURVES: Record<number, Curve | undefined> = {
  0: ['straight line', 2, polynomial],
  1: ['quadratic', 3, polynomial],
  2: ['cubic', 4, polynomial],
  3: ['quartic', 5, polynomial],
  4: ['exponential', 2, (x, [a, b]) => a * Math.exp(b * x)],
  5: ['power', 2, (x, [a, b]) => a * x ** b],
  6: ['logarithm', 2, (x, [a, b]) => a * Math.log(b * x)],
  7: ['Rodbard curve', 4, (x, [a, b, c, d]) => d + (a - d) / (1 + (x / c) ** b)],
  11: ['exponential with offset', 3, (x, [a, b, c]) => a * Math.exp(-b * x) + c],
};
const UNCALIBRATED = 20;

/** ImageJ calibrates only greys of up to 16 bits, and only if the values have a unit. */
export function imageJCalibration(imageJ: ImageJ, { bits, type, channels }: Layout): Calibration | undefined {
  const number = Number(imageJ.get('cf') ?? UNCALIBRATED);
  if (number === UNCALIBRATED || !imageJ.has('vunit') || bits > 16 || type[0] === 'f' || channels > 1) return undefined;
  const curve = CURVES[number];
  if (!curve) {
    throw new InputError(`The TIFF has ImageJ's calibration function ${number}: convert it to 32-bit in ImageJ`);
  }
  const [name, count, f] = curve;
  const c = Array.from({ length: count }, (_, k) => Number(imageJ.get(`c${k}`)));
  if (!c.every(Number.isFinite)) throw damaged("ImageJ's calibration lacks a coefficient");
  // ImageJ holds signed samples without their sign, and calibrates what it holds.
  const shift = type === 'i2' ? SIGNED_SHIFT : 0;
  const isClipped = imageJ.get('zeroclip') === 'true';
  if (number === 0 && !isClipped) {
    const offset = c[0] + c[1] * shift;
    if (c[1] === 1 && offset === 0) return undefined;
    return { ...linear(c[1], offset), isSignedGrey: bits === 16 && c[1] === 1 && c[0] === -SIGNED_SHIFT };
  }
  return {
    apply: (stored) => Math.max(f(stored + shift, c), isClipped ? 0 : -Infinity),
    formula: `ImageJ's ${name} of the stored value, with coefficients ${c.join(', ')}${isClipped ? ', clipped at 0' : ''}`,
  };
}
