// The syntax of an Eclipse deck: keywords, each followed by records that end at a slash.
import { InputError } from '../../../../core/shared/errors.ts';
import { truncated, type Budget } from '../limits.ts';
import { eachWord, linesOf, type Line } from '../lines.ts';
import { notANumber, NumberList, parseNumber } from '../numbers.ts';
import { quote } from '../text.ts';
import { isKeyword } from './keywords.ts';
import type { DeckNotes } from './notes.ts';

const FIRST_WORD = /^[\s,]*(?:'([^']{1,200})'|"([^"]{1,200})"|([^\s,/]+))/;
const SKIP_WORD = /^\s*(SKIP(?:[13]00)?|ENDSKIP)(?:[\s,]|$)/i;
const LONGEST_NAME = 200;
const MOST_ITEMS = 64;

interface DeckLine extends Line {
  /** Up to the comment or the slash. */
  content: string;
  /** Whether there is a slash. */
  ended: boolean;
}

/** A line that starts with a name. */
export interface Heading {
  /** In capitals. */
  name: string;
  spelling: string;
  quoted: boolean;
  /** What follows the name, up to a comment or a slash. */
  rest: string;
  ended: boolean;
  line: number;
}

export interface Numbers {
  /** With NaN for each default. */
  values: Float64Array;
  /** How many of them stand on the record's first line. */
  onFirstLine: number;
  /** A word such as 1,5, which is two values but may be meant as one. */
  commaPair?: string;
}

/** What a deck shares with the files that it includes. */
export interface DeckState {
  notes: DeckNotes;
  /** The keyword that ENDSKIP has yet to close. */
  skipping?: string;
}

/** Both a comment's mark and a slash may stand within quotes. */
function withContent({ text, number }: Line): DeckLine {
  const marks = /'[^']*'|"[^"]*"|--|\/|^\s*#/g;
  for (let mark; (mark = marks.exec(text));) {
    if (!/^['"]/.test(mark[0])) return { text, number, content: text.slice(0, mark.index), ended: mark[0] === '/' };
  }
  return { text, number, content: text, ended: false };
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

/** A name such as 3D_perm starts with a digit too. */
export const startsWithNumber = (text: string): boolean =>
  /^[\s,]*(?!\d+[a-z_]{2})([-+−]?\.?\d|\*(?!\*)|[-+]?(nan|inf)\b)/i.test(text);

/** Judged by the first words, as a whole array may stand on one line. */
export function isNumbers(text: string): boolean {
  const words = text.slice(0, 400).match(/[^\s,]+/g) ?? [];
  const isValue = (word: string) => parseNumber(word.replace(/^\d*\*/, '') || '0') !== undefined;
  return words.length > 0 && words.slice(0, 8).every(isValue);
}

function headingOf({ content, ended, number }: DeckLine): Heading | undefined {
  const found = startsWithNumber(content) ? null : FIRST_WORD.exec(content);
  if (!found) return undefined;
  const spelling = (found[1] ?? found[2] ?? found[3]).trim().slice(0, LONGEST_NAME);
  if (!/\p{L}/u.test(spelling)) return undefined;
  const rest = content.slice(found[0].length).trim();
  return { name: spelling.toUpperCase(), spelling, quoted: !found[3], rest, ended, line: number };
}

export class Deck {
  private readonly lines: Generator<Line, undefined>;
  /** Lines that have been looked at but not read; the next one is the last. */
  private readonly ahead: DeckLine[] = [];
  private readonly state: DeckState;

  constructor(text: string, state: DeckState) {
    this.lines = linesOf(text);
    this.state = state;
  }

  /** Queues a line, unless it is a comment or lies between SKIP and ENDSKIP, which may stand even within a record. */
  private admit(line: DeckLine): void {
    const { state } = this;
    const word = SKIP_WORD.exec(line.content)?.[1].toUpperCase();
    if (word === 'ENDSKIP') state.skipping = undefined;
    else if (state.skipping) return;
    else if (word === 'SKIP300') state.notes.warn('What follows SKIP300 is read, as in OPM and Eclipse 100.');
    else if (word) {
      state.skipping = word;
      if (word === 'SKIP100') state.notes.warn('What follows SKIP100 is skipped, as in OPM and Eclipse 100.');
    } else if (line.ended || line.content.trim()) this.ahead.push(line);
  }

  private peek(): DeckLine | undefined {
    for (let next; this.ahead.length === 0 && (next = this.lines.next().value);) this.admit(withContent(next));
    return this.ahead.at(-1);
  }

  get atEnd(): boolean {
    return !this.peek();
  }

  get atNumbers(): boolean {
    return startsWithNumber(this.peek()?.content ?? '');
  }

  /** Skips to the next line that starts with a name, and reads it. */
  nextHeading(): Heading | undefined {
    for (let line; (line = this.peek());) {
      this.ahead.pop();
      const heading = headingOf(line);
      if (heading) return heading;
    }
    return undefined;
  }

  /** Makes the rest of a keyword's line the start of its record. */
  takeAsData({ rest, ended, line }: Heading): void {
    this.ahead.push({ text: rest, number: line, content: rest, ended });
  }

  /** The line after TITLE is free text. Some decks give it on TITLE's own line, or after a blank one. */
  skipTitle({ rest, line }: Heading): void {
    const next = this.lines.next().value;
    if (!next) return;
    const title = withContent(next);
    if (!rest && title.number === line + 1 && title.content.trim()) return;
    this.admit(title);
    const following = this.peek();
    const heading = following && headingOf(following);
    const isText = !heading || !isKeyword(heading.name) || (heading.rest && heading.spelling !== heading.name);
    if (isText && !rest) this.ahead.pop();
  }

  private eachLineOfRecord(keyword: string, visit: (content: string, line: number) => void, mayEndOpen = false): void {
    for (let ended = false; !ended; this.ahead.pop()) {
      const line = this.peek();
      if (!line && mayEndOpen) return;
      if (!line) throw truncated(`${keyword} has no closing /`);
      visit(line.content, line.number);
      ended = line.ended;
    }
  }

  /** Whether the record held anything. */
  skipRecord(keyword: string): boolean {
    let filled = false;
    this.eachLineOfRecord(keyword, (content) => (filled ||= content.trim() !== ''));
    return filled;
  }

  /** Passes over records up to an empty one, or up to a keyword on a line of its own. */
  skipRecords(keyword: string): void {
    do {
      const next = this.peek();
      const heading = next && headingOf(next);
      if (heading && !heading.rest && !heading.ended && !heading.quoted && isKeyword(heading.name))
        return this.state.notes.warn(`${keyword} has no closing / before ${heading.name}, and is taken to end there.`);
    } while (this.skipRecord(keyword));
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

  /** A keyword's only record. OPM ignores the rest of the keyword's line, so it counts only if no record follows. */
  readOnlyRecord(heading: Heading): string[] {
    const { name, rest, ended } = heading;
    const next = this.peek();
    const isValue = (text: string) => startsWithNumber(text) || /^\s*['"]/.test(text);
    const word = next?.ended ? headingOf(next)?.name : undefined;
    const mayBeRecord = isValue(rest) || (ended && (word === undefined || isKeyword(word)));
    if (mayBeRecord && !isValue(next?.content ?? '')) this.takeAsData(heading);
    else if (next && name === 'INCLUDE') {
      // The slashes within a path without quotes do not end the record.
      const path = /^\s*([^\s'"]{1,1000})\s+\//.exec(next.text)?.[1];
      if (path && !path.endsWith('/')) next.content = `'${path}'`;
    }
    return this.readItems(name);
  }

  /** A record of numbers. Commas separate them as spaces do. */
  readNumbers(keyword: string, spend: Budget, mayEndOpen = false): Numbers {
    const list = new NumberList();
    let onFirstLine: number | undefined;
    let commaPair: string | undefined;
    const readWord = (word: string, line: number) => {
      const [times, item] = splitRepeat(word, line);
      const value = item === '' ? NaN : parseNumber(item);
      if (value === undefined && /^[a-z][\w+-]*$/i.test(word))
        throw new InputError(`Line ${line}: ${keyword} has no closing / before ${quote(word)}`);
      if (value === undefined) throw notANumber(word, line);
      if (times > 1) spend(8 * times, `With the repeat count on line ${line}, the file`);
      list.push(value, times);
    };
    const readLine = (content: string, line: number) => {
      const hasCommas = content.includes(',');
      if (hasCommas) commaPair ??= /(?:^|[\s*])(\d{1,20},\d{1,20})(?:\s|$)/.exec(content)?.[1];
      eachWord(content, (word) => {
        if (hasCommas) for (const [part] of word.matchAll(/[^,]+/g)) readWord(part, line);
        else readWord(word, line);
      });
      onFirstLine ??= list.length;
    };
    this.eachLineOfRecord(keyword, readLine, mayEndOpen);
    return { values: list.values, onFirstLine: onFirstLine ?? 0, commaPair };
  }
}
