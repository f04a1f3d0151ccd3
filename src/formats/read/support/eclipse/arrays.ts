// The keywords of an Eclipse deck that give an array.
import { InputError } from '../../../../core/shared/errors.ts';
import { product } from '../contents.ts';
import { quote } from '../text.ts';
import { isNumbers, startsWithNumber, type Deck, type Heading } from './deck.ts';
import type { EclipseGrid } from './grid.ts';
import { CELL_SIDE, GEOMETRY, isArray, isPermeability } from './keywords.ts';
import type { DeckNotes } from './notes.ts';
import { fillFromAbove } from './spacing.ts';

export interface ArrayReader {
  grid: EclipseGrid;
  notes: DeckNotes;
  section: string;
  /** The headings of the arrays whose names are not Eclipse's. */
  headings: Map<string, Heading>;
  /** Why an array that is named like a permeability could not be read. */
  failure?: InputError;
}

/** A record of settings has fewer numbers than this. */
const MOST_SETTINGS = 64;

function expectedCount(name: string, { shape, cellsInBox }: EclipseGrid): number | undefined {
  if (!shape) return undefined;
  if (name === 'COORD') return 6 * (shape[0] + 1) * (shape[1] + 1);
  if (name === 'ZCORN') return 8 * product(shape);
  return /^D[XYZ]V$/.test(name) ? shape['XYZ'.indexOf(name[1])] : cellsInBox;
}

/** OPM ignores the rest of a keyword's line, but other programs start the data there. The count tells which is meant. */
function readValues(deck: Deck, heading: Heading, { grid, notes }: ArrayReader): Float64Array {
  const { name, rest, ended } = heading;
  const continues = deck.atNumbers;
  const startsAtOnce = continues ? !ended && isNumbers(rest) : startsWithNumber(rest);
  if (startsAtOnce) deck.takeAsData(heading);
  const { values: all, onFirstLine, commaPair } = deck.readNumbers(name, grid.spend);
  const expected = expectedCount(name, grid);
  const layer = grid.shape && !grid.box && CELL_SIDE.test(name) ? grid.shape[0] * grid.shape[1] : undefined;
  const fits = (count: number) => count === expected || count === layer;
  const isRemark = continues && (!startsAtOnce || (!fits(all.length) && fits(all.length - onFirstLine)));
  if (isRemark && isNumbers(rest)) notes.warn(`The numbers on the line of ${name} are ignored, as in OPM.`);
  const values = isRemark && startsAtOnce ? all.subarray(onFirstLine) : all;
  if (!commaPair || fits(values.length)) return values;
  const doubt = `a comma separates values, so ${quote(commaPair)} is two`;
  if (isArray(name) && values.length > (expected ?? Infinity))
    throw new InputError(`${name} has ${values.length} values, not ${expected}: ${doubt}`);
  notes.warn(`In ${name}, ${doubt}.`);
  return values;
}

/** DX, DY and DZ may stop after any cell below the top layer. */
function assignSides(name: string, values: Float64Array, { grid, notes }: ArrayReader): void {
  const { shape, box, cellsInBox = values.length } = grid;
  if (!shape || box || values.length === cellsInBox) return grid.assign(name, values);
  if (values.length < shape[0] * shape[1] || values.length > cellsInBox) {
    notes.warn(`${name} has ${values.length} values for ${cellsInBox} cells; their mean is taken.`);
    return void grid.geometry.set(name, values);
  }
  grid.spend(8 * (cellsInBox - values.length), 'The grid');
  const sides = new Float64Array(cellsInBox).fill(NaN);
  sides.set(values);
  grid.assign(name, fillFromAbove(sides, shape));
}

function assignProperty(name: string, values: Float64Array, { grid, notes, section }: ArrayReader): void {
  const isRepeated = isPermeability(name) && grid.find(name);
  if (isRepeated && section === 'EDIT') return notes.warn(`${name} in the EDIT section is skipped, as in OPM.`);
  if (isRepeated && !grid.box) notes.warn(`${name} is given more than once: the later values replace the earlier.`);
  grid.assign(name, values);
}

/**
 * An array that Eclipse names. `mayBeRecord` says that the keyword before is unknown,
 * so that this line may be one of its records. Returns whether an array was read.
 */
export function readKnownArray(deck: Deck, heading: Heading, mayBeRecord: boolean, reader: ArrayReader): boolean {
  const { name, rest, ended, line } = heading;
  const { grid, notes } = reader;
  const skip = () => {
    notes.warn(`Line ${line} starts with ${name} but does not give that array: it is skipped.`);
    return false;
  };
  const isAlone = !deck.atNumbers && (ended || (rest !== '' && !deck.atEnd));
  const isRecord = isAlone && ended && mayBeRecord;
  if (isAlone && !(isRecord ? isNumbers(rest) : startsWithNumber(rest))) return skip();
  const values = readValues(deck, heading, reader);
  if (isRecord && values.length !== (expectedCount(name, grid) ?? values.length)) return skip();
  if (CELL_SIDE.test(name)) assignSides(name, values, reader);
  else if (GEOMETRY.test(name)) grid.geometry.set(name, values);
  else assignProperty(name, values, reader);
  if (deck.atNumbers) notes.warn(`The numbers after the closing / of ${name} are skipped.`);
  return true;
}

/** Any other name may hold an array, which is kept if it fits the grid. Returns whether it was kept. */
export function readOtherArray(deck: Deck, heading: Heading, reader: ArrayReader): boolean {
  const { grid, notes, headings } = reader;
  const matters = isPermeability(heading.name);
  if (!(deck.atNumbers || isNumbers(heading.rest)) || (reader.section === 'RUNSPEC' && !matters)) return false;
  const skip = (error: InputError) => {
    if (matters) reader.failure ??= error;
    notes.warn(`${quote(heading.spelling)} is skipped. ${error.message}.`);
    return false;
  };
  let values: Float64Array;
  try {
    values = readValues(deck, heading, reader);
  } catch (error) {
    if (error instanceof InputError && !/^The file is truncated|is too large/.test(error.message)) return skip(error);
    throw error;
  }
  const { cellsInBox = values.length } = grid;
  if (values.length !== cellsInBox) {
    if (!matters && values.length < MOST_SETTINGS) return false;
    const place = grid.box ? 'BOX' : 'grid';
    return skip(
      new InputError(`${heading.name} has ${values.length} values, but the ${place} has ${cellsInBox} cells`),
    );
  }
  if (values.length < 2 && !matters && !heading.name.endsWith('NUM') && !grid.find(heading.name)) return false;
  // "Permeability X" and "Permeability Z" are two arrays.
  const earlier = headings.get(heading.name);
  const isAnother = earlier && !grid.box && /^\p{L}/u.test(heading.rest) && heading.rest !== earlier.rest;
  const spelling = isAnother ? `${heading.spelling} ${heading.rest.slice(0, 40)}` : heading.spelling;
  const name = spelling.toUpperCase();
  assignProperty(name, values, reader);
  if (grid.find(name) && !headings.has(name)) headings.set(name, { ...heading, spelling });
  return true;
}
