// MATLAB's level 4 MAT-file, as `save -v4` writes it: matrices one after another, each behind five integers and a name.
import { ascii, samplesOf, sizeOf, take, unsignedAt, type SampleType } from '../support/binary.ts';
import type { Format, Samples } from '../support/contents.ts';
import { damaged, MAX_PARTS, truncated } from '../support/limits.ts';
import { variablesOf } from '../support/matlab/variables.ts';
import { Workspace } from '../support/matlab/workspace.ts';
import { quote } from '../support/text.ts';

const HEADER_LENGTH = 20;
const LONGEST_NAME = 256;
const PRECISIONS: SampleType[] = ['f8', 'f4', 'i4', 'i2', 'u2', 'u1'];
const KIND = { full: 0, text: 1, sparse: 2 };

interface Header {
  name: string;
  little: boolean;
  type: SampleType;
  kind: number;
  rows: number;
  columns: number;
  complex: boolean;
  start: number;
  end: number;
}

function headerAt(bytes: Uint8Array, at: number): Header | undefined {
  if (at + HEADER_LENGTH > bytes.length) return undefined;
  const integer = (k: number, little: boolean) => unsignedAt(bytes, at + 4 * k, 4, little, 'a header');
  // The first integer's decimal digits are the byte order, a zero, the precision and the kind.
  const little = integer(0, true) < 1000;
  const [code, rows, columns, imaginary, nameLength] = [0, 1, 2, 3, 4].map((k) => integer(k, little));
  const digits = code - (little ? 0 : 1000);
  const type: SampleType | undefined = PRECISIONS[Math.floor(digits / 10)];
  const kind = digits % 10;
  if (!type || kind > KIND.sparse || imaginary > 1 || nameLength > LONGEST_NAME) return undefined;
  const start = at + HEADER_LENGTH + nameLength;
  const name = ascii(bytes.subarray(at + HEADER_LENGTH, start - 1));
  if (Math.max(rows, columns) >= 2 ** 31 || bytes[start - 1] !== 0 || !/^[a-z_][ -~]*$/i.test(name)) return undefined;
  // A complex sparse matrix has a fourth column in place of a second part.
  const parts = kind === KIND.sparse ? 1 : 1 + imaginary;
  const complex = kind === KIND.sparse ? columns === 4 : imaginary === 1;
  return {
    name,
    little,
    type,
    kind,
    rows,
    columns,
    complex,
    start,
    end: start + parts * rows * columns * sizeOf(type),
  };
}

function isFilledByMatrices(bytes: Uint8Array): boolean {
  let at: number | undefined = 0;
  for (let k = 0; k <= MAX_PARTS && at !== undefined && at < bytes.length; k++) at = headerAt(bytes, at)?.end;
  return at !== undefined && at <= bytes.length;
}

/** A table of rows, columns and values, whose last line gives the dimensions. */
function addSparse({ name, rows, columns }: Header, table: Samples, workspace: Workspace): void {
  if (columns !== 3 || rows < 1) throw damaged(`${quote(name)} has impossible dimensions`);
  workspace.addSparse(name, [table[rows - 1], table[2 * rows - 1]], (put) => {
    for (let k = 0; k < rows - 1; k++) put(table[k] - 1, table[rows + k] - 1, table[2 * rows + k]);
  });
}

export const matV4: Format<Uint8Array> = {
  format: 'mat-v4',
  label: 'MATLAB file, version 4',
  extensions: ['.mat'],
  // With no magic to go by, one sound header is enough only where the name does not speak against it.
  recognises: (bytes, name = '.mat') =>
    headerAt(bytes, 0) !== undefined && (/\.mat$/i.test(name) || isFilledByMatrices(bytes)),
  read(bytes, context) {
    const workspace = new Workspace(context);
    for (let at = 0; at < bytes.length;) {
      workspace.countPart();
      const header = headerAt(bytes, at);
      if (!header) {
        const isCut = bytes.length - at < HEADER_LENGTH || !bytes.includes(0, at + HEADER_LENGTH);
        throw isCut ? truncated('it ends within the header of a variable') : damaged('a variable has no sound header');
      }
      const { name, kind, start, end } = header;
      const data = take(bytes, start, end - start, quote(name));
      const values = () => samplesOf(data, header.type, header.little);
      workspace.startVariable(name);
      if (header.complex) workspace.skip(name, 'it is complex');
      else if (kind === KIND.sparse) addSparse(header, values(), workspace);
      else if (kind === KIND.full) workspace.add(name, [header.rows, header.columns], values());
      at = end;
    }
    return variablesOf(workspace);
  },
};
