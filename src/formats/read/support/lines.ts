// Walking through text without splitting it: a large file has too many lines and words to hold as strings.
import { NumberList, notANumber } from './numbers.ts';

export interface Line {
  text: string;
  /** From 1. */
  number: number;
}

/** The lines that are not blank. */
export function* linesOf(text: string): Generator<Line, undefined> {
  for (let start = 0, number = 1; start < text.length; number++) {
    let end = text.indexOf('\n', start);
    if (end < 0) end = text.length;
    const line = text.slice(start, end);
    if (line.trim()) yield { text: line, number };
    start = end + 1;
  }
}

/** The first lines of a file, for telling its format. */
export const headOf = (text: string): Line[] => [...linesOf(text.slice(0, 2 ** 16))];

const isSpace = (code: number) => code <= 32 || code === 0xa0;

export function eachWord(text: string, visit: (word: string) => void): void {
  for (let at = 0; at < text.length; at++) {
    const start = at;
    while (at < text.length && !isSpace(text.charCodeAt(at))) at++;
    if (at > start) visit(text.slice(start, at));
  }
}

/** The first words of a line. */
export const wordsOf = (text: string): string[] => text.trim().split(/\s+/, 1000);

/** Every word from line `first` on, as a number. */
export function readNumbers(text: string, first: number, parse: (word: string) => number | undefined): Float64Array {
  const list = new NumberList();
  for (const line of linesOf(text)) {
    if (line.number < first) continue;
    eachWord(line.text, (word) => {
      const value = parse(word);
      if (value === undefined) throw notANumber(word, line.number);
      list.push(value);
    });
  }
  return list.values;
}
