import { strToU8 } from 'fflate';

/** The parts in order, with text as UTF-8. Each is encoded as it comes, so no string need hold a whole file. */
export function joinBytes(parts: Iterable<Uint8Array | string>): Uint8Array<ArrayBuffer> {
  const encoded = Array.from(parts, (part) => (typeof part === 'string' ? strToU8(part) : part));
  const whole = new Uint8Array(encoded.reduce((length, part) => length + part.length, 0));
  encoded.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

export function doubleBytes(values: ArrayLike<number>, order: 'little' | 'big'): Uint8Array {
  const view = new DataView(new ArrayBuffer(8 * values.length));
  for (let k = 0; k < values.length; k++) view.setFloat64(8 * k, values[k], order === 'little');
  return new Uint8Array(view.buffer);
}
