// What a table of numbers is: points, columns of properties, or a grid with or without an index.
import { columnOf, likeliestFirst, type ReadContext, type Variable } from '../contents.ts';
import { namesCoordinates } from './coordinates.ts';
import { isProse } from './headings.ts';
import { withoutIndex } from './margins.ts';
import { placeNamedPoints, placeUnnamedPoints } from './points.ts';
import type { Sheet, Table } from './table.ts';

type Note = ReadContext['note'];

/** Unless its headings name coordinates, a table with more columns than this is a grid, not a set of variables. */
export const MOST_COLUMNS = 12;
const MOST_NAMED_COLUMNS = 64;
const PROPERTY = /perm|poro|conduct|facies|^(phi|ntg|k_?[xyz]{0,2})\b/i;

export function asGrid(name: string, { values, width }: Table): Variable {
  const height = values.length / width;
  return width > 1 && height > 1 ? { name, values, shape: [width, height, 1], asSeen: true } : { name, values };
}

const columnsOf = ({ values, width }: Table, names: string[]): Variable[] =>
  names.map((name, k) => ({ name: name || `column ${k + 1}`, values: columnOf(values, width, k) }));

function withoutEmptyRows(table: Table): Table {
  const { values, width } = table;
  if (!values.includes(NaN)) return table;
  const isFilled = Array.from({ length: values.length / width }, (_, row) =>
    values.subarray(row * width, (row + 1) * width).some((value) => !Number.isNaN(value)),
  );
  return { ...table, values: values.filter((_, k) => isFilled[Math.floor(k / width)]) };
}

/** The names of the columns. R writes none for its column of row numbers. */
function namesOf({ width, headings, header }: Sheet): string[] | undefined {
  const options = [headings, header?.names ?? [], ['', ...headings]].filter((names) => names.length === width);
  return options.find(namesCoordinates) ?? (headings.length === width ? headings : header?.names);
}

function asPoints(sheet: Sheet, note: Note): Variable[] | undefined {
  const { width, header, headings } = sheet;
  const names = namesOf(sheet);
  const isNamed = names !== undefined && namesCoordinates(names);
  if (width < 3 || width > (isNamed ? MOST_NAMED_COLUMNS : MOST_COLUMNS)) return undefined;
  const columns = columnsOf(withoutEmptyRows(sheet), names ?? Array<string>(width).fill(''));
  const placed = isNamed ? placeNamedPoints(columns, note) : placeUnnamedPoints(columns, note);
  if (!placed) return undefined;
  if (!Array.isArray(placed)) {
    const doubted = [...likeliestFirst(columns), ...(isNamed ? [] : [asGrid('values', sheet)])];
    return doubted.map((column) => ({ ...column, ...(!column.shape && placed) }));
  }
  if (isNamed && names === header?.names && header.isComment) note('A comment gives the names of the columns.');
  // Setups name the one variable of three columns without a header "values".
  const isBare = width === 3 && headings.length !== width;
  const grids = isBare ? [{ ...placed[0], name: 'values' }] : placed;
  return isNamed && !isBare ? grids : [...grids, asGrid('all cells', sheet)];
}

/** Columns such as "perm" and "poro" are properties. Those such as "perm1" and "perm2" may be a grid's. */
const areProperties = (names: string[]) =>
  !isProse(names) &&
  names.filter((name) => PROPERTY.test(name)).length >= 2 &&
  new Set(names.filter(Boolean).map((name) => name.replace(/\d+/g, ''))).size >= names.filter(Boolean).length;

/** The layers of a grid, if blank lines or comments part its rows into equal blocks. */
function asLayers({ values, width, lineNumbers }: Sheet): Variable | undefined {
  const rows = lineNumbers.findIndex((number, row) => number !== lineNumbers[0] + row);
  const layers = lineNumbers.length / rows;
  const isRegular = lineNumbers.every(
    (number, row) => row === 0 || number > lineNumbers[row - 1] + 1 === (row % rows === 0),
  );
  if (rows < 2 || width < 2 || layers % 1 !== 0 || !isRegular || values.length !== width * lineNumbers.length)
    return undefined;
  return { name: 'layers', values, shape: [width, rows, layers], asSeen: true };
}

function asGrids(sheet: Sheet, note: Note): Variable[] {
  const index = withoutIndex(sheet);
  if (!index) return [asGrid('values', sheet)];
  if (index.likely) {
    note(`The ${index.what} of numbers is skipped as an index; the variable "all cells" keeps it.`);
    return [asGrid('values', index.table), asGrid('all cells', sheet)];
  }
  note(`The ${index.what} is read as values but may be an index; the variable "without index" leaves it out.`);
  return [asGrid('values', sheet), asGrid('without index', index.table)];
}

/** Every reading of the table, the likeliest first. */
export function variablesOf(sheet: Sheet, note: Note): Variable[] {
  const points = asPoints(sheet, note);
  if (points) return points;
  const { width, headings, withMargins } = sheet;
  const names = width > 1 && width <= MOST_COLUMNS ? (namesOf(sheet) ?? []) : [];
  if (areProperties(names)) return [...likeliestFirst(columnsOf(sheet, names)), asGrid('values', sheet)];

  const variables = asGrids(sheet, note);
  const layers = asLayers(sheet);
  if (layers?.shape) {
    const [, rows, count] = layers.shape;
    note(`The ${count} blocks of ${rows} rows are read as one grid; the variable "layers" makes each a layer.`);
    variables.push(layers);
  }
  if (withMargins) {
    note(
      'Empty rows or columns around the table are skipped; the variable "with margins" keeps them as missing cells.',
    );
    variables.push(asGrid('with margins', withMargins));
  }
  return names === headings ? [...variables, ...likeliestFirst(columnsOf(sheet, names))] : variables;
}
