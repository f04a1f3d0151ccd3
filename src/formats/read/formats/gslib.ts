// GSLIB and SGeMS: a title, the number of variables, their names, then a row for each cell from the bottom left.
import { InputError } from '../../../core/shared/errors.ts';
import {
  checkedShape,
  columnOf,
  likeliestFirst,
  product,
  showShape,
  type Format,
  type Triple,
  type Variable,
} from '../support/contents.ts';
import { checkLastNumber } from '../support/cursor.ts';
import { checkCount, MAX_PARTS, truncated } from '../support/limits.ts';
import { headOf, readNumbers, wordsOf, type Line } from '../support/lines.ts';
import { withoutCustomaryMarkers } from '../support/no-data.ts';
import { parseNumber, parseWithComma } from '../support/numbers.ts';
import { gridsFromPoints } from '../support/table/points.ts';

const MARKERS = [-999, -9999, -99999, -997799, -9966699];

interface Header {
  names: string[];
  data?: Line;
  sides?: number[];
  spacing?: number[];
  /** The dimensions stand among other words, so they may mean something else. */
  loose?: boolean;
}

const numbersIn = ({ text }: Line) => wordsOf(text).map((word) => parseWithComma(word) ?? NaN);
const areSides = (numbers: number[]) =>
  numbers.length >= 2 && numbers.every((side) => Number.isInteger(side) && side > 0);

function gridInTitle(title: Line): Pick<Header, 'sides' | 'spacing' | 'loose'> {
  const numbers = numbersIn(title);
  // "nx ny nz", optionally followed by the spacing and the origin.
  if (numbers.every(Number.isFinite) && areSides(numbers.slice(0, 3)))
    return { sides: numbers.slice(0, 3), spacing: numbers.slice(3, 6) };
  const found = /(\(?)\b(\d{1,9}) ?[x× ] ?(\d{1,9})(?: ?[x× ] ?(\d{1,9}))?\b/i.exec(title.text);
  const sides = found?.slice(2).map((side) => Number(side || 1));
  return sides && areSides(sides) ? { sides, loose: !(found?.[1] && found[4]) } : {};
}

function readHeader(text: string): Header | undefined {
  const lines = headOf(text);
  if (/^[ \t]*\n/.test(text) && lines.length > 1 && Number.isNaN(numbersIn(lines[1])[0]))
    lines.unshift({ text: '', number: 1 });
  if (lines.length < 3) return undefined;
  const namesFrom = (first: number, count: number) => {
    const names = lines.slice(first, first + count).map((line) => line.text.trim());
    const areNames = names.every(
      (name) => parseWithComma(name.split(/[\s;,]/, 1)[0]) === undefined && /\p{L}/u.test(name),
    );
    return names.length === count && count > 0 && areNames ? { names, data: lines.at(first + count) } : undefined;
  };
  // GslibIO.jl: "grid", then the dimensions, origin and spacing. Its older files list the names on one line.
  if (lines[1].text.trim().toLowerCase() === 'grid' && lines.length > 6) {
    const named = namesFrom(6, numbersIn(lines[5])[0]) ?? { names: wordsOf(lines[5].text), data: lines[6] };
    return { ...named, sides: numbersIn(lines[2]), spacing: numbersIn(lines[4]) };
  }
  const [count, ...rest] = numbersIn(lines[1]);
  const named = namesFrom(2, count);
  // An Eclipse file may start with a keyword, a few numbers and more keywords.
  if (!named || /(^|[\s\d*])\/\s*$/m.test(text.slice(0, 2 ** 12).replace(/^.*/, ''))) return undefined;
  if (rest.length === 1 && Number.isFinite(rest[0])) return undefined;
  // GSLIB's own programs put "nx ny nz", and then the origin and spacing, after the number of variables.
  if (rest.length >= 3 && areSides(rest.slice(0, 3)))
    return { ...named, sides: rest.slice(0, 3), spacing: rest.slice(6, 9) };
  return { ...named, ...gridInTitle(lines[0]) };
}

/** Simulation programs write one realisation after another. */
function onGrid(columns: Variable[], shape: Triple, spacing: number[] = []): Variable[] {
  const cells = product(shape);
  const rows = columns[0].values.length;
  if (rows % cells !== 0) checkCount(rows, cells, `the header (${showShape(shape)})`);
  const copies = rows / cells;
  if (copies * columns.length > MAX_PARTS) throw new InputError(`The file has more than ${MAX_PARTS} realisations`);
  return columns.flatMap((column) =>
    Array.from({ length: copies }, (_, k) => ({
      ...column,
      name: copies > 1 ? `${column.name} #${k + 1}` : column.name,
      values: column.values.subarray(k * cells, (k + 1) * cells),
      shape,
      spacing: [spacing[0], spacing[1], spacing[2]],
    })),
  );
}

export const gslib: Format<string> = {
  format: 'gslib',
  label: 'GSLIB or SGeMS grid',
  extensions: ['.gslib', '.sgems', '.out'],
  recognises: (text) => readHeader(text) !== undefined,
  read(text, { note }) {
    const { names = [], data, sides, spacing, loose } = readHeader(text) ?? {};
    if (!data) throw truncated('no values follow the header');
    checkLastNumber(text);
    const commasSeparate = wordsOf(data.text).length < names.length || /,(\s|$)/.test(data.text);
    const values = commasSeparate
      ? readNumbers(text.replace(/[,;]/g, ' '), data.number, parseNumber)
      : readNumbers(text, data.number, parseWithComma);
    if (values.length === 0 || values.length % names.length)
      throw truncated(`the last row lacks some of the ${names.length} variables`);
    const columns = likeliestFirst(
      names.map((name, k) => ({
        name,
        values: withoutCustomaryMarkers(columnOf(values, names.length, k), note, MARKERS),
        firstRow: 'bottom',
        firstLayer: 'bottom',
      })),
    );
    if (!sides) return gridsFromPoints(columns, note) ?? columns;
    const shape = checkedShape(sides, 'the header');
    if (!loose) return onGrid(columns, shape, spacing);
    const rows = columns[0].values.length;
    if (rows !== product(shape)) {
      const doubt = `The title suggests ${showShape(shape)} cells, but there are ${rows} rows: the file may be truncated`;
      return gridsFromPoints(columns, note) ?? columns.map((column) => ({ ...column, doubt }));
    }
    note(`The dimensions ${showShape(shape)} are taken from the title.`);
    return onGrid(columns, shape);
  },
};
