// Matrix Market text. Indices count from 1, rows come in order, and every number reads back as the same double.
import { joinBytes } from './bytes.ts';

/** Compressed rows. Without `values`, only the pattern: each row is an index set. */
export interface Rows {
  columns: number;
  /** Row k holds the entries from `starts[k]` up to `starts[k + 1]`. */
  starts: ArrayLike<number>;
  indices: ArrayLike<number>;
  values?: ArrayLike<number>;
}

const LINES_A_PART = 10_000;

function* inParts(header: string, count: number, lineAt: (k: number) => string): Generator<string> {
  yield header;
  for (let first = 0; first < count; first += LINES_A_PART) {
    let part = '';
    for (let k = first; k < Math.min(count, first + LINES_A_PART); k++) part += `${lineAt(k)}\n`;
    yield part;
  }
}

const headerOf = (kind: string, comment: string, sizes: number[]) =>
  `%%MatrixMarket matrix ${kind} general\n% ${comment.replace(/[^ -~]/g, ' ')}\n${sizes.join(' ')}\n`;

export function writeSparseMarket(
  { columns, starts, indices, values }: Rows,
  comment: string,
): Uint8Array<ArrayBuffer> {
  const rows = starts.length - 1;
  const header = headerOf(`coordinate ${values ? 'real' : 'pattern'}`, comment, [rows, columns, starts[rows]]);
  let row = 0;
  return joinBytes(
    inParts(header, starts[rows], (k) => {
      while (starts[row + 1] <= k) row++;
      return `${row + 1} ${indices[k] + 1}${values ? ` ${values[k]}` : ''}`;
    }),
  );
}

/** A dense matrix, given column after column. */
export function writeDenseMarket(values: ArrayLike<number>, columns: number, comment: string): Uint8Array<ArrayBuffer> {
  const header = headerOf('array real', comment, [values.length / columns, columns]);
  return joinBytes(inParts(header, values.length, (k) => String(values[k])));
}
