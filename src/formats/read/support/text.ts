// Bytes to text, in the encodings that editors and spreadsheets save.
import { InputError } from '../../../core/shared/errors.ts';
import { checkSize, truncated } from './limits.ts';

/** Windows-1252 from 0x80 to 0x9f, where it differs from Latin-1. Some versions of Node confuse the two. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const UTF8_OR_BYTE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
const LONGEST_MIXED_TEXT = 2 ** 20;

/** UTF-16 and UTF-32 show by their mark or, as digits and punctuation are ASCII, by where their zero bytes lie. */
function wideEncoding(bytes: Uint8Array): { width: 2 | 4; little: boolean } | undefined {
  const [a, b, c, d] = bytes;
  if (c === 0 && d === 0 && a > 0 && (b === 0 || b === 0xfe)) return { width: 4, little: true };
  if (a === 0 && b === 0 && d > 0 && (c === 0 || c === 0xfe)) return { width: 4, little: false };
  if (a === 0xff && b === 0xfe) return { width: 2, little: true };
  if (a === 0xfe && b === 0xff) return { width: 2, little: false };
  const head = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  head.forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  const [even, odd] = zeros;
  const lopsided = Math.max(even, odd) > head.length / 4 && Math.min(even, odd) < head.length / 40;
  return lopsided ? { width: 2, little: odd > even } : undefined;
}

function decodeUtf32(bytes: Uint8Array, little: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const units = new Uint16Array(bytes.length / 2);
  let length = 0;
  for (let at = 0; at < bytes.length; at += 4) {
    const code = view.getUint32(at, little);
    if (code > 0x10ffff) throw new InputError('The file is not text');
    if (code > 0xffff) units[length++] = 0xd7c0 + (code >> 10);
    units[length++] = code > 0xffff ? 0xdc00 + (code & 0x3ff) : code;
  }
  return new TextDecoder('utf-16le').decode(units.subarray(0, length));
}

/** Windows-1252, keeping any UTF-8 sequences: a file that two editors have touched holds both. */
function decodeLegacy(bytes: Uint8Array): string {
  if (bytes.length > LONGEST_MIXED_TEXT) return new TextDecoder('windows-1252').decode(bytes);
  const utf8 = new TextDecoder();
  return new TextDecoder('utf-16le').decode(Uint16Array.from(bytes)).replace(UTF8_OR_BYTE, (found) => {
    if (found.length > 1) return utf8.decode(Uint8Array.from(found, (byte) => byte.charCodeAt(0)));
    return WINDOWS_1252[found.charCodeAt(0) - 0x80] ?? found;
  });
}

/** The text, with every line ended by \n, and whether its code page had to be assumed. */
export function decodeWithEncoding(bytes: Uint8Array): { text: string; legacy: boolean } {
  checkSize(bytes.length);
  const wide = wideEncoding(bytes);
  let text: string;
  let legacy = false;
  if (wide && bytes.length % wide.width) throw truncated('it ends in the middle of a character');
  if (wide?.width === 4) text = decodeUtf32(bytes, wide.little);
  else if (wide) text = new TextDecoder(wide.little ? 'utf-16le' : 'utf-16be').decode(bytes);
  else {
    try {
      text = new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    } catch {
      text = decodeLegacy(bytes);
      legacy = true;
    }
  }
  // DOS programs end a file with Ctrl-Z.
  if (text.endsWith('\x1a')) text = text.slice(0, -1);
  return { text: text.replace(/^\ufeff+/, '').replace(/\r\r?\n?/g, '\n'), legacy };
}

/** Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and otherwise Windows-1252. */
export const decodeText = (bytes: Uint8Array): string => decodeWithEncoding(bytes).text;

/** Whether text starts with control characters that no editor writes. */
export const looksBinary = (text: string): boolean =>
  text
    .slice(0, 4096)
    .split('')
    .some((character) => character < '\t' || (character > '\r' && character < '\x1a'));

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** A piece of a file, fit for a one-line message. */
export const quote = (piece: string): string => JSON.stringify(piece.length > 40 ? `${piece.slice(0, 40)}…` : piece);
