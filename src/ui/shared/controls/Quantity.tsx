import { splitNumber } from '../format.ts';

/** A number with its power of ten set as such. With `power`, 100 too becomes 10². */
export function Quantity({ value, digits, power }: { value: number; digits?: number; power?: boolean }) {
  const decades = Math.log10(value);
  const isPower = power && Math.abs(decades - Math.round(decades)) < 1e-9;
  const { mantissa, exponent } = isPower ? { mantissa: '', exponent: Math.round(decades) } : splitNumber(value, digits);
  if (exponent === undefined) return mantissa;
  return (
    <>
      {mantissa}10<sup>{String(exponent).replace('-', '−')}</sup>
    </>
  );
}
