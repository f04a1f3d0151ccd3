// zlib streams, unpacked a little at a time so that one that grows too large is stopped early.
import { Inflate } from 'fflate';
import { InputError } from '../../../core/shared/errors.ts';
import { concatenate, unsignedAt } from './binary.ts';
import { damaged, truncated } from './limits.ts';

/** Deflate expands at most 1032 times, so one step yields at most 17 MB. */
const STEP = 2 ** 14;
/** A stream that yields nothing for this many steps has ended. */
const IDLE_STEPS = 16;

function adler32(bytes: Uint8Array): number {
  let a = 1;
  let b = 0;
  for (let at = 0; at < bytes.length; a %= 65521, b %= 65521) {
    for (const end = Math.min(bytes.length, at + 2048); at < end; at++) b += a += bytes[at];
  }
  return b * 65536 + a;
}

/** Unpacks until the stream ends or at least `enough` bytes are out. */
export function inflateStart(stream: Uint8Array, enough: number, what: string): Uint8Array {
  const parts: Uint8Array[] = [];
  let size = 0;
  let idle = 0;
  const inflater = new Inflate((part) => {
    if (part.length > 0) idle = 0;
    size += part.length;
    parts.push(part);
  });
  const step = Math.min(STEP, Math.max(enough, 256));
  try {
    for (let at = 2; at < stream.length && size < enough && idle++ < IDLE_STEPS * (STEP / step); at += step) {
      inflater.push(stream.subarray(at, at + step), at + step >= stream.length);
    }
  } catch (error) {
    if (!(error instanceof Error) || error instanceof InputError) throw error;
    throw /EOF/.test(error.message) ? truncated(`${what} ends early`) : damaged(`${what} cannot be unpacked`);
  }
  return concatenate(parts);
}

/** A stream that should hold from `size` to `most` bytes, both already checked against the limit. */
export function inflate(stream: Uint8Array, size: number, what: string, most = size): Uint8Array {
  const bytes = inflateStart(stream, most + 1, what);
  if (bytes.length < size) throw truncated(`${what} ends early`);
  if (bytes.length > most) throw damaged(`${what} unpacks to more than its declared size`);
  // The checksum ends the stream, but some writers pad after it.
  const checksum = adler32(bytes);
  for (let at = stream.length - 4; at >= Math.max(2, stream.length - 1024); at--) {
    if (unsignedAt(stream, at, 4, false, what) === checksum) return bytes;
  }
  throw damaged(`${what} fails its checksum`);
}
