// Arrays as Fortran programs write them: fields of one width, and rows that wrap over several lines.
import { parseNumber } from './numbers.ts';

const TOUCHING = /\.[-+\dDEde]{1,50}\./;
const NUMERIC_LINE = /^[-+. \dDEde]+$/gm;

/** Fields of this width, cut from the right, if each is a number with a decimal point. */
function fieldsOf(line: string, width: number): string[] | undefined {
  const fields: string[] = [];
  for (let end = line.length; end > 0; end -= width) {
    const field = line.slice(Math.max(0, end - width), end).trim();
    if (field === '' && end <= width) break;
    if (!field.includes('.') || parseNumber(field) === undefined) return undefined;
    fields.push(field);
  }
  return fields.reverse();
}

/** The text with a space between fields that touch, as in 1.5E+002.5E+00. Their width is the step between points. */
export function withFieldsApart(text: string, note: (text: string) => void): string {
  if (!TOUCHING.test(text)) return text;
  let width: number | undefined;
  return text.replace(NUMERIC_LINE, (whole) => {
    if (!TOUCHING.test(whole)) return whole;
    const line = whole.trimEnd();
    const last = line.lastIndexOf('.');
    const step = last - line.lastIndexOf('.', last - 1);
    const fields = step === (width ?? step) ? fieldsOf(line, step) : undefined;
    if (!fields) return whole;
    width = step;
    note(`Numbers that touch are read as fields of ${width} characters.`);
    return fields.join(' ');
  });
}

/** The length of a row, if each of two or more rows fills some lines and ends on a shorter one. */
export function wrappedLength(lineLengths: ArrayLike<number>): number | undefined {
  const full = lineLengths[0];
  let lines = 1;
  while (lines < lineLengths.length && lineLengths[lines - 1] === full) lines++;
  const rest = lineLengths[lines - 1];
  if (!(rest < full) || lineLengths.length % lines !== 0 || lineLengths.length === lines) return undefined;
  for (let k = 0; k < lineLengths.length; k++) if (lineLengths[k] !== lineLengths[k % lines]) return undefined;
  return full * (lines - 1) + rest;
}

/** One repeated edit descriptor, such as (10F8.2) or (1P,10E15.6). */
export interface FieldFormat {
  count: number;
  width: number;
  /** The digits after a point that is left out. */
  decimals: number;
  /** kP divides a number that has no exponent by 10ᵏ. */
  scale: number;
}

export function parseFieldFormat(text: string): FieldFormat | undefined {
  const found = /^\((?:(-?\d)P,?)?(\d{0,6})\(?(?:(-?\d)P,?)?(I|F|E[SN]?|G|D)([1-9]\d?)(?:\.(\d\d?))?(?:E\d)?\)+$/i.exec(
    text.replaceAll(' ', ''),
  );
  if (!found) return undefined;
  const [, outer, count, inner, letter, width, decimals = '0'] = found;
  return {
    count: Number(count || 1),
    width: Number(width),
    decimals: /i/i.test(letter) ? 0 : Number(decimals),
    scale: Number(outer ?? inner ?? 0),
  };
}

/** A line as Fortran reads it, up to any label after its numbers. Undefined if it does not keep to the format. */
export function readFields(line: string, { count, width, decimals, scale }: FieldFormat): number[] | undefined {
  const values: number[] = [];
  const text = line
    .slice(0, count * width)
    .replace(/\s[#!a-z].*$/i, '')
    .trimEnd();
  for (let at = 0; at < text.length; at += width) {
    const field = text.slice(at, at + width).trim() || '0';
    const value = parseNumber(field);
    if (value === undefined) return undefined;
    const shift = (field.includes('.') ? 0 : decimals) + (/\d[-+ed]/i.test(field) ? 0 : scale);
    values.push(value / 10 ** shift);
  }
  return values;
}
