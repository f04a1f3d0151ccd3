// How a table of text separates its cells and writes its numbers.
import Papa from 'papaparse';
import { InputError } from '../../../../core/shared/errors.ts';
import { eachWord, linesOf, type Line } from '../lines.ts';
import { parseNumber } from '../numbers.ts';
import { quote } from '../text.ts';

/** A space stands for any run of white space. */
export type Delimiter = ',' | ';' | '\t' | '|' | ' ';
export type Parser = (cell: string) => number | undefined;

const COMMENT = /^\s*"?(#(?!n\/a|[a-z/0]{3,5}[!?])|%|\/\/|!|--(?!"?[,;\t]\s*[-\d.])|sep=.)/i;
const SAMPLE_LENGTH = 2 ** 20;

const REMARK = /^(\s*[-+.\d].*?)\s(?:#|!|\/\/)(?:\s|\p{L}{3}\p{L}*(?:\s|$)).*/u;

export const isComment = (line: string): boolean => COMMENT.test(line);

/** The lines that are neither comments nor rows of empty cells, without any remark after their values. */
export function* rowsOf(text: string): Generator<Line, undefined> {
  const mayHaveRemarks = /[^\n][ \t][#!/]/.test(text);
  for (const line of linesOf(text)) {
    if (!/[^\s,;|"]/.test(line.text) || isComment(line.text)) continue;
    yield mayHaveRemarks ? { ...line, text: REMARK.exec(line.text)?.[1] ?? line.text } : line;
  }
}

/** The lines that hold nothing but empty cells, and how many each has. */
export function* emptyRowsOf(text: string, delimiter: Delimiter): Generator<{ number: number; cells: number }> {
  if (delimiter === ' ') return;
  let number = 1;
  let counted = 0;
  for (const found of text.matchAll(/^ *[\t,;|"][ \t,;|"]*$/gm)) {
    for (; counted < found.index; counted++) if (text.charCodeAt(counted) === 10) number++;
    if (found[0].includes(delimiter)) yield { number, cells: cellsOf(found[0], delimiter).length };
  }
}

export function eachCell(text: string, delimiter: Delimiter, visit: (cell: string) => void): void {
  if (delimiter === ' ') return eachWord(text, (word) => visit(word[0] === '"' ? word.replaceAll('"', '') : word));
  if (text.includes('"') && text.length < SAMPLE_LENGTH) {
    for (const cell of Papa.parse<string[]>(text.replace(/ "/g, '"'), { delimiter }).data[0]) visit(cell.trim());
    return;
  }
  for (let start = 0; start <= text.length;) {
    let end = text.indexOf(delimiter, start);
    if (end < 0) end = text.length;
    visit(text.slice(start, end).trim());
    start = end + 1;
  }
}

export function cellsOf(text: string, delimiter: Delimiter): string[] {
  const cells: string[] = [];
  eachCell(text.slice(0, SAMPLE_LENGTH), delimiter, (cell) => cells.push(cell));
  return cells;
}

/** The last rows near the top of the file, which are past any title and header. */
export function sampleOf(text: string): string[] {
  const rows: string[] = [];
  for (const row of rowsOf(text.slice(0, SAMPLE_LENGTH))) if (/\d/.test(row.text) && rows.push(row.text) >= 400) break;
  return rows.slice(Math.floor(rows.length / 2)).slice(-50);
}

export function delimiterOf(sample: string[]): Delimiter {
  const mostly = (pattern: RegExp) =>
    2 * sample.filter((row) => pattern.test(row.replace(/"[^"]*"/g, '0'))).length > sample.length;
  if (mostly(/;./)) return ';';
  if (mostly(/\|/)) return '|';
  // Tabs that pad numbers, or stand beside spaces or commas between them, are just white space.
  if (mostly(/\S *\t/) && !mostly(/,\t/)) return mostly(/\d {2,}[-+.\d]|[.e][-+\d]{1,30} [-+.\d]/i) ? ' ' : '\t';
  if (mostly(/,\s/) || (mostly(/,/) && !mostly(/^\s*[-+\d][-+,\de]*\s+[-+\d]/i))) return ',';
  return mostly(/;/) ? ';' : ' ';
}

const GROUPED_BY_COMMAS = /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;
const GROUPED_BY_POINTS = /^[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/;
const GROUPED_BY_SPACES = /^[-+]?[1-9]\d{0,2}([ \u00a0\u202f'’]\d{3})+([.,]\d*)?$/;

const ungrouped = (cell: string, pattern: RegExp, marks: RegExp) =>
  cell.length < 64 && pattern.test(cell) ? cell.replace(marks, '') : cell;
const unspaced = (cell: string) => ungrouped(cell, GROUPED_BY_SPACES, /[^-+.,\d]/g);

export const withPoint: Parser = (cell) =>
  parseNumber(cell) ?? parseNumber(ungrouped(unspaced(cell), GROUPED_BY_COMMAS, /,/g));
export const withComma: Parser = (cell) =>
  parseNumber(ungrouped(unspaced(cell), GROUPED_BY_POINTS, /\./g).replace(',', '.'));
export const isNumeric = (cell: string): boolean => (withPoint(cell) ?? withComma(cell)) !== undefined;

/** Finds the decimal mark from the cells that can be read in only one way. */
export function parserOf(text: string, firstLine: number, delimiter: Delimiter, note: (text: string) => void): Parser {
  if (!text.includes(delimiter === ',' ? '"' : ',')) return withPoint;
  const seen: { comma?: string; point?: string; either?: string } = {};
  for (const { text: row, number } of rowsOf(text)) {
    if (number < firstLine) continue;
    eachCell(row, delimiter, (cell) => {
      const where = () => `${quote(cell)} on line ${number}`;
      if (cell.includes(',')) {
        if (seen.comma || !isNumeric(cell)) return;
        if (!GROUPED_BY_COMMAS.test(cell)) seen.comma = where();
        else if (/,.*[.,]/.test(cell)) seen.point ??= where();
        else seen.either ??= where();
      } else if (!seen.point && cell.includes('.') && !GROUPED_BY_POINTS.test(cell) && isNumeric(cell))
        seen.point = where();
    });
  }
  if (seen.comma && seen.point)
    throw new InputError(`The file mixes decimal commas (${seen.comma}) and points (${seen.point})`);
  if (seen.point || !(seen.comma ?? seen.either)) return withPoint;
  if (!seen.comma && delimiter !== ';') {
    throw new InputError(
      `The comma in ${seen.either} may mark decimals or thousands: save the file with decimal points and no grouping`,
    );
  }
  note('Commas are read as decimal marks.');
  return withComma;
}
