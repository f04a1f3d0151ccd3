// Tables with one row for each cell, whose coordinates say where the cell lies.
import { product, type Samples, type Triple, type Variable } from '../contents.ts';

const AXES = [/^(x|i|col|column|easting)\b/i, /^(y|j|row|northing)\b/i, /^(z|layer)\b/i];
const MOST_LINES = 2 ** 16;

/** Whether numbers are evenly spaced, as far as printed digits can show. */
export function isEven(line: number[] | Float64Array): boolean {
  const step = (line[line.length - 1] - line[0]) / (line.length - 1);
  return line.length > 1 && line.every((value, k) => Math.abs((value - line[0]) / step - k) < 0.05);
}

function gridLines(coordinates: Samples): number[] | undefined {
  const distinct = new Set<number>();
  for (const value of coordinates)
    if (!Number.isFinite(value) || distinct.add(value).size > MOST_LINES) return undefined;
  return [...distinct].sort((a, b) => a - b);
}

/** The other columns as grids, if the columns named x, y and perhaps z name each point of a lattice once. */
export function gridsFromPoints(columns: Variable[], note: (text: string) => void): Variable[] | undefined {
  const found = AXES.map((pattern) => columns.find(({ name }) => pattern.test(name)));
  if (!found[0] || !found[1]) return undefined;
  // In a table of x, y and z alone, z is the value.
  const axes = found.filter((axis) => axis !== undefined).slice(0, columns.length - 1);
  if (axes.length < 2) return undefined;
  const lines = axes.map(({ values }) => gridLines(values) ?? []);
  const sides = lines.map(({ length }) => length);
  const count = columns[0].values.length;
  if (product(sides) !== count) return undefined;

  const cells = new Uint32Array(count);
  axes.forEach(({ values }, axis) => {
    const stride = product(sides.slice(0, axis));
    const offsets = new Map(lines[axis].map((value, k) => [value, k * stride]));
    values.forEach((value, row) => (cells[row] += offsets.get(value) ?? 0));
  });
  if (cells.toSorted().some((cell, k) => cell !== k)) return undefined;

  const steps = lines.map((line) =>
    line.length > 1 ? (line[line.length - 1] - line[0]) / (line.length - 1) : undefined,
  );
  const isUneven = lines.some((line) => line.length > 1 && !isEven(line));
  note(`The columns ${axes.map(({ name }) => name).join(', ')} place each row on the grid.`);
  if (isUneven) note('The points are unevenly spaced; the mesh is uniform, with their mean spacing.');
  const shape: Triple = [sides[0], sides[1], sides[2] ?? 1];
  return columns
    .filter((column) => !axes.includes(column))
    .map((column) => {
      const values = new Float64Array(count);
      cells.forEach((cell, row) => (values[cell] = column.values[row]));
      return {
        name: column.name,
        values,
        shape,
        spacing: [steps[0], steps[1], steps[2]],
        firstRow: 'bottom',
        firstLayer: 'bottom',
      };
    });
}

/** Whether a table's first headings promise coordinates. Later ones may just be the letters of a spreadsheet's columns. */
export const namesCoordinates = (names: string[]): boolean =>
  AXES.slice(0, 2).every((pattern) => names.slice(0, 4).filter((name) => pattern.test(name)).length === 1);
