// A medium's values, exactly: as a picture if few are distinct, as text if they are short decimals, else as doubles.
import { z } from 'zod';
import { readBits, writeBits } from './coder.ts';
import { damaged } from './envelope.ts';
import { deflate, inflate } from './json.ts';
import { checkLimit, LINK_LIMITS } from './limits.ts';
import { codeRaster } from './raster.ts';

const MOST_COLOURS = 256;
/** Past this many characters a value, text deflates worse than doubles. */
const SHORT_DECIMAL = 13;

/** What stands in the JSON in place of the list. */
const outlineSchema = z.union([
  z.strictObject({
    count: z.int().min(1),
    width: z.int().min(1),
    palette: z.array(z.number()).min(1).max(MOST_COLOURS),
  }),
  z.strictObject({ count: z.int().min(1) }),
]);

interface Packed {
  outline: z.output<typeof outlineSchema> | number[];
  bytes: Uint8Array;
}

function packPicture(values: number[], width: number): Packed | undefined {
  const colours = new Map<number, number>();
  const cells = new Uint8Array(values.length);
  for (let k = 0; k < values.length; k++) {
    if (!colours.has(values[k])) colours.set(values[k], colours.size);
    if (colours.size > MOST_COLOURS) return undefined;
    cells[k] = colours.get(values[k]) ?? 0;
  }
  return {
    outline: { count: values.length, width, palette: [...colours.keys()] },
    bytes: writeBits((code) => codeRaster(code, cells, width, colours.size)),
  };
}

function packText(values: number[]): Packed | undefined {
  if (values.length * SHORT_DECIMAL > LINK_LIMITS['bytes of settings'] / 2) return undefined;
  if (JSON.stringify(values).length > values.length * SHORT_DECIMAL) return undefined;
  return { outline: values, bytes: new Uint8Array() };
}

/** All first bytes, then all second bytes, and so on: the exponents, and the zeros of single precision, then deflate. */
function packDoubles(values: number[]): Packed {
  const count = values.length;
  const double = new DataView(new ArrayBuffer(8));
  const planes = new Uint8Array(8 * count);
  values.forEach((value, k) => {
    double.setFloat64(0, value);
    for (let byte = 0; byte < 8; byte++) planes[byte * count + k] = double.getUint8(byte);
  });
  return { outline: { count }, bytes: deflate(planes) };
}

function unpackDoubles(count: number, bytes: Uint8Array): number[] {
  const planes = inflate(bytes, 8 * count);
  if (planes.length !== 8 * count) throw damaged();
  const double = new DataView(new ArrayBuffer(8));
  return Array.from({ length: count }, (_, k) => {
    for (let byte = 0; byte < 8; byte++) double.setUint8(byte, planes[byte * count + k]);
    return double.getFloat64(0);
  });
}

export function packValues({ values, shape }: { values: number[]; shape?: number[] }, cells: number[]): Packed {
  checkLimit('values of α', values.length);
  const width = values.length / (shape ?? cells)[1];
  return packPicture(values, width) ?? packText(values) ?? packDoubles(values);
}

export function unpackValues(given: unknown, bytes: Uint8Array): number[] {
  const outline = outlineSchema.safeParse(given).data;
  if (!outline) throw damaged();
  checkLimit('values of α', outline.count);
  if (!('palette' in outline)) return unpackDoubles(outline.count, bytes);
  if (outline.width > outline.count) throw damaged();
  const cells = new Uint8Array(outline.count);
  codeRaster(readBits(bytes), cells, outline.width, outline.palette.length);
  return Array.from(cells, (colour) => outline.palette[colour]);
}
