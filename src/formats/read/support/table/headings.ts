// The names of a table's columns, from the lines above its first row.
import { headOf } from '../lines.ts';
import { cellsOf, isComment, isNumeric, type Delimiter } from './dialect.ts';

const MOST_COMMENTS = 20;

/** A title may have as many words as the table has columns. */
export const isProse = (words: string[]): boolean =>
  words.some((word) => /^(and|are|at|by|for|from|in|is|of|on|the|to|with|along)$/i.test(word));

/** Between spaces, a name may be quoted, and a unit in brackets belongs to the name before it. */
const namesBetweenSpaces = (text: string) =>
  [...text.matchAll(/"([^"]*)"|[^\s[(]+(?: *(?:\[[^\]]{0,40}\]|\([^)]{0,40}\)))?/g)].map(
    (found) => found[1] ?? found[0],
  );

/** The ways to split a line into `count` names. A header need not be separated as the values are. */
function splitsOf(line: string, count: number): string[][] {
  const text = line.slice(0, 2000).replace(/^\s*(#+|%+|\/\/|!|--)?\s*((variables|columns?|fields)\s*[:=])?/i, '');
  const delimiters: Delimiter[] = [',', ';', '\t', '|'];
  return [...delimiters.map((delimiter) => cellsOf(text, delimiter)), namesBetweenSpaces(text)].filter(
    (names) => names.length === count && !names.some(isNumeric) && !isProse(names) && !names.slice(1).includes(''),
  );
}

export interface Header {
  names: string[];
  isComment: boolean;
}

/** Every reading of a line above line `first` as `count` names, comments included, and the nearest first. */
export const headersAbove = (text: string, first: number, count: number): Header[] =>
  headOf(text)
    .filter(({ number }) => number < first)
    .slice(-MOST_COMMENTS)
    .reverse()
    .flatMap((line) => splitsOf(line.text, count).map((names) => ({ names, isComment: isComment(line.text) })));
