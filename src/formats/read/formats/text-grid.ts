// CSV, TSV and whitespace grids, tables of points, and bare lists of values.
import {
  columnOf,
  likeliestFirst,
  product,
  type Format,
  type ReadContext,
  type Triple,
  type Variable,
} from '../contents.ts';
import { checkCount } from '../limits.ts';
import { delimiterOf, rowsOf, sampleOf } from '../support/dialect.ts';
import { withoutIndex } from '../support/margins.ts';
import { gridsFromPoints, namesCoordinates } from '../support/points.ts';
import { readTable, type Table } from '../support/table.ts';

/** Model 2 of the Tenth SPE Comparative Solution Project, with its cells in feet. */
export const SPE10 = { shape: [60, 220, 85] as Triple, spacing: [20, 10, 2] as Triple };
/** A table with more columns than this is a grid, not a set of variables. */
const MOST_COLUMNS = 12;

/** spe_perm.dat holds all of Kx, then Ky, then Kz, six values to a line. */
function asSpe10({ values, width }: Table, { name = '', shape, note }: ReadContext): Variable[] | undefined {
  const cells = product(SPE10.shape);
  if (/spe_perm\.dat$/i.test(name) && width === 6 && !shape) checkCount(values.length, 3 * cells, "SPE10's grid");
  if (width > MOST_COLUMNS || (values.length !== cells && values.length !== 3 * cells)) return undefined;
  note('By its size, this is model 2 of SPE10: 60 × 220 × 85 cells of 20 × 10 × 2 ft, with layer 1 on top.');
  const names = values.length === cells ? ['values'] : ['Kx', 'Ky', 'Kz'];
  return names.map((name, k) => ({
    name,
    values: values.subarray(k * cells, (k + 1) * cells),
    ...SPE10,
    firstLayer: 'top',
  }));
}

function asGrid(name: string, { values, width }: Table): Variable {
  const height = values.length / width;
  return width > 1 && height > 1 ? { name, values, shape: [width, height, 1], asSeen: true } : { name, values };
}

const columnsOf = ({ values, width }: Table, names: string[]): Variable[] =>
  likeliestFirst(names.map((name, k) => ({ name: name || `column ${k + 1}`, values: columnOf(values, width, k) })));

function variablesOf(whole: Table, note: ReadContext['note']): Variable[] {
  const { width, headings, values } = whole;
  const isNarrow = width > 1 && width <= MOST_COLUMNS;
  const columns = isNarrow && headings.length === width ? columnsOf(whole, headings) : [];
  if (columns.length > 1 && namesCoordinates(headings)) {
    const doubt =
      'The rows do not give one value for each point of a grid: the file may be truncated, or hold scattered points';
    return gridsFromPoints(columns, note) ?? columns.map((column) => ({ ...column, doubt }));
  }
  if (width === 3 && columns.length === 0 && values.length >= 3 * 16) {
    const grids = gridsFromPoints(columnsOf(whole, ['x', 'y', 'values']), note);
    if (grids) return [...grids, asGrid('all cells', whole)];
  }
  const index = withoutIndex(whole);
  if (!index) return [asGrid('values', whole), ...columns];
  if (index.likely) {
    note(`The ${index.what} of numbers is skipped as an index; the variable "all cells" keeps it.`);
    return [asGrid('values', index.table), asGrid('all cells', whole), ...columns];
  }
  note(`The ${index.what} is read as values but may be an index; the variable "without index" leaves it out.`);
  return [asGrid('values', whole), asGrid('without index', index.table), ...columns];
}

/** "12,5" on each line is two columns, or one with decimal commas. Only the second writes "12,05", or "12" as well. */
function commaListIn(text: string): 'certain' | 'possible' | undefined {
  let [withComma, without, hasLeadingZero] = [0, 0, false];
  let isLastWithout = false;
  for (const { text: row } of rowsOf(text)) {
    const found = /^\s*[-+]?\d+(,\d+)?([ed][-+]?\d+)?\s*$/i.exec(row);
    if (!found && withComma + without === 0 && /\p{L}{2}/u.test(row) && !row.includes(',')) continue;
    if (!found) return undefined;
    isLastWithout = !found[1];
    if (found[1]) withComma++;
    else without++;
    hasLeadingZero ||= /^,0\d/.test(found[1] ?? '');
  }
  if (withComma === 0) return undefined;
  return hasLeadingZero || without > Number(isLastWithout) ? 'certain' : 'possible';
}

export const textGrid: Format<string> = {
  format: 'text',
  label: 'CSV, TSV or whitespace grid, or list of values',
  extensions: ['.csv', '.tsv', '.txt', '.dat'],
  recognises: () => true,
  read(text, context) {
    const { note } = context;
    const sample = sampleOf(text);
    const commaList = text.includes(',') ? commaListIn(text) : undefined;
    const table = readTable(text, commaList === 'certain' ? ';' : delimiterOf(sample), sample, note);
    const spe10 = asSpe10(table, context);
    if (spe10) return spe10;
    const variables = table.ragged
      ? [
          {
            name: 'values',
            values: table.values,
            doubt: `${table.ragged}: the file is truncated, or is a list of values`,
          },
        ]
      : variablesOf(table, note);
    if (commaList !== 'possible') return variables;
    note('The commas may separate two columns or mark decimals; the variable "decimal commas" reads them as decimals.');
    return variables.toSpliced(1, 0, {
      name: 'decimal commas',
      values: readTable(text, ';', sample, () => undefined).values,
    });
  },
};
