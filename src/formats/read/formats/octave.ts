// Octave's text format, which its `save` writes unless told otherwise.
import { InputError } from '../../../core/shared/errors.ts';
import { product, type Format } from '../support/contents.ts';
import { damaged, truncated } from '../support/limits.ts';
import { headOf } from '../support/lines.ts';
import { OctaveText } from '../support/matlab/octave-text.ts';
import { variablesOf } from '../support/matlab/variables.ts';
import { fieldName, MAX_DEPTH, Workspace } from '../support/matlab/workspace.ts';
import { quote } from '../support/text.ts';

const TYPE_LINE =
  /^[#%] *type: *(global )?([\w ]*(matrix|scalar|string|struct|range)|bool|cell|class|lazy_index|function handle)\s*$/;
const NUMBER = /^((float|u?int\d+) )?scalar$|^bool$/;
const MATRIX = /^((float|bool|u?int\d+) |null_)?matrix$/;
/** Nested values must be walked to find their end, even where they are too deep to be used. */
const DEEPEST_WALK = 256;

interface Reader {
  text: OctaveText;
  workspace: Workspace;
}

const matrixAxes = (text: OctaveText) => [text.count('rows'), text.count('columns')];

function readNumbers(count: number, name: string, { text, workspace }: Reader): Float64Array {
  workspace.spend(8 * count, quote(name));
  return text.numbers(count, name);
}

/** After `ndims` the values come column by column, and after `rows` and `columns` row by row. */
function readMatrix(name: string, reader: Reader): void {
  const dimensions = reader.text.dimensions();
  const axes = dimensions ?? matrixAxes(reader.text);
  const listed = readNumbers(product(axes), name, reader);
  const [rows, columns] = axes;
  const values = dimensions ? listed : listed.map((_, k) => listed[(k % rows) * columns + Math.floor(k / rows)]);
  reader.workspace.add(name, axes, values);
}

function readRange(name: string, { text, workspace }: Reader): void {
  text.skipLine();
  const [base, limit, increment] = text.numbers(3, name);
  // A constant range keeps its length where the limit would be. Rounding must not cost a range its last value.
  const count = Math.floor(increment === 0 ? limit : ((limit - base) / increment) * (1 + 1e-14) + 1);
  if (!(count > 0)) return;
  const values = workspace.allocate(count)?.fill(base);
  if (!values) return workspace.skip(name, 'it is a range too long to fill');
  for (let k = 1; k < count; k++) values[k] += k * increment;
  workspace.add(name, [1, count], values);
}

function readSparse(name: string, reader: Reader): void {
  const count = reader.text.count('nnz');
  const axes = matrixAxes(reader.text);
  const table = readNumbers(3 * count, name, reader);
  reader.workspace.addSparse(name, axes, (put) => {
    for (let k = 0; k < table.length; k += 3) put(table[k] - 1, table[k + 1] - 1, table[k + 2]);
  });
}

function readDiagonal(name: string, reader: Reader): void {
  const axes = matrixAxes(reader.text);
  const diagonal = readNumbers(Math.min(...axes), name, reader);
  reader.workspace.addSparse(name, axes, (put) => diagonal.forEach((value, k) => put(k, k, value)));
}

function readPermutation(name: string, reader: Reader): void {
  const size = reader.text.count('size');
  const byColumn = reader.text.keyword('orient') === 'c';
  const places = readNumbers(size, name, reader);
  reader.workspace.addSparse(name, [size, size], (put) =>
    places.forEach((place, k) => (byColumn ? put(place - 1, k, 1) : put(k, place - 1, 1))),
  );
}

function skipString(text: OctaveText): void {
  const axes = text.dimensions();
  if (axes) return text.skipCharacters(product(axes));
  text.optionalCount('elements');
  for (let length; (length = text.optionalCount('length')) !== undefined;) text.skipCharacters(length);
}

function nextHeading({ text, workspace }: Reader): { name: string; type: string } {
  workspace.countPart();
  text.skipToName();
  const name = text.keyword('name')?.slice(0, 64);
  const type = text.keyword('type');
  if (name === undefined || type === undefined) throw text.lacks('the name and type of a value');
  return { name, type: type.replace(/^global /, '') };
}

/** Gives where the arrays of each element end. */
function readElements(nameOf: (k: number) => string, depth: number, reader: Reader): number[] {
  const count = product(reader.text.dimensions() ?? matrixAxes(reader.text));
  const ends = [];
  for (let k = 1; k <= count; k++) {
    readValue(nameOf(k), nextHeading(reader).type, depth + 1, reader);
    ends.push(reader.workspace.arrays.length);
  }
  return ends;
}

/** Each field of a struct array is a cell with a value for each element. */
function readStruct(name: string, isArray: boolean, depth: number, reader: Reader): void {
  const { text, workspace } = reader;
  const count = product(text.dimensions() ?? []);
  const elements: Workspace['arrays'][] = [];
  for (let left = text.count('length'); left > 0; left--) {
    const field = nextHeading(reader);
    if (!isArray || field.type !== 'cell') readValue(`${name}.${field.name}`, field.type, depth + 1, reader);
    else {
      const start = workspace.arrays.length;
      const ends = readElements((k) => fieldName(name, k, Math.max(count, k), field.name), depth, reader);
      ends.forEach((end, k) => (elements[k] ??= []).push(...workspace.arrays.slice(ends[k - 1] ?? start, end)));
      workspace.arrays.length = start;
    }
  }
  // Element by element, as in a MAT-file.
  workspace.arrays.push(...elements.flat());
}

/** An object's fields and a function's captured values follow it, and must not pass for variables. */
function skipObject(name: string, type: string, depth: number, reader: Reader): void {
  const { text, workspace } = reader;
  const heading = text.skipToName();
  const stated = (key: string) => Number(new RegExp(`^[#%] *${key}: *(\\d+)`, 'm').exec(heading)?.[1] ?? 0);
  const members = stated('length') + (type === 'function handle' ? stated('rows') * stated('columns') : 0);
  const start = workspace.arrays.length;
  for (let k = 0; k < members; k++) readValue(name, nextHeading(reader).type, depth + 1, reader);
  workspace.arrays.length = start;
  workspace.skip(name, `its type is ${quote(type)}`);
}

function readValue(name: string, type: string, depth: number, reader: Reader): void {
  const { text, workspace } = reader;
  if (depth > DEEPEST_WALK) throw new InputError(`${quote(name)} is nested too deeply`);
  const start = workspace.arrays.length;
  if (NUMBER.test(type)) workspace.add(name, [1, 1], text.numbers(1, name));
  else if (MATRIX.test(type)) readMatrix(name, reader);
  else if (/^(double_)?range$/.test(type)) readRange(name, reader);
  else if (/^sparse (bool )?matrix$/.test(type)) readSparse(name, reader);
  else if (/^(float )?diagonal matrix$/.test(type)) readDiagonal(name, reader);
  else if (type === 'permutation matrix') readPermutation(name, reader);
  else if (type === 'lazy_index') readValue(name, nextHeading(reader).type, depth + 1, reader);
  else if (/^(null_)?(sq_)?string$/.test(type)) skipString(text);
  else if (type.includes('complex')) workspace.skip(name, 'it is complex');
  else if (type === 'cell') readElements((k) => `${name}{${k}}`, depth, reader);
  else if (/^(scalar )?struct$/.test(type)) readStruct(name, type === 'struct', depth, reader);
  else skipObject(name, type, depth, reader);
  if (depth === MAX_DEPTH && /cell|struct/.test(type)) {
    workspace.arrays.length = start;
    workspace.skip(name, 'it is nested too deeply');
  }
}

export const octave: Format<string> = {
  format: 'octave',
  label: 'Octave text file',
  extensions: ['.mat', '.txt'],
  recognises(text) {
    const lines = headOf(text).map((line) => line.text);
    const first = lines.findIndex((line) => !/^[#%](?! *name:)/.test(line));
    if (!/^[#%] *name:/.test(lines[first] ?? '')) return false;
    return /^[#%] Created by Octave/.test(lines[0]) || TYPE_LINE.test(lines[first + 1] ?? '');
  },
  read(source, context) {
    const reader = { text: new OctaveText(source), workspace: new Workspace(context) };
    const { text, workspace } = reader;
    // Octave ends every line, so an open one shows a cut.
    const lastLine = source.slice(source.lastIndexOf('\n') + 1);
    if (/^[#%]/.test(lastLine)) throw truncated('it ends within a heading');
    if (lastLine.trim()) context.note('The last line is not ended, so its last number may be truncated.');
    while (text.hasVariable()) {
      const { name, type } = nextHeading(reader);
      if (name === '<cell-element>') throw damaged('a cell has more elements than it declares');
      workspace.startVariable(name);
      readValue(name, type, 0, reader);
    }
    return variablesOf(workspace);
  },
};
