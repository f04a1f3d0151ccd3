// From a formula's text to its tree. expr-eval settles the precedence of the operators, and runs nothing.
import { Parser } from 'expr-eval-fork';
import { messageOf } from '../shared/errors.ts';
import { arityOf, COMPARISONS, CONSTANTS, COORDINATES } from './functions.ts';
import { FORMULA_LIMITS, FormulaError, tokensOf, type Token } from './tokens.ts';

export type Tree =
  | { type: 'number'; text: string }
  | { type: 'name'; text: string }
  /** A function, an operator, "negate", or "()" for the user's own brackets. */
  | { type: 'call'; text: string; values: Tree[] }
  /** As in 0 < x < 1, where each operator stands between two values and all must hold. */
  | { type: 'comparison'; operators: string[]; values: Tree[] };

/** The parser's output, in postfix order. */
type Instruction =
  | { type: 'IVAR' | 'IOP1' | 'IOP2' | 'IOP3'; value: string }
  | { type: 'IFUNCALL'; value: number }
  | { type: 'IEXPR'; value: Instruction[] };

const parser = new Parser({ allowMemberAccess: false, operators: { assignment: false, fndef: false } });

/**
 * The parser keeps neither places nor brackets. So it gets a line for each token, with values named by their number,
 * and each bracket as a call. The whole is one more call, whose values are the formulas of a list.
 */
function instructionsOf(tokens: Token[]): Instruction[] {
  const lines = tokens.map(({ type, text }, k) => {
    if (type === 'number' || type === 'name') return `t${k}`;
    return type === '(' && tokens[k - 1]?.type !== 'name' ? `t${k}(` : text;
  });
  try {
    return (parser.parse(`list(${lines.join('\n')})`) as unknown as { tokens: Instruction[] }).tokens;
  } catch (error) {
    const line = Number(/^parse error \[(\d+):/.exec(messageOf(error))?.[1]);
    const culprit = tokens.slice(0, line || undefined).findLast(({ text }) => text === '?' || text === ':');
    if (!culprit) throw new FormulaError('it is nested too deeply', { from: 0, to: tokens[tokens.length - 1].to });
    throw new FormulaError('a choice is written as condition ? a : b', culprit);
  }
}

function callOf(token: Token, values: Tree[]): Tree {
  if (token.type === '(') {
    if (values.length === 1) return { type: 'call', text: '()', values };
    throw new FormulaError('these brackets hold a comma; numbers need a decimal point', token);
  }
  const [least, most] = arityOf(token.text) ?? [0, 0];
  if (values.length >= least && values.length <= most) return { type: 'call', text: token.text, values };
  const wanted = least === 1 ? 'one value' : `${most > least ? 'at least ' : ''}${least} values`;
  throw new FormulaError(`${token.text} takes ${wanted}, not ${values.length}`, token);
}

function operationOf(operator: string, values: Tree[]): Tree {
  if (!COMPARISONS.has(operator)) return { type: 'call', text: operator === '%' ? 'mod' : operator, values };
  const [left, right] = values;
  if (left.type !== 'comparison') return { type: 'comparison', operators: [operator], values };
  return { type: 'comparison', operators: [...left.operators, operator], values: [...left.values, right] };
}

function treesOf(instructions: Instruction[], tokens: Token[]): Tree[] {
  const stack: Tree[] = [];
  const callees: Token[] = [];
  const take = (count: number) => stack.splice(stack.length - count);
  for (const { type, value } of instructions) {
    if (type === 'IVAR') {
      const token = tokens[Number(value.slice(1))];
      if (token.type === '(' || arityOf(token.text)) callees.push(token);
      else stack.push({ type: token.type === 'number' ? 'number' : 'name', text: token.text });
    } else if (type === 'IFUNCALL') stack.push(callOf(callees.splice(-1)[0], take(value)));
    else if (type === 'IEXPR') stack.push(...treesOf(value, tokens));
    else if (type === 'IOP3') stack.push({ type: 'call', text: 'if', values: take(3) });
    else if (type === 'IOP2') stack.push(operationOf(value, take(2)));
    else if (value === '-') stack.push({ type: 'call', text: 'negate', values: take(1) });
  }
  return stack;
}

const isDeeper = (tree: Tree, depth: number): boolean =>
  'values' in tree && (depth === 0 || tree.values.some((value) => isDeeper(value, depth - 1)));

function read(text: string, isList: boolean): Tree[] {
  const tokens = tokensOf(text);
  const trees = treesOf(instructionsOf(tokens).slice(1, -1), tokens);
  if (trees.length > 1 && !isList) {
    let depth = 0;
    const comma = tokens.find(
      ({ type }) => (depth += Number(type === '(') - Number(type === ')')) === 0 && type === ',',
    );
    throw new FormulaError('a comma cannot stand here; numbers need a decimal point', comma ?? tokens[0]);
  }
  const { depth } = FORMULA_LIMITS;
  if (!trees.some((tree) => isDeeper(tree, depth))) return trees;
  throw new FormulaError(`at most ${depth} operations may build on each other`, { from: 0, to: text.length });
}

/** Each edit checks the whole Setup again. */
const known = new Map<string, Tree[]>();
const MOST_KNOWN = 128;

/** One tree, or with `isList` one for each formula between commas. Throws a FormulaError. */
export function parseFormulas(text: string, isList = false): Tree[] {
  const key = `${isList} ${text}`;
  const trees = known.get(key) ?? read(text, isList);
  if (known.size >= MOST_KNOWN) known.clear();
  known.set(key, trees);
  return trees;
}

/** The names of its values, in the order in which they come. */
export const namesIn = (tree: Tree): string[] =>
  'values' in tree ? tree.values.flatMap(namesIn) : tree.type === 'name' ? [tree.text] : [];

export const isParameter = (name: string): boolean => !COORDINATES.includes(name) && !CONSTANTS.has(name);
