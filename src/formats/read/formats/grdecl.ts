// Eclipse GRDECL, include files and whole decks. Arrays run with i fastest, then j, then k from the top.
import { InputError } from '../../../core/errors.ts';
import {
  checkedShape,
  likeliestFirst,
  product,
  statisticsOf,
  withMissing,
  type Format,
  type ReadContext,
  type Triple,
} from '../contents.ts';
import { createBudget, type Budget } from '../limits.ts';
import { Deck } from '../support/eclipse-deck.ts';
import { EclipseGrid, EDITS } from '../support/eclipse-grid.ts';
import { decodeText, quote } from '../text.ts';

const PROPERTY = /^(PERM[XYZRIJK]{0,2}|PORO|NTG|ACTNUM|[A-Z]{3}NUM|SWAT|THCONR|MULT[XYZ]-?|D[XYZ])$/;
const GEOMETRY = /^(COORD|ZCORN|TOPS|D[XYZ]V?)$/;
const STRUCTURE = /^(DIMENS|SPECGRID|BOX|INCLUDE)$/;
/** These change the field or the flow in a simulator. */
const NOT_APPLIED =
  /^(MULT(FLT|REG[TP]|IREG|[XYZ]-?)|(EQUAL|ADD|COPY)REG|COPYBOX|OPERATER?|TRAN[XYZ]|(EDIT)?NNC|NTG|MINPVV?|MINPORV|PINCH|CARFIN|RADIAL|IMPORT|GDFILE)$/;
/** Lists of records, which may start with an array's name and so look like its keyword. */
const RECORDS = /^(MULT(FLT|REG[TP]|IREG)|(EQUAL|ADD|COPY)REG|COPYBOX|OPERATER?|(EDIT)?NNC|FAULTS)$/;
/** What follows these is not about the grid. */
const LATER_SECTION = /^(PROPS|SOLUTION|SUMMARY|SCHEDULE|END)$/;
const MOST_INCLUDES = 1000;
const MAX_DEPTH = 16;

const isEdit = (keyword: string) => Object.hasOwn(EDITS, keyword);
const isKnown = (keyword: string) => [PROPERTY, GEOMETRY, STRUCTURE].some((pattern) => pattern.test(keyword));

interface Reader extends ReadContext {
  grid: EclipseGrid;
  geometry: Map<string, Float64Array>;
  includes: number;
  spendIncluded: Budget;
}

function readInclude(path: string, depth: number, reader: Reader): void {
  if (depth >= MAX_DEPTH || ++reader.includes > MOST_INCLUDES)
    throw new InputError(`There are too many INCLUDE files at ${quote(path)}: one may include itself`);
  const bytes = reader.include?.(path);
  if (!bytes) return reader.note(`INCLUDE ${quote(path)} is not applied: that file is not at hand.`);
  reader.spendIncluded(bytes.length, 'With its INCLUDE files, the file');
  reader.note(`INCLUDE ${quote(path)} is applied.`);
  readDeck(new Deck(decodeText(bytes)), depth + 1, reader);
}

function readEdits(deck: Deck, keyword: string, grid: EclipseGrid): void {
  // A record without a box keeps that of the record before.
  let { box } = grid;
  for (let items; (items = deck.readItems(keyword)).length > 0;) {
    box = grid.parseBox(items.slice(2), keyword) ?? box;
    grid.edit(keyword, items, box);
  }
}

/** Any keyword may hold an array. One that is not known to is kept if it has the size of the others. */
function readOther(deck: Deck, keyword: string, { grid, note }: Reader): void {
  let values: Float64Array;
  try {
    values = deck.readNumbers(keyword, grid.spend);
  } catch (error) {
    if (error instanceof InputError && !/truncated|too large/.test(error.message))
      return note(`${keyword} is skipped: it is not an array of numbers.`);
    throw error;
  }
  const cells = grid.shape ? product(grid.shape) : grid.arrays.values().next().value?.length;
  if (grid.box) note(`${keyword} within a BOX is skipped.`);
  else if (values.length === (cells ?? values.length) && values.length > 1) grid.assign(keyword, values);
}

function readDeck(deck: Deck, depth: number, reader: Reader): void {
  const { grid, geometry, note } = reader;
  const skipTo = (end: string) => {
    for (let keyword; (keyword = deck.nextKeyword(isKnown)) && keyword !== end;);
  };
  for (let keyword; (keyword = deck.nextKeyword(isKnown)) && !LATER_SECTION.test(keyword);) {
    if (NOT_APPLIED.test(keyword)) note(`${keyword} is not applied.`);
    if (keyword === 'DIMENS' || keyword === 'SPECGRID') {
      grid.shape = checkedShape(
        deck
          .readItems(keyword)
          .slice(0, 3)
          .map((item) => Number(item || 1)),
        keyword,
      );
      grid.box = undefined;
    } else if (keyword === 'BOX') grid.box = grid.parseBox(deck.readItems(keyword), keyword);
    else if (keyword === 'ENDBOX') grid.box = undefined;
    else if (keyword === 'INCLUDE') readInclude(deck.readItems(keyword)[0] ?? '', depth, reader);
    else if (keyword === 'TITLE') deck.advance();
    else if (keyword === 'SKIP') skipTo('ENDSKIP');
    else if (keyword === 'CARFIN') skipTo('ENDFIN');
    else if (RECORDS.test(keyword)) while (deck.readItems(keyword).length > 0);
    else if (isEdit(keyword)) readEdits(deck, keyword, grid);
    else if (GEOMETRY.test(keyword)) geometry.set(keyword, deck.readNumbers(keyword, grid.spend));
    else if (PROPERTY.test(keyword)) grid.assign(keyword, deck.readNumbers(keyword, grid.spend));
    else if (deck.atNumbers && !/DIMS$|^(MAP|START|COORDSYS|PINCH|GDORIENT|GRIDFILE|RPT)/.test(keyword))
      readOther(deck, keyword, reader);
  }
}

/** The mean sides of the cells, from DX, DY and DZ or from the corner points. */
function spacingOf({ grid: { shape, arrays }, geometry, note }: Reader): Partial<Triple> {
  const mean = (values: Float64Array) => values.reduce((sum, value) => sum + value, 0) / values.length;
  const [pillars, depths] = [geometry.get('COORD'), geometry.get('ZCORN')];
  if (pillars && shape) {
    note('The corner-point geometry is not applied: the mesh is uniform, with about the mean cell size.');
    const [nx, ny, nz] = shape;
    const distance = (pillar: number) =>
      Math.hypot(pillars[6 * pillar] - pillars[0], pillars[6 * pillar + 1] - pillars[1]);
    const height = depths && mean(depths.subarray(-4 * nx * ny)) - mean(depths.subarray(0, 4 * nx * ny));
    return [distance(nx) / nx, distance(ny * (nx + 1)) / ny, height && Math.abs(height) / nz];
  }
  const [dx, dy, dz] = ['DX', 'DY', 'DZ'].map((name) => {
    const sides = arrays.get(name) ?? geometry.get(name) ?? geometry.get(`${name}V`);
    if (!sides) return undefined;
    const { min, max } = statisticsOf(sides);
    if (min >= max) return min;
    note(`${name} varies from ${min} to ${max}; the mesh is uniform, with its mean.`);
    return mean(sides.filter(Number.isFinite));
  });
  return [dx, dy, dz];
}

export const grdecl: Format<string> = {
  format: 'grdecl',
  label: 'Eclipse GRDECL or include file',
  extensions: ['.grdecl', '.inc', '.data'],
  recognises: (text, name = '') =>
    !/\.[ct]sv$/i.test(name) &&
    // A closing slash after a number or on its own, a repeat count, or a keyword in capitals on a line of its own.
    /(^|[\d*'])[ \t]{0,80}\/[ \t]*($|--)|(^|[ \t])\d{1,30}\*[-\d.]|^(PERM[XYZ]|SPECGRID|DIMENS|ZCORN|ACTNUM)[ \t]*$/m.test(
      `${text.slice(0, 2 ** 16)}x\nx${text.slice(-(2 ** 12))}`.replace(/^[ \t]*(#|%|\/\/).*$/gm, ''),
    ),
  read(text, context) {
    const grid = new EclipseGrid(context.note);
    const reader: Reader = { ...context, grid, geometry: new Map(), includes: 0, spendIncluded: createBudget() };
    const deck = new Deck(text);
    grid.shape = context.shape;
    if (deck.atNumbers) grid.assign('values', deck.readNumbers('the list', grid.spend, true));
    readDeck(deck, 0, reader);

    const { shape, arrays, needsShape } = grid;
    const spacing = spacingOf(reader);
    const active = arrays.get('ACTNUM');
    if (active?.includes(0)) context.note('ACTNUM is applied: inactive cells are missing.');
    const doubt = needsShape ? 'The file has keywords that cannot be applied without the dimensions' : undefined;
    const order = (name: string) => (name === 'PERMX' ? 0 : name === 'ACTNUM' ? 2 : 1);
    const variables = [...arrays]
      .filter(([name, values]) => !GEOMETRY.test(name) && values.length > 0)
      .sort(([a], [b]) => order(a) - order(b))
      .map(([name, stored]) => {
        const values = active && stored !== active ? withMissing(stored, (_, cell) => active[cell] === 0) : stored;
        const fits = shape && product(shape) === values.length;
        return { name, values, shape: fits ? shape : undefined, spacing, doubt, firstLayer: 'top' as const };
      });
    return likeliestFirst(variables);
  },
};
