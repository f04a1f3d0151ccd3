// A setup file: JSON in any usual encoding, with comments and trailing commas allowed.
import { parse, printParseErrorCode, visit } from 'jsonc-parser';
import { InputError } from '../../core/shared/errors.ts';
import { decodeWithEncoding, lineAt, looksBinary, quote } from './support/text.ts';

const MAX_DEPTH = 64;
const SYNTAX = { allowTrailingComma: true };

const CAUSES: Record<string, string> = {
  PropertyNameExpected: 'a key in double quotes is missing before',
  ValueExpected: 'a value is missing before',
  ColonExpected: 'a colon is missing before',
  CommaExpected: 'a comma is missing before',
  CloseBraceExpected: 'a } is missing before',
  CloseBracketExpected: 'a ] is missing before',
  EndOfFileExpected: 'the setup has ended, but there is more:',
  UnexpectedEndOfString: 'the closing quote is missing from',
  UnexpectedEndOfComment: 'the closing */ is missing from',
  UnexpectedEndOfNumber: 'digits are missing from',
  InvalidEscapeCharacter: 'write each backslash twice in',
  InvalidUnicode: 'write each backslash twice in',
  InvalidCharacter: 'a tab or control character stands in',
};

function causeOf(code: string, found: string, before: string): string {
  if (!found) return 'the file ends too early; it is truncated, or a closing bracket is missing';
  if (/^['‘’“”„]/.test(found)) return `JSON needs straight double quotes, not those of ${quote(found)}`;
  if (/^\d/.test(found) && /\d,$/.test(before)) return 'numbers need a decimal point, not a decimal comma';
  if (code in CAUSES) return `${CAUSES[code]} ${quote(found)}`;
  if (/^[-+.\d]|^(NaN|Infinity)/.test(found)) return `${quote(found)} is not a JSON number such as 0.5 or 1e6`;
  return `${quote(found)} is not JSON; keys and text need double quotes, and true and false are lower case`;
}

function checkSyntax(text: string): void {
  const fail = (offset: number, cause: string): never => {
    throw new InputError(`The setup is not valid JSON at line ${lineAt(text, offset)}: ${cause}`);
  };
  const keys: Set<string>[] = [];
  const open = (offset: number) => {
    if (keys.push(new Set()) > MAX_DEPTH) fail(offset, 'brackets are nested too deeply');
  };
  const close = () => void keys.pop();
  visit(
    text,
    {
      onObjectBegin: open,
      onArrayBegin: open,
      onObjectEnd: close,
      onArrayEnd: close,
      onObjectProperty(key, offset) {
        const seen = keys[keys.length - 1];
        if (key === '__proto__') throw new InputError('The setup has an unknown key "__proto__"');
        if (seen.has(key)) fail(offset, `the key ${quote(key)} is given twice`);
        seen.add(key);
      },
      onError(code, offset, length) {
        const before = text.slice(Math.max(0, offset - 2), offset);
        fail(offset, causeOf(printParseErrorCode(code), text.slice(offset, offset + length), before));
      },
    },
    SYNTAX,
  );
}

/** Text copied from a web page or a PDF has no-break and zero-width spaces between its tokens. */
const withPlainSpaces = (text: string) =>
  text.replace(/"(?:[^"\\\n]|\\.){0,5000}"|[\u00a0\u2000-\u200b\u202f\u3000\ufeff]/g, (found) =>
    found.length > 1 ? found : ' ',
  );

/** The file's content, for `resolveFileMedium` and `parseSetup`. Throws an InputError that names the line and cause. */
export function readSetupFile(bytes: Uint8Array): unknown {
  const decoded = decodeWithEncoding(bytes);
  if (looksBinary(decoded.text)) throw new InputError('The setup file is not text: a setup is JSON');
  // Western text has a few accents. Whole words of them are another alphabet, in a code page that the file does not name.
  const foreign = decoded.legacy ? decoded.text.search(/[\x80-\uffff]{3}/) : -1;
  if (foreign >= 0) {
    throw new InputError(
      `Line ${lineAt(decoded.text, foreign)} of the setup has an unknown encoding: save it as UTF-8`,
    );
  }
  const text = withPlainSpaces(decoded.text);
  if (!text.trim()) throw new InputError('The setup file is empty');
  checkSyntax(text);
  return parse(text, [], SYNTAX);
}
