import { expect, test } from 'vitest';
import { readSetupFile } from '../../../src/formats/read/setup-file.ts';
import { bytesOf } from './fixtures.ts';

const SETUP = { title: 'Grès – 1', tolerance: 1e-6 };
const TEXT = JSON.stringify(SETUP, null, 2);

test.each([
  ['a byte-order mark and CRLF', `\ufeff${TEXT.replaceAll('\n', '\r\n')}`],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['big-endian UTF-16 without a mark', Buffer.from(TEXT, 'utf16le').swap16()],
  ['UTF-32', Uint32Array.from(TEXT, (character) => character.codePointAt(0)).buffer],
  ['Windows-1252', Buffer.from(TEXT.replace('–', '\x96'), 'latin1')],
  ['comments and a trailing comma', `// mine\n${TEXT.replace('\n}', ', /* end */\n}')}`],
  ['no-break spaces', TEXT.replaceAll('  ', '\u00a0')],
])('a setup with %s is the same', (_, file) => expect(readSetupFile(bytesOf(file))).toEqual(SETUP));

test.each([
  ['', /empty/],
  [TEXT.slice(0, -2), /truncated/],
  ['{\n"tolerance": 0,001}', /line 2: numbers need a decimal point/],
  ['{“title”: 1}', /straight double quotes/],
  ['{"a": 1, "a": 2}', /"a" is given twice/],
  ['{"__proto__": {}}', /unknown key/],
  ['['.repeat(100), /nested too deeply/],
])('%j is refused', (text, message) => expect(() => readSetupFile(bytesOf(text))).toThrow(message));
