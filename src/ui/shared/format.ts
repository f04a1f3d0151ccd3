const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** Three digits, as a plain number where that is short and otherwise with a power of ten. */
export function splitNumber(value: number, digits = 3): { mantissa: string; exponent?: number } {
  if (!Number.isFinite(value)) return { mantissa: Number.isNaN(value) ? '–' : value > 0 ? '∞' : '−∞' };
  const [leading, exponent] = value
    .toExponential(digits - 1)
    .split('e')
    .map(Number);
  const text = (number: number) => String(number).replace('-', '−');
  if (exponent >= -2 && exponent < 4) return { mantissa: text(Number(value.toPrecision(digits))) };
  return { mantissa: leading === 1 ? '' : `${text(leading)} × `, exponent };
}

/** The same as plain text, for labels and canvases. */
export function numberText(value: number, digits?: number): string {
  const { mantissa, exponent } = splitNumber(value, digits);
  if (exponent === undefined) return mantissa;
  return `${mantissa}10${String(exponent).replace(/./g, (sign) => SUPERSCRIPTS[Number(sign)] ?? '⁻')}`;
}

/** A convergence factor, with the digits that tell it from 1. */
export const factorText = (factor: number) =>
  numberText(factor, Math.min(8, Math.max(3, 1 - Math.floor(Math.log10(Math.abs(1 - factor))))));

/** Enough for 1/1024, and few enough to fit a field. */
const TYPED_DIGITS = 7;

/** A value as it would be typed. */
export function typedText(value: number, integer = false): string {
  const size = Math.abs(value);
  const rounded = integer ? value : Number(value.toPrecision(TYPED_DIGITS));
  if (integer || size === 0 || (size >= 1e-3 && size < 1e4)) return String(rounded);
  return rounded.toExponential().replace('+', '');
}

/** Reads 1e6, 10^6, 2.5×10^-3, 1/64 and 0,5. Anything else, 1,000 included, gives NaN. */
export function readNumber(text: string): number {
  if (/[1-9]\d*,\d{3}(?!\d)/.test(text)) return NaN;
  const plain = text
    .trim()
    .replaceAll('−', '-')
    .replaceAll(',', '.')
    .replace(/\s*[x×*]\s*10\^/, 'e')
    .replace(/^10\^/, '1e');
  const parts = plain.split('/').map((part) => (part.trim() === '' ? NaN : Number(part)));
  return parts.length === 1 ? parts[0] : parts.length === 2 ? parts[0] / parts[1] : NaN;
}

/** With commas between thousands. `toLocaleString` takes tens of milliseconds on first use. */
export const countText = (count: number) => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

export function secondsText(seconds: number): string {
  return seconds < 0.9995
    ? `${Math.max(1, Math.round(1000 * seconds))} ms`
    : `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;
}
