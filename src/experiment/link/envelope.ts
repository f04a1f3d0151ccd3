// "v1.<length>.<sections><check>". The length tells a cut link from a damaged one. The check comes last because it is
// all letters and digits: chat tools leave a final "-", "_" or "." out of a link.
import { strFromU8 } from 'fflate';
import { InputError } from '../../core/shared/errors.ts';
import { checkLimit, LINK_LIMITS } from './limits.ts';

const CHECK_LENGTH = 7;

export const damaged = () => new InputError('This link is damaged: some of its characters have changed');
const cut = (detail = '') => new InputError(`This link is cut short${detail}. Copy the whole of it`);

/** 32-bit FNV-1a, which notices every change of one character. */
function checkOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let k = 0; k < text.length; k++) hash = Math.imul(hash ^ text.charCodeAt(k), 0x01000193);
  return (hash >>> 0).toString(36).padStart(CHECK_LENGTH, '0');
}

const toBase64Url = (bytes: Uint8Array) =>
  btoa(strFromU8(bytes, true)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');

function fromBase64Url(text: string): Uint8Array {
  if (/[^\w-]/.test(text) || text.length % 4 === 1) throw damaged();
  const binary = atob(text.replaceAll('-', '+').replaceAll('_', '/'));
  return new Uint8Array(binary.length).map((_, k) => binary.charCodeAt(k));
}

export function seal(sections: Uint8Array[]): string {
  const texts = sections.map(toBase64Url);
  while (texts.at(-1) === '') texts.pop();
  const body = texts.join('.');
  const fragment = `v1.${(body.length + CHECK_LENGTH).toString(36)}.${body}${checkOf(body)}`;
  checkLimit('characters', fragment.length);
  return fragment;
}

/** The first `count` sections; those left out are empty. */
export function unseal(link: string, count: number): Uint8Array[] {
  // Mail programs wrap long lines, and some tools escape the "#".
  const start = Math.max(link.lastIndexOf('#') + 1, link.includes('%23') ? link.lastIndexOf('%23') + 3 : 0);
  const fragment = link.slice(start, start + 2 * LINK_LIMITS.characters).replace(/\s|%20|%0A|%0D/gi, '');
  checkLimit('characters', fragment.length);

  const version = /^v(\d+)\./.exec(fragment)?.[1];
  if (Number(version) > 1) throw new InputError('This link needs a newer Schwarz Lab');
  if (/^v(1(\.[\da-z]*)?)?$/.test(fragment)) throw cut();
  const [header, lengthText] = /^v1\.([\da-z]{1,5})\./.exec(fragment) ?? [];
  if (!header) {
    throw version ? damaged() : new InputError('This is not a Schwarz Lab link: the part after "#" must start "v1."');
  }

  const length = parseInt(lengthText, 36);
  const missing = header.length + length - fragment.length;
  if (missing > 0) throw cut(`: ${missing === 1 ? 'one character is' : `${missing} characters are`} missing`);
  const text = fragment.slice(header.length, header.length + length);
  const body = text.slice(0, -CHECK_LENGTH);
  // Punctuation from the sentence around the link may follow it.
  const rest = fragment.slice(header.length + length);
  if (text !== body + checkOf(body) || /[\da-z]/i.test(rest)) throw damaged();

  const sections = body.split('.', count + 1);
  if (sections.length > count) throw damaged();
  return Array.from({ length: count }, (_, k) => fromBase64Url(sections[k] ?? ''));
}
