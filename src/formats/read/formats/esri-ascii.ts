// ESRI's and GRASS's ASCII rasters: a header of keys and values, then the rows from the top, with any line breaks.
import { InputError } from '../../../core/shared/errors.ts';
import { checkedShape, product, type Format, type ReadContext } from '../support/contents.ts';
import { checkLastNumber, parsePrinted } from '../support/cursor.ts';
import { checkCount, truncated } from '../support/limits.ts';
import { headOf, readNumbers, wordsOf } from '../support/lines.ts';
import { withoutMarker } from '../support/no-data.ts';
import { notANumber } from '../support/numbers.ts';

const ESRI = {
  name: 'an ESRI',
  entry: /^\s*(ncols|nrows|[xy]ll(?:corner|center)|cellsize|d[xy]|nodata(?:_?value)?)\s+(\S*)/i,
  sides: ['ncols', 'nrows'],
  marker: '-9999',
};
const GRASS = {
  name: 'a GRASS',
  entry: /^\s*(north|south|east|west|rows|cols|null|type|multiplier|proj|zone)\s*:\s*(\S*)/i,
  sides: ['cols', 'rows'],
  marker: '*',
};

interface Header {
  entries: Map<string, { word: string; line: number }>;
  /** What stands in a cell without data: a number or any other word. */
  marker: string;
  firstData: number;
}

const isEsri = (text: string) => /^[ \t]*n(cols|rows)[ \t]+[-+\d]/im.test(text.slice(0, 1024));

/** A table may give its edges too, so the counts must follow, unless the file ends first. */
function isGrass(text: string): boolean {
  const head = text.slice(0, 1024);
  if (!/^[ \t]*north[ \t]*:/im.test(head)) return false;
  return /^[ \t]*(rows|cols)[ \t]*:/im.test(head) || (head === text && !/^[ \t]*[-+.\d]/m.test(head));
}

function readHeader(text: string, dialect: typeof ESRI, note: ReadContext['note']): Header {
  const entries: Header['entries'] = new Map();
  let { marker } = dialect;
  for (const line of headOf(text)) {
    const [, key, word] = dialect.entry.exec(line.text) ?? [];
    const [start] = wordsOf(line.text);
    if (key && /^(nodata|null)/i.test(key)) {
      // A damaged number is not a word that marks cells.
      if (/\d|^$/.test(word) && parsePrinted(word) === undefined) throw notANumber(word, line.number);
      marker = word;
    } else if (key) entries.set(key.toLowerCase(), { word, line: line.number });
    else if (entries.size > 0 && (start === marker || start === dialect.marker || parsePrinted(start) !== undefined))
      return { entries, marker, firstData: line.number };
    else note(`Line ${line.number} is not part of ${dialect.name} header and is skipped.`);
  }
  throw truncated('no values follow the header');
}

function numberAt({ entries }: Header, key: string, parse = parsePrinted): number | undefined {
  const entry = entries.get(key);
  const value = entry && parse(entry.word);
  if (entry && value === undefined) throw notANumber(entry.word, entry.line);
  return value;
}

/** GRASS writes a latitude or a longitude as 45:30:15N. */
function parseEdge(word: string): number | undefined {
  const [, angle, side] = /^([\d.:]{1,40})([nsew])$/i.exec(word) ?? [];
  if (!angle) return parsePrinted(word);
  const degrees = angle.split(':').reduce((sum, part, k) => sum + Number(part) / 60 ** k, 0);
  return /[sw]/i.test(side) ? -degrees : degrees;
}

function cellSide(header: Header, step: string, edges: string[], cells: number): number | undefined {
  const [low, high] = edges.map((edge) => numberAt(header, edge, parseEdge));
  if (low === undefined || high === undefined) return numberAt(header, step) ?? numberAt(header, 'cellsize');
  return high > low ? (high - low) / cells : undefined;
}

export const esriAscii: Format<string> = {
  format: 'esri-ascii',
  label: 'ESRI or GRASS ASCII raster',
  extensions: ['.asc'],
  recognises: (text) => isEsri(text) || isGrass(text),
  read(text, { note }) {
    const dialect = isEsri(text) ? ESRI : GRASS;
    const header = readHeader(text, dialect, note);
    const sides = dialect.sides.map((key) => {
      const side = numberAt(header, key);
      if (side === undefined) throw new InputError(`The header has no ${key.toUpperCase()}`);
      return side;
    });
    const shape = checkedShape(sides, 'the header');
    const parse = (word: string) => parsePrinted(word) ?? (word === header.marker || word === '*' ? NaN : undefined);
    checkLastNumber(text);
    const stored = readNumbers(text, header.firstData, parse);
    checkCount(stored.length, product(shape), 'the header');
    const values = withoutMarker(stored, parsePrinted(header.marker) ?? NaN, note);
    const multiplier = numberAt(header, 'multiplier') ?? 1;
    if (multiplier !== 1) note(`The values are multiplied by ${multiplier}, as the header says.`);
    return [
      {
        name: 'raster',
        values: multiplier === 1 ? values : values.map((value) => value * multiplier),
        shape,
        spacing: [
          cellSide(header, 'dx', ['west', 'east'], shape[0]),
          cellSide(header, 'dy', ['south', 'north'], shape[1]),
        ],
        firstRow: 'top',
      },
    ];
  },
};
