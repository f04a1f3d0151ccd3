// ESRI's ASCII raster: a header of keys and values, then the rows from the top. Line breaks among them mean nothing.
import { InputError } from '../../../core/errors.ts';
import { checkedShape, product, withMissing, type Format } from '../contents.ts';
import { checkCount, truncated } from '../limits.ts';
import { headOf, readNumbers, wordsOf } from '../support/lines.ts';
import { notANumber, parseWithComma } from '../support/numbers.ts';

const KEY = /^\s*(ncols|nrows|[xy]ll(corner|center)|cellsize|d[xy]|nodata_value)\s/i;
const DEFAULT_NO_DATA = -9999;

export const esriAscii: Format<string> = {
  format: 'esri-ascii',
  label: 'ESRI ASCII raster',
  extensions: ['.asc'],
  recognises: (text) => /^[ \t]*n(cols|rows)[ \t]+[-+\d]/im.test(text.slice(0, 1024)),
  read(text, { note }) {
    const header = new Map<string, number>();
    let firstData = Infinity;
    for (const line of headOf(text)) {
      const [key, word = ''] = wordsOf(line.text);
      if (KEY.test(line.text)) {
        const value = parseWithComma(word);
        if (value === undefined) throw notANumber(word, line.number);
        header.set(key.toLowerCase(), value);
      } else if (header.size > 0 && parseWithComma(key) !== undefined) {
        firstData = line.number;
        break;
      } else note(`Line ${line.number} is not part of an ESRI header and is skipped.`);
    }
    if (firstData === Infinity) throw truncated('no values follow the header');
    const sides = ['ncols', 'nrows'].map((key) => {
      const side = header.get(key);
      if (side === undefined) throw new InputError(`The header has no ${key.toUpperCase()}`);
      return side;
    });
    const shape = checkedShape(sides, 'the header');
    const stored = readNumbers(text, firstData, parseWithComma);
    checkCount(stored.length, product(shape), 'the header');
    const marker = header.get('nodata_value') ?? DEFAULT_NO_DATA;
    // Writers round the lowest float32 to one length in the header and to another in the rows.
    const isMissing = (value: number) => value === marker || (marker < -1e38 && Math.abs(value / marker - 1) < 1e-5);
    if (stored.some(isMissing)) note(`Cells that hold ${marker}, the NODATA value, are missing.`);
    const side = (key: string) => header.get(key) ?? header.get('cellsize');
    return [
      {
        name: 'raster',
        values: withMissing(stored, isMissing),
        shape,
        spacing: [side('dx'), side('dy')],
        firstRow: 'top',
      },
    ];
  },
};
