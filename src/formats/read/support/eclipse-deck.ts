// The syntax of an Eclipse deck: keywords, each followed by records that end at a slash.
import { InputError } from '../../../core/errors.ts';
import { truncated, type Budget } from '../limits.ts';
import { quote } from '../text.ts';
import { eachWord, linesOf, type Line } from './lines.ts';
import { notANumber, NumberList, parseNumber } from './numbers.ts';

/** A word of up to eight characters that stands alone on its line, or before numbers. */
const KEYWORD = /^\s*([a-z][\w+-]{0,7})(?:\s*$|\s+(?=[-+.\d*'/]))/i;
const MOST_ITEMS = 64;

/** The line up to its comment, and up to its slash if it has one. Both may stand within quotes. */
function contentOf(text: string): { content: string; ended: boolean } {
  const marks = /'[^']*'|"[^"]*"|--|\/|^\s*#/g;
  for (let mark; (mark = marks.exec(text));) {
    if (!/^['"]/.test(mark[0])) return { content: text.slice(0, mark.index), ended: mark[0] === '/' };
  }
  return { content: text, ended: false };
}

/** n*v is n times v, and n* is n defaults. */
function splitRepeat(word: string, line: number): [times: number, item: string] {
  const star = word.indexOf('*');
  if (star < 0) return [1, word];
  if (word === '*') return [1, ''];
  if (!/^0*[1-9]\d*\*/.test(word))
    throw new InputError(`Line ${line}: ${quote(word)} needs a positive count before its *`);
  return [Number(word.slice(0, star)), word.slice(star + 1)];
}

export class Deck {
  private readonly lines: Generator<Line, undefined>;
  private line?: Line & ReturnType<typeof contentOf>;

  constructor(text: string) {
    this.lines = linesOf(text);
    this.advance();
  }

  /** Moves to the next line that is not a comment. */
  advance(): void {
    for (let next; (next = this.lines.next().value);) {
      const { content, ended } = contentOf(next.text);
      this.line = { text: next.text, number: next.number, content, ended };
      if (ended || content.trim()) return;
    }
    this.line = undefined;
  }

  /** Whether numbers come next. */
  get atNumbers(): boolean {
    return /^\s*[-+.\d*]/.test(this.line?.content ?? '');
  }

  /** Skips to the next keyword and reads it. Data may share its line only if `mayShareLine` says so. */
  nextKeyword(mayShareLine: (keyword: string) => boolean): string | undefined {
    for (; this.line; this.advance()) {
      const found = KEYWORD.exec(this.line.content);
      if (!found) continue;
      const keyword = found[1].toUpperCase();
      const rest = this.line.content.slice(found[0].length);
      if (!rest && !this.line.ended) this.advance();
      else if (mayShareLine(keyword)) this.line.content = rest;
      else continue;
      return keyword;
    }
    return undefined;
  }

  private eachLineOfRecord(keyword: string, visit: (content: string, line: number) => void, mayEndOpen = false): void {
    for (let ended = false; !ended; this.advance()) {
      if (!this.line && mayEndOpen) return;
      if (!this.line) throw truncated(`${keyword} has no closing /`);
      visit(this.line.content, this.line.number);
      ended = this.line.ended;
    }
  }

  /** A short record, with '' for each default. */
  readItems(keyword: string): string[] {
    const items: string[] = [];
    this.eachLineOfRecord(keyword, (content, line) => {
      for (const [word] of content.matchAll(/'[^']*'|"[^"]*"|[^\s,]+/g)) {
        const [times, item] = /^['"]/.test(word) ? [1, word.slice(1, -1).trim()] : splitRepeat(word, line);
        if (items.length + times > MOST_ITEMS)
          throw new InputError(`Line ${line}: ${keyword} has too many items; a / may be missing`);
        items.push(...Array<string>(times).fill(item));
      }
    });
    return items;
  }

  /** A record of numbers, with NaN for each default. */
  readNumbers(keyword: string, spend: Budget, mayEndOpen = false): Float64Array {
    const list = new NumberList();
    const readWord = (word: string, line: number) => {
      const [times, item] = splitRepeat(word.endsWith(',') ? word.slice(0, -1) : word, line);
      const value = item === '' ? NaN : parseNumber(item);
      if (value === undefined && KEYWORD.test(word))
        throw new InputError(`Line ${line}: ${keyword} has no closing / before ${quote(word)}`);
      if (value === undefined) throw notANumber(word, line);
      if (times > 1) spend(8 * times, `With the repeat count on line ${line}, the file`);
      list.push(value, times);
    };
    this.eachLineOfRecord(keyword, (content, line) => eachWord(content, (word) => readWord(word, line)), mayEndOpen);
    return list.values;
  }
}
