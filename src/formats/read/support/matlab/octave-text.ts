// Walking through Octave's text format: lines such as `# rows: 3`, with numbers or characters between them.
import { checkCount, damaged, truncated } from '../limits.ts';
import { eachWord } from '../lines.ts';
import { notANumber, parseNumber } from '../numbers.ts';
import { lineAt, quote } from '../text.ts';

const KEYWORD = /\s*[#%] *(\w+): *([^\n]*)/y;
const NAME_LINE = /^[#%] *name:/gm;
const COMMENT = /[#%]/g;
const AFTER_STRING = /\n(\n|[#%] length:)/y;

export class OctaveText {
  private at = 0;
  private readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  private match(pattern: RegExp, from = this.at): RegExpExecArray | null {
    pattern.lastIndex = from;
    return pattern.exec(this.text);
  }

  /** Something is not where it should be: the file is cut, unless another variable follows. */
  lacks(what: string): Error {
    if (!this.match(NAME_LINE)) return truncated(`it ends before ${what}`);
    return damaged(`${what} should follow line ${lineAt(this.text, this.at)}`);
  }

  /** Moves to the next variable or the end, and gives what it passed over. */
  skipToName(): string {
    const start = this.at;
    this.at = this.match(NAME_LINE)?.index ?? this.text.length;
    return this.text.slice(start, this.at);
  }

  hasVariable(): boolean {
    return this.match(NAME_LINE) !== null;
  }

  skipLine(): void {
    this.at = this.text.indexOf('\n', this.at + 1) + 1 || this.text.length;
  }

  /** The value of the keyword, if it comes next. */
  keyword(key: string): string | undefined {
    const found = this.match(KEYWORD);
    if (found?.[1] !== key) return undefined;
    this.at += found[0].length;
    return found[2].trim();
  }

  optionalCount(key: string): number | undefined {
    const value = this.keyword(key);
    if (value === undefined) return undefined;
    if (!/^\d{1,15}$/.test(value)) throw this.lacks(`a number after "${key}"`);
    return Number(value);
  }

  count(key: string): number {
    const count = this.optionalCount(key);
    if (count === undefined) throw this.lacks(`the keyword "${key}"`);
    return count;
  }

  /** The dimensions, if they come next in the form for any number of axes. */
  dimensions(): number[] | undefined {
    const rank = this.optionalCount('ndims');
    if (rank === undefined) return undefined;
    const start = this.at;
    this.skipLine();
    const line = this.text.slice(start, this.at).trim();
    const sides = line.split(/\s+/, 64);
    if (sides.length !== rank || !sides.every((side) => /^\d{1,15}$/.test(side))) throw this.lacks('the dimensions');
    return sides.map(Number);
  }

  /** All the numbers up to the next keyword. `count` is already checked against the limit. */
  numbers(count: number, name: string): Float64Array {
    const end = this.match(COMMENT)?.index ?? this.text.length;
    const values = new Float64Array(Math.min(count, end - this.at));
    const block = this.text.slice(this.at, end);
    let found = 0;
    eachWord(block, (word) => {
      const value = parseNumber(word);
      if (value !== undefined) values[found++] = value;
      else if (end === this.text.length && block.endsWith(word)) throw truncated('it ends within a number');
      else throw notANumber(word, lineAt(this.text, this.at + block.indexOf(word)));
    });
    if (found < count && end < this.text.length)
      throw damaged(`${quote(name)} declares ${count} values, but there are ${found}`);
    checkCount(found, count, quote(name));
    this.at = end;
    return values;
  }

  /** Characters may look like keywords, so they are passed over by their length, which counts UTF-8 bytes. */
  skipCharacters(length: number): void {
    const start = this.text[this.at] === '\n' ? this.at + 1 : this.at;
    let end = start;
    for (let left = length; left > 0 && end < this.text.length; end++) {
      const code = this.text.charCodeAt(end);
      left -= code < 0x80 ? 1 : code < 0x800 || (code >= 0xd800 && code < 0xe000) ? 2 : 3;
    }
    // Another encoding or other line ends put the length out, and then the next keyword is the better guide.
    if (this.match(AFTER_STRING, end)) this.at = end;
    else if (end === this.text.length && !this.text.endsWith('\n')) throw truncated('it ends within a string');
  }
}
