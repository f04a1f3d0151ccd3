// MODFLOW's array readers. A control record gives a constant, or a factor and where the values are.
import { InputError } from '../../../core/shared/errors.ts';
import type { ReadContext } from './contents.ts';
import { parseFieldFormat, readFields, withFieldsApart, type FieldFormat } from './fortran.ts';
import { createBudget, MAX_PARTS, type Budget } from './limits.ts';
import { linesOf, wordsOf, type Line } from './lines.ts';
import { notANumber, NumberList, parseNumber } from './numbers.ts';
import { decodeText, quote } from './text.ts';

/** What one control record gives: a layer, or a whole array. */
export interface Part {
  /** The array's keyword in MODFLOW 6, and otherwise the remark after the control record. */
  label: string;
  constant?: number;
  factor: number;
  values: NumberList;
  lineLengths: NumberList;
  /** Why the values cannot be had. */
  lack?: string;
}

const NUMBER = String.raw`[-+]?[\d.]+(?:[ed][-+]?\d+)?`;
/** LOCAT, CNSTNT, FMTIN and IPRN, in columns of 10, 10, 20 and 10 characters. LOCAT 0 makes CNSTNT the value. */
const FIXED_RECORD = new RegExp(String.raw`^ *(-?\d+) +(${NUMBER}) *(\([^#]{1,20}\))(.*)`, 'i');
const FIXED_CONSTANT = new RegExp(String.raw`^ {9}(0)(?=.{10}(?: {10}|$)) *(${NUMBER})()(.*)`, 'i');
const FREE_RECORD = /^\s*(CONSTANT|INTERNAL|EXTERNAL|OPEN\/CLOSE)\b[\s,]*(.*)/i;
const COMMENT = /^\s*(#|!|\/\/)/;

/** Whether a line is a control record that no other kind of file would hold. */
export const isTellingRecord = (line: string): boolean =>
  /^\s*(INTERNAL[\s,]+(FACTOR\s|IPRN\s|[-+.\d]\S*[\s,]+'?\()|OPEN\/CLOSE\s|CONSTANT\s+[-+.\d]\S*\s+#)/i.test(line) ||
  /^\((\d*(\dP,?)?\d*[IFEGD]S?\d|FREE)/i.test(FIXED_RECORD.exec(line)?.[3] ?? '');

interface Control {
  source: 'constant' | 'internal' | 'unit' | 'file';
  path: string;
  /** The constant, or the factor. */
  number: number;
  format: string;
  remark: string;
}

function controlOf({ text, number: line }: Line): Control | undefined {
  const numberIn = (word = '') => {
    const value = parseNumber(word);
    if (value === undefined) throw notANumber(word, line);
    return value;
  };
  const head = text.slice(0, 1000);
  const fixed = FIXED_RECORD.exec(head) ?? FIXED_CONSTANT.exec(head);
  if (fixed) {
    const source = Number(fixed[1]) === 0 ? 'constant' : 'internal';
    const format = Number(fixed[1]) < 0 ? '(BINARY)' : fixed[3];
    return { source, path: '', number: numberIn(fixed[2]), format, remark: fixed[4] };
  }
  const free = FREE_RECORD.exec(head);
  if (!free) return undefined;
  const source = ({ c: 'constant', i: 'internal', e: 'unit' } as const)[free[1][0].toLowerCase()] ?? 'file';
  const named =
    source === 'file' || source === 'unit' ? /^(?:'([^']*)'|"([^"]*)"|([^\s,]+))[\s,]*/.exec(free[2]) : null;
  const rest = free[2].slice(named?.[0].length);
  const [options] = rest.split(/[#!]/);
  const word = /\bFACTOR\s+(\S+)/i.exec(options)?.[1] ?? /^[-+.\d][^\s,(]*/.exec(options)?.[0];
  const format = /\([^']{1,30}\)/.exec(options)?.[0] ?? '';
  return {
    source,
    path: named?.slice(1).join('') ?? '',
    number: word === undefined && source !== 'constant' ? 1 : numberIn(word),
    format,
    remark: rest.replace(format, ' ').replace(/\b(FACTOR|IPRN)\b/gi, ''),
  };
}

/** List-directed input: commas or spaces, n*v for repeats, and a label after the numbers. */
function readFree({ text, number }: Line, { values }: Part, spend: Budget): void {
  for (const [word] of withFieldsApart(text, () => undefined).matchAll(/[^\s,]+/g)) {
    const [, times = '1', item = word] = /^(\d+)\*(.+)/.exec(word) ?? [];
    const value = parseNumber(item);
    if (value === undefined && /^[#!/]|^\p{L}{2}/u.test(word)) return;
    if (value === undefined) throw notANumber(word, number);
    if (times !== '1') spend(8 * Number(times), `With the repeat count on line ${number}, the file`);
    values.push(value, Number(times));
  }
}

function addLine(line: Line, part: Part, format: FieldFormat | undefined, spend: Budget): void {
  const start = part.values.length;
  const fields = format && readFields(line.text, format);
  if (fields) for (const value of fields) part.values.push(value);
  else readFree(line, part, spend);
  part.lineLengths.push(part.values.length - start);
}

const startsWithNumber = (text: string) => /^\s*([-+.\d]|nan\b)/i.test(text);

function begin(control: Control, label: string, { include }: ReadContext, spend: Budget): Part {
  const { source, path, number, format } = control;
  // MODFLOW takes a factor of zero for one.
  const part: Part = { label, factor: number || 1, values: new NumberList(), lineLengths: new NumberList() };
  if (source === 'constant') return { ...part, factor: 1, constant: number };
  if (/binary/i.test(format)) return { ...part, lack: 'its values are in a binary file' };
  if (source === 'unit') return { ...part, lack: `its values are on unit ${path}, which only the name file knows` };
  if (source === 'internal') return part;
  const bytes = include?.(path);
  if (!bytes) return { ...part, lack: `the file ${quote(path)} is not at hand` };
  spend(bytes.length, 'With the files that it names, the file');
  const fields = parseFieldFormat(format);
  for (const line of linesOf(decodeText(bytes))) if (!COMMENT.test(line.text)) addLine(line, part, fields, spend);
  return part;
}

/** Every array of a package file, in parts. */
export function readParts(text: string, context: ReadContext): Part[] {
  const parts: Part[] = [];
  const spend = createBudget();
  let keyword: string | undefined;
  let hasBlocks = false;
  let open: { part: Part; format?: FieldFormat } | undefined;
  for (const line of linesOf(text)) {
    if (COMMENT.test(line.text)) continue;
    const control = controlOf(line);
    if (control) {
      const part = begin(control, keyword ?? control.remark, context, spend);
      if (parts.push(part) > MAX_PARTS) throw new InputError(`The file has more than ${MAX_PARTS} arrays`);
      open = control.source === 'internal' ? { part, format: parseFieldFormat(control.format) } : undefined;
    } else if (!startsWithNumber(line.text)) {
      const [word] = wordsOf(line.text.slice(0, 100));
      hasBlocks ||= /^begin$/i.test(word);
      // An array that is cut out of its block still has its keyword.
      if (hasBlocks || /^\s*\w+(\s+layered)?\s*$/i.test(line.text)) keyword = word;
      open = undefined;
    } else if (open) addLine(line, open.part, open.format, spend);
  }
  return parts;
}
