// Cuts a formula into its words, each with its place, and writes out the products that are only implied, as in 2x.
// Nothing else reaches the parser, so its strings, lists, members, assignments and comments cannot be used.
import { InputError } from '../shared/errors.ts';
import { arityOf, CONSTANTS, COORDINATES } from './functions.ts';

export const FORMULA_LIMITS = { characters: 4000, brackets: 40, depth: 200, nameLength: 30 };

export interface Token {
  type: 'number' | 'name' | 'operator' | '(' | ')' | ',';
  text: string;
  /** The characters of the formula that it stands for. */
  from: number;
  to: number;
}

/** The message is a clause that names the cause. */
export class FormulaError extends InputError {
  readonly from: number;
  readonly to: number;

  constructor(cause: string, { from, to }: Pick<Token, 'from' | 'to'>) {
    super(cause);
    this.from = from;
    this.to = to;
  }
}

export const NAME = /[A-Za-zΑ-Ωα-ω][\wΑ-Ωα-ω]*/;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?/;
const OPERATOR = /\*\*|&&|\|\||[<>=!]=|[-+*/^%<>?:−×·≤≥≠]/;
const WORD = new RegExp(`(${NUMBER.source})|(${NAME.source})|(${OPERATOR.source})|([(),])|\\S`, 'gu');

// prettier-ignore
const SPELLINGS = new Map([
  ['**', '^'], ['&&', 'and'], ['||', 'or'], ['−', '-'], ['×', '*'], ['·', '*'], ['≤', '<='], ['≥', '>='], ['≠', '!='],
]);

const HINTS = new Map([
  ['=', 'give only what follows the equals sign, and compare with =='],
  ['|', 'write abs(x)'],
  ['²', 'write ^2'],
  ['³', 'write ^3'],
  ['√', 'write sqrt(x)'],
  ['[', 'use round brackets'],
  ['{', 'use round brackets'],
  ['\\', 'write sin(pi*x), not TeX'],
]);

function wordsOf(formula: string): Token[] {
  return [...formula.matchAll(WORD)].map(({ 0: text, 1: number, 2: name, 3: operator, 4: mark, index }): Token => {
    const place = { from: index, to: index + text.length };
    if (number) return { type: 'number', text, ...place };
    if (operator || name === 'and' || name === 'or') {
      return { type: 'operator', text: SPELLINGS.get(text) ?? text, ...place };
    }
    if (name) return { type: 'name', text, ...place };
    if (mark === '(' || mark === ')' || mark === ',') return { type: mark, text, ...place };
    throw new FormulaError(`"${text}" has no meaning here${HINTS.has(text) ? `: ${HINTS.get(text)}` : ''}`, place);
  });
}

const isBuiltIn = (name: string) => COORDINATES.includes(name) || CONSTANTS.has(name);

/** Refuses the names that would be taken for a parameter, but are surely meant otherwise. */
function checkName(token: Token, isCalled: boolean): void {
  const { text } = token;
  const refuse = (cause: string) => {
    throw new FormulaError(cause, token);
  };
  if (text.length > FORMULA_LIMITS.nameLength) refuse(`a name has at most ${FORMULA_LIMITS.nameLength} characters`);
  if (isBuiltIn(text) || (arityOf(text) && isCalled)) return;
  if (arityOf(text)) refuse(`${text} needs brackets, as in ${text}(x)`);
  if (isCalled) refuse(`there is no function ${text}; for a product, write ${text}*(…)`);
  if (text === 'z') refuse('there is no z in two dimensions');
  if (/^(pi|π|x|y)+$/.test(text)) refuse(`write the product as ${text.match(/pi|./g)?.join('*')}`);
  if (/[xy]$/.test(text) && arityOf(text.slice(0, -1))) refuse(`write ${text.slice(0, -1)}(${text.slice(-1)})`);
}

const endsValue = (token?: Token) => token?.type === 'number' || token?.type === 'name' || token?.type === ')';

/** Throws a FormulaError unless values and operators alternate, and the brackets match. */
export function tokensOf(formula: string): Token[] {
  const { characters, brackets } = FORMULA_LIMITS;
  if (formula.length > characters) {
    throw new FormulaError(`a formula has at most ${characters} characters`, { from: characters, to: formula.length });
  }
  const words = wordsOf(formula);
  const tokens: Token[] = [];
  // For the whole formula and for each open bracket: the last operator between two values.
  const levels: { bracket?: Token; operator?: string }[] = [{}];
  words.forEach((word, k) => {
    const { type, text } = word;
    const before = tokens.at(-1);
    const level = levels[levels.length - 1];
    const startsValue = type === 'number' || type === 'name' || type === '(';
    const isCall = type === '(' && before?.type === 'name' && !isBuiltIn(before.text);
    if (type === 'name') checkName(word, words.at(k + 1)?.type === '(');
    if (type === 'number' && !Number.isFinite(Number(text))) throw new FormulaError(`${text} is too large`, word);

    if (startsValue && endsValue(before) && !isCall) {
      if (type === 'number') throw new FormulaError(`an operator is missing before ${text}`, word);
      if (level.operator && '/^%'.includes(level.operator)) {
        throw new FormulaError(`after ${level.operator}, a product needs * or brackets to be clear`, word);
      }
      tokens.push({ type: 'operator', text: '*', from: word.from, to: word.from });
    } else if (!startsValue && endsValue(before)) {
      if (type !== ')') level.operator = text;
    } else if (!startsValue && text !== '-' && text !== '+') {
      throw new FormulaError(`a value is missing before "${formula.slice(word.from, word.to)}"`, word);
    }

    if (type === '(' && levels.push({ bracket: word }) > brackets + 1) {
      throw new FormulaError(`brackets go at most ${brackets} deep`, word);
    }
    if (type === ')' && !levels.pop()?.bracket) throw new FormulaError('this ")" closes no bracket', word);
    tokens.push(word);
  });

  const last = tokens.at(-1);
  if (!last) throw new FormulaError('it is empty', { from: 0, to: 0 });
  if (!endsValue(last)) throw new FormulaError(`a value is missing after "${formula.slice(last.from, last.to)}"`, last);
  const open = levels[levels.length - 1].bracket;
  if (open) throw new FormulaError('this "(" is never closed', open);
  return tokens;
}
