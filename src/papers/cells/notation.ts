// Numbers as the tables show them.
import type { Amount, Cell } from './table.ts';

const raised = (exponent: number) =>
  String(exponent).replace(/./g, (digit) => (digit === '-' ? '⁻' : '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)]));

export const powerOfTen = (value: number): string => `10${raised(Math.round(Math.log10(value)))}`;

/** Turns "3.75e5" into "3.75·10⁵". */
export const typeset = (text: string): string =>
  text
    .replace(/(\d)e\+?(-?\d+)/, (_, digit: string, exponent: string) => `${digit}·10${raised(Number(exponent))}`)
    .replace(/^(>?)1·/, '$1');

/** Counts in full and other numbers to three figures, with an exponent where the print has one. */
export function showAmount({ value, atLeast }: Amount, { printed, measure }: Cell): string {
  const bound = atLeast ? '>' : '';
  const hasExponent = /\de/.test(printed.text) ? value >= 10 : value >= 1e5;
  if (hasExponent) return bound + value.toExponential(2).replace('e+', 'e');
  if (/iterations/i.test(measure))
    return bound + String(Math.round(value < 100 ? 10 * value : value) / (value < 100 ? 10 : 1));
  return bound + (value >= 99.95 ? value.toFixed(0) : value >= 1 ? value.toPrecision(3) : value.toPrecision(2));
}
