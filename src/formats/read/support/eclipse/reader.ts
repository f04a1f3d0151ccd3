// Walks through an Eclipse deck and the files that it includes, and acts on each keyword.
import { InputError } from '../../../../core/shared/errors.ts';
import { checkedShape, type ReadOptions } from '../contents.ts';
import { quote } from '../text.ts';
import { readKnownArray, readOtherArray, type ArrayReader } from './arrays.ts';
import { Deck, type DeckState, type Heading } from './deck.ts';
import { readEdits, targetOf, type Editor } from './edits.ts';
import { EclipseGrid } from './grid.ts';
import { Includes } from './includes.ts';
import {
  EDIT,
  isArray,
  isKeyword,
  isPermeability,
  LOCAL_GRID,
  NOT_APPLIED,
  OTHER_SOURCE,
  RECORD_LIST,
  SECTION,
  SETTINGS,
  WORD_RECORD,
} from './keywords.ts';
import { DeckNotes } from './notes.ts';

export interface Reader extends ArrayReader, Editor, DeckState {
  includes: Includes;
  /** How many lines have started with a name that gave nothing. */
  unused: number;
  /** The keyword that ENDFIN has yet to close. */
  localGrid?: string;
  /** The sections that describe the grid are over. */
  pastGrid?: boolean;
  finished?: boolean;
  /** END came before the sections that describe the grid were over. */
  endsEarly?: boolean;
}

/** Eclipse reads only eight letters of a keyword. */
export const LONGEST_KEYWORD = 8;
const MOST_UNUSED = 100_000;

function closeLocalGrid(reader: Reader): void {
  if (reader.localGrid) reader.notes.warn(`${reader.localGrid} has no ENDFIN: the rest of its section is skipped.`);
  reader.localGrid = undefined;
}

function startSection(name: string, reader: Reader): void {
  closeLocalGrid(reader);
  reader.section = name;
  reader.grid.box = undefined;
  reader.pastGrid ||= name === 'PROPS' || name === 'SOLUTION';
  reader.finished = name === 'SUMMARY' || name === 'SCHEDULE';
}

/** The sections after the grid's are not meant to change the permeability, though OPM lets their edits do so. */
function reportLateChange(deck: Deck, { name }: Heading, { notes, section }: Reader): void {
  const report = (what: string) => notes.warn(`${what} is not applied: it stands in the ${section} section.`);
  if (isPermeability(name) && deck.atNumbers) report(name);
  try {
    for (let items; EDIT.test(name) && (items = deck.readItems(name)).length > 0;) {
      const target = targetOf(name, items);
      if (isPermeability(target)) report(`${name} of ${quote(target)}`);
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    report(name);
  }
}

/** Passes over the data of a keyword that is known but not used. Returns whether it is one. */
function skipData(deck: Deck, heading: Heading): boolean {
  const { name } = heading;
  if (name === 'TITLE') deck.skipTitle(heading);
  else if (name === 'PYINPUT') for (let next; (next = deck.nextHeading()) && next.name !== 'PYEND';);
  else if (RECORD_LIST.test(name)) deck.skipRecords(name);
  else if (!WORD_RECORD.test(name)) return false;
  else if (!heading.ended) deck.skipRecord(name);
  return true;
}

/** A keyword that describes the main grid. Returns whether its data has been read. */
function readGridKeyword(deck: Deck, heading: Heading, mayBeRecord: boolean, reader: Reader): boolean {
  const { name, rest, ended } = heading;
  const { grid, notes } = reader;
  if (isArray(name)) return readKnownArray(deck, heading, mayBeRecord, reader);
  if (name === 'DIMENS' || name === 'SPECGRID') {
    const items = deck.readOnlyRecord(heading);
    const sides = items.slice(0, 3).map((item) => Number(item || 1));
    grid.setShape(checkedShape(sides, name), name);
    if (/^T/i.test(items[4] ?? '')) notes.warn('The radial coordinates of SPECGRID are not applied.');
  } else if (name === 'BOX') grid.box = grid.parseBox(deck.readOnlyRecord(heading), name, grid.box);
  else if (name === 'ENDBOX') grid.box = undefined;
  else if (name === 'GRIDOPTS') reader.usesMultnum = Number(deck.readOnlyRecord(heading)[1]) > 0;
  else if (name === 'GRIDUNIT')
    notes.tell(`Lengths are kept in the unit of GRIDUNIT, ${quote(deck.readOnlyRecord(heading)[0] || 'METRES')}.`);
  else if (name === 'PATHS') {
    if (ended && /^['"]/.test(rest)) deck.takeAsData(heading);
    for (let items; (items = deck.readItems(name)).length > 0;) reader.includes.addAlias(items);
  } else if (EDIT.test(name)) {
    if (ended && rest) notes.warn(`The rest of the line of ${name}, ${quote(rest)}, is ignored, as in OPM.`);
    readEdits(deck, name, reader);
  } else if (LOCAL_GRID.test(name)) reader.localGrid = name;
  else return !SETTINGS.test(name) && readOtherArray(deck, heading, reader);
  return true;
}

/** A record that starts with a keyword in quotes, or a caption such as "Copy of the base case" above the first array. */
function isText({ name, spelling, quoted, rest, ended }: Heading, { grid }: Reader): boolean {
  if (quoted) return ended && isKeyword(name) && !isArray(name);
  return grid.arrays.size === 0 && /^(Copy|Add|End|Props|Solution|Summary|Schedule)$/.test(spelling) && rest !== '';
}

function readFile(deck: Deck, reader: Reader): void {
  const { grid, notes } = reader;
  // After a keyword that is not known, a line may be one of its records.
  let mayBeRecord = false;
  for (let heading; !reader.finished && (heading = deck.nextHeading());) {
    const cut = heading.name.slice(0, LONGEST_KEYWORD);
    if (EDIT.test(cut) && !deck.atNumbers) heading.name = cut;
    const { name } = heading;
    if (isText(heading, reader)) continue;
    if (!reader.pastGrid && NOT_APPLIED.test(name)) notes.warn(`${name} is not applied.`);
    if (!reader.pastGrid && OTHER_SOURCE.test(name)) {
      notes.warn(`${name} is not applied. It may set or change the grid's arrays.`);
    }
    if (name === 'ENDINC') return notes.tell('ENDINC ends its file.');
    let isRead = true;
    if (name === 'END') {
      reader.finished = true;
      reader.endsEarly = !reader.pastGrid;
    } else if (SECTION.test(name) && !deck.atNumbers) startSection(name, reader);
    else if (reader.pastGrid) reportLateChange(deck, heading, reader);
    else if (name === 'INCLUDE')
      reader.includes.follow(deck.readOnlyRecord(heading)[0] ?? '', (text) => readFile(new Deck(text, reader), reader));
    else if (name === 'ENDFIN') reader.localGrid = undefined;
    else isRead = skipData(deck, heading) || (!reader.localGrid && readGridKeyword(deck, heading, mayBeRecord, reader));
    if (!isRead && ++reader.unused > MOST_UNUSED)
      throw new InputError(`More than ${MOST_UNUSED} lines start with a word that is not read as an Eclipse keyword`);
    mayBeRecord = !isRead;
    // The dimensions have come late: the deck is to be read again.
    reader.finished ||= grid.needsShape && grid.shape !== undefined;
  }
  if (reader.endsEarly && !deck.atEnd) notes.warn('What follows END is not read, even if END is in an included file.');
}

function readOnce(text: string, { shape, include }: ReadOptions): Reader {
  const notes = new DeckNotes();
  const grid = new EclipseGrid(notes, shape);
  const includes = new Includes(notes, include);
  const reader: Reader = { grid, notes, includes, headings: new Map(), section: 'GRID', usesMultnum: false, unused: 0 };
  const deck = new Deck(text, reader);
  if (deck.atNumbers) grid.assign('values', deck.readNumbers('the list', grid.spend, true).values);
  readFile(deck, reader);
  closeLocalGrid(reader);
  if (reader.skipping && !reader.pastGrid)
    notes.warn(`${reader.skipping} has no ENDSKIP: all that follows is skipped.`);
  return reader;
}

/** A deck that gives its dimensions only after its arrays is read again with them. */
export function readDeck(text: string, options: ReadOptions): Reader {
  const reader = readOnce(text, options);
  const { shape, needsShape } = reader.grid;
  return shape && needsShape ? readOnce(text, { ...options, shape }) : reader;
}
