// Everything that a formula can name. Links depend on these meanings, and any other name is a user's parameter,
// so a new entry must not be usable without brackets.

export const COORDINATES = ['x', 'y'];

export const CONSTANTS = new Map([
  ['pi', Math.PI],
  ['Pi', Math.PI],
  ['PI', Math.PI],
  ['π', Math.PI],
  ['e', Math.E],
  ['E', Math.E],
]);

const FROM_MATH = [
  ...(['sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'sinh', 'cosh', 'tanh', 'asinh', 'acosh', 'atanh'] as const),
  ...(['exp', 'log', 'log2', 'log10', 'sqrt', 'cbrt', 'abs', 'sign', 'floor', 'ceil', 'round'] as const),
];

export const OF_ONE = new Map<string, (a: number) => number>([
  ...FROM_MATH.map((name) => [name, Math[name]] as const),
  ['ln', Math.log],
  ['degrees', (a) => (180 * a) / Math.PI],
  ['not', (a) => 1 - Math.abs(Math.sign(a))],
]);

export const OF_TWO = new Map<string, (a: number, b: number) => number>([
  ['pow', Math.pow],
  ['atan2', Math.atan2],
  ['mod', (a, b) => a - b * Math.floor(a / b)],
  ['min', Math.min],
  ['max', Math.max],
  ['hypot', Math.hypot],
]);

/** These take two values or more, from the left. */
const FOLDED = ['min', 'max', 'hypot'];

/** The least and the most values that a function takes, or undefined if this name is none. */
export function arityOf(name: string): [least: number, most: number] | undefined {
  if (name === 'if') return [3, 3];
  if (OF_TWO.has(name)) return [2, FOLDED.includes(name) ? Infinity : 2];
  return OF_ONE.has(name) ? [1, 1] : undefined;
}

export const COMPARISONS = new Map<string, (a: number, b: number) => boolean>([
  ['<', (a, b) => a < b],
  ['<=', (a, b) => a <= b],
  ['>', (a, b) => a > b],
  ['>=', (a, b) => a >= b],
  ['==', (a, b) => a === b],
  ['!=', (a, b) => a !== b],
]);
