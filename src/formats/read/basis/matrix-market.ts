// Matrix Market text: a banner, comments, the sizes, and then coordinates, or a whole array by columns.
import { InputError } from '../../../core/shared/errors.ts';
import { checkCount, truncated } from '../support/limits.ts';
import { linesOf, type Line } from '../support/lines.ts';
import { notANumber, parseNumber } from '../support/numbers.ts';
import { FileMatrix } from './file-matrix.ts';

const BANNER =
  /^\s*%%MatrixMarket\s+matrix\s+(coordinate|array)\s+(real|double|integer|pattern)\s+(general|symmetric)\s*$/i;

function numbersOn({ text, number }: Line, count: number): number[] {
  const words = text.trim().split(/\s+/, count + 1);
  if (words.length !== count) throw new InputError(`Line ${number} must hold ${count} number${count > 1 ? 's' : ''}`);
  return words.map((word) => {
    const value = parseNumber(word);
    if (value === undefined) throw notANumber(word, number);
    return value;
  });
}

export function readMatrixMarket(text: string): FileMatrix {
  const lines = linesOf(text);
  const [, layout, field, symmetry] = BANNER.exec(lines.next().value?.text.toLowerCase() ?? '') ?? [];
  if (!layout)
    throw new InputError('A Matrix Market basis must be a real, integer or pattern matrix, general or symmetric');
  const isArray = layout === 'array';
  const isSymmetric = symmetry === 'symmetric';
  let entries: FileMatrix | undefined;
  let declared = 0;
  let found = 0;
  // The next entry of an array. A symmetric one lists its lower triangle.
  let row = 0;
  let column = 0;
  for (const line of lines) {
    if (line.text.trimStart().startsWith('%')) continue;
    if (!entries) {
      const [rows, columns, count] = numbersOn(line, isArray ? 2 : 3);
      entries = new FileMatrix(rows, columns);
      declared = isArray ? (rows * (isSymmetric ? rows + 1 : 2 * columns)) / 2 : count;
      continue;
    }
    if (++found > declared) continue;
    const numbers = numbersOn(line, isArray ? 1 : field === 'pattern' ? 2 : 3);
    const [i, j, value] = isArray ? [row, column, numbers[0]] : [numbers[0] - 1, numbers[1] - 1, numbers[2] ?? 1];
    entries.add(i, j, value);
    if (isSymmetric && i !== j) entries.add(j, i, value);
    if (++row < entries.shape[0]) continue;
    column++;
    row = isSymmetric ? column : 0;
  }
  if (!entries) throw truncated('it ends before the sizes of the matrix');
  checkCount(found, declared, 'the header');
  return entries;
}
