// A formula's tree becomes a function of x and y, made of closures. No text is ever run.
import type { Datum, PlaneFunction } from '../shared/datum.ts';
import { COMPARISONS, CONSTANTS, OF_ONE, OF_TWO } from './functions.ts';
import { parseFormulas, type Tree } from './parse.ts';

/** A number, or the text of a formula. */
export type Formula = number | string;
export type ParameterValues = Readonly<Record<string, number>>;

export const USUAL_PARAMETER = 1;

export const parameterValue = (parameters: ParameterValues | undefined, name: string): number =>
  parameters && Object.hasOwn(parameters, name) ? parameters[name] : USUAL_PARAMETER;

/** A condition that is not a number gives none, so that a fault cannot hide in a branch. */
const choice =
  (condition: PlaneFunction, ifSo: PlaneFunction, ifNot: PlaneFunction): PlaneFunction =>
  (x, y) => {
    const holds = condition(x, y);
    return holds ? ifSo(x, y) : holds === 0 ? ifNot(x, y) : NaN;
  };

const truthOf =
  (a: PlaneFunction): PlaneFunction =>
  (x, y) =>
    Math.abs(Math.sign(a(x, y)));

const OPERATORS = new Map<string, (...values: PlaneFunction[]) => PlaneFunction>([
  ['()', (a) => a],
  ['negate', (a) => (x, y) => -a(x, y)],
  ['+', (a, b) => (x, y) => a(x, y) + b(x, y)],
  ['-', (a, b) => (x, y) => a(x, y) - b(x, y)],
  ['*', (a, b) => (x, y) => a(x, y) * b(x, y)],
  ['/', (a, b) => (x, y) => a(x, y) / b(x, y)],
  ['^', (a, b) => (x, y) => power(a(x, y), b(x, y))],
  ['and', (a, b) => choice(a, truthOf(b), () => 0)],
  ['or', (a, b) => choice(a, () => 1, truthOf(b))],
  ['if', choice],
]);

const power = (base: number, exponent: number) => (exponent === 2 ? base * base : base ** exponent);

function comparison(operators: string[], [first, ...rest]: PlaneFunction[]): PlaneFunction {
  const tests = operators.map((operator) => COMPARISONS.get(operator)!);
  return (x, y) => {
    let left = first(x, y);
    for (let k = 0; k < rest.length; k++) {
      const right = rest[k](x, y);
      if (Number.isNaN(left) || Number.isNaN(right)) return NaN;
      if (!tests[k](left, right)) return 0;
      left = right;
    }
    return 1;
  };
}

function call(name: string, values: PlaneFunction[]): PlaneFunction {
  const [first] = values;
  const ofOne = OF_ONE.get(name);
  if (ofOne) return (x, y) => ofOne(first(x, y));
  const ofTwo = OF_TWO.get(name);
  if (!ofTwo) return OPERATORS.get(name)!(...values);
  return (x, y) => {
    let result = first(x, y);
    for (let k = 1; k < values.length; k++) result = ofTwo(result, values[k](x, y));
    return result;
  };
}

/** Whatever does not depend on the place is worked out at once. */
export function compile(tree: Tree, parameters?: ParameterValues): Datum {
  if (tree.type === 'number') return Number(tree.text);
  if (tree.type === 'name') {
    if (tree.text === 'x') return (x) => x;
    if (tree.text === 'y') return (_, y) => y;
    return CONSTANTS.get(tree.text) ?? parameterValue(parameters, tree.text);
  }
  const parts = tree.values.map((value) => compile(value, parameters));
  const values = parts.map((part) => (typeof part === 'number' ? () => part : part));
  const whole = tree.type === 'call' ? call(tree.text, values) : comparison(tree.operators, values);
  return parts.every((part) => typeof part === 'number') ? whole(0, 0) : whole;
}

export const datumOf = (formula: Formula, parameters?: ParameterValues): Datum =>
  typeof formula === 'number' ? formula : compile(parseFormulas(formula)[0], parameters);
