// CSV, TSV and whitespace grids, tables of points, and bare lists of values.
import { product, showShape, type Format, type ReadContext, type Triple, type Variable } from '../support/contents.ts';
import { withFieldsApart, wrappedLength } from '../support/fortran.ts';
import { checkCount } from '../support/limits.ts';
import { delimiterOf, rowsOf, sampleOf } from '../support/table/dialect.ts';
import { readTable, type Sheet, type Table } from '../support/table/table.ts';
import { asGrid, MOST_COLUMNS, variablesOf } from '../support/table/variables.ts';

/** Model 2 of the Tenth SPE Comparative Solution Project, with its cells in feet. */
export const SPE10 = { shape: [60, 220, 85] as Triple, spacing: [20, 10, 2] as Triple };
/** Programs that wrap their rows put no more values than this on a line. */
const MOST_WRAPPED = 25;
const BOOLEAN = /\b(true|false)\b/gi;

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

/** True and False are values where a row has little else: an index, or coordinates. Otherwise they are labels. */
function holdsMask(text: string): boolean {
  const rows = [...rowsOf(text.slice(0, 2 ** 16))].slice(0, 50);
  const last = rows.at(-1)?.text ?? '';
  const booleans = last.match(BOOLEAN)?.length ?? 0;
  const numbers = last.match(/[-+.\d][-+.\de]*/gi)?.length ?? 0;
  return booleans > 0 && (booleans >= numbers || (numbers <= 4 && /\b[xi]\b.{1,20}\b[yj]\b/i.test(rows[0].text)));
}

/** The rest of a table whose first line gives its dimensions. Whole rows tell which of two is the width. */
function afterDimensions({ values, lineLengths }: Sheet, note: ReadContext['note']): Variable[] {
  const count = lineLengths[0];
  if (count !== 2 && count !== 3) return [];
  const sides = [...values.subarray(0, count)];
  const rest = values.subarray(count);
  if (!sides.every((side) => Number.isInteger(side) && side > 0) || product(sides) !== rest.length) return [];
  note(`The first line is taken as the dimensions, ${showShape(sides)}.`);
  const width = lineLengths[1];
  if (count === 2 && sides.includes(width) && lineLengths.subarray(1).every((length) => length === width))
    return [asGrid('values', { values: rest, width, headings: [] })];
  const shape: Triple = [sides[0], sides[1], sides.at(2) ?? 1];
  return [{ name: 'values', values: rest, shape, assumedShape: 'The first dimension is taken as x, the fastest.' }];
}

/** Rows that each run over several lines, or else a list with a doubt. */
function fromRagged({ values, lineLengths, ragged }: Sheet, note: ReadContext['note']): Variable {
  const width = wrappedLength(lineLengths);
  if (!width || values.length % width !== 0)
    return { name: 'values', values, doubt: `${ragged}: the file is truncated, or is a list of values` };
  note(`Each row of ${width} values runs over several lines.`);
  return asGrid('values', { values, width, headings: [] });
}

/** MODFLOW's arrays start at the top in any shape. They go by their extension, or by its usual format (10E15.6). */
const isModflowArray = (sample: string[], { name = '' }: ReadContext) =>
  /\.(ref|arr)$/i.test(name) || /^( {2}[ -]\d\.\d{6}E[-+]\d\d){10}$/m.test(sample.join('\n'));

/** A file cannot show that each of its rows fills a whole number of lines. */
function withWrappingStated(variable: Variable, { width, ragged }: Sheet): Variable {
  if (!variable.asSeen || !variable.shape || ragged || width > MOST_WRAPPED || variable.shape[1] < 4) return variable;
  const sides = showShape(variable.shape.slice(0, 2));
  return { ...variable, assumedShape: `Each line is taken as a whole row, which gives ${sides} cells.` };
}

/** "12,5" on each line is two columns, or one with decimal commas. Only the second writes "12,05", or "12" as well. */
function commaListIn(text: string): 'certain' | 'possible' | undefined {
  let withComma = 0;
  let without = 0;
  let hasLeadingZero = false;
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

function readRagged(sheet: Sheet, note: ReadContext['note']): Variable[] {
  const grids = afterDimensions(sheet, note);
  if (grids.length === 0) return [fromRagged(sheet, note)];
  return [...grids, { name: 'with first line', values: sheet.values }];
}

export const textGrid: Format<string> = {
  format: 'text',
  label: 'CSV, TSV or whitespace grid, or list of values',
  extensions: ['.csv', '.tsv', '.txt', '.dat'],
  recognises: () => true,
  read(stored, context) {
    const { note } = context;
    const isMask = holdsMask(stored);
    if (isMask) note('True and False are read as 1 and 0.');
    const text = isMask
      ? stored.replace(BOOLEAN, (word) => (word.length === 4 ? '1' : '0'))
      : withFieldsApart(stored, note);
    const sample = sampleOf(text);
    const commaList = !isMask && text.includes(',') ? commaListIn(text) : undefined;
    const delimiter = commaList === 'certain' ? ';' : delimiterOf(sample);
    const sheet = { ...readTable(text, delimiter, sample, note), isMask };
    const spe10 = asSpe10(sheet, context);
    if (spe10) return spe10;
    let variables = sheet.ragged ? readRagged(sheet, note) : variablesOf(sheet, note);
    if (/\s/.test(delimiter)) variables = variables.map((variable) => withWrappingStated(variable, sheet));
    if (isMask) variables = variables.map((variable) => ({ ...variable, picture: true }));
    if (isModflowArray(sample, context)) {
      note('The file is taken for a MODFLOW array, whose first row lies at the top.');
      variables = variables.map((variable) => ({ firstRow: 'top', ...variable }));
    }
    if (commaList !== 'possible') return variables;
    note('The commas may separate two columns or mark decimals; the variable "decimal commas" reads them as decimals.');
    return variables.toSpliced(1, 0, {
      name: 'decimal commas',
      values: readTable(text, ';', sample, () => undefined).values,
    });
  },
};
