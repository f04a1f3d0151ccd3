import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/core/shared/errors.ts';
import { samples } from './eclipse-fixtures.ts';
import { bytesOf, first, read, VALUES } from './fixtures.ts';

const GRID = 'DIMENS\n2 2 1 /\n';
const LAYERS = 'DIMENS\n2 1 3 /\n';
const PERMX = 'PERMX\n1 2 3 4 /\n';
const DECK = GRID + PERMX;
const DOUBLE = 'MULTIPLY\nPERMX 2 /\n/\n';
const [PLAIN, DOUBLED] = [1, 2].map((factor) => [1, 2, 3, 4].map((value) => factor * value));

const withFiles = (files) => ({ include: (path) => (path in files ? bytesOf(files[path]) : undefined) });
const valuesOf = async (text, options = {}) => (await first(text, options)).values;
const notesOf = async (text, options = {}) => (await read(text, options)).notes.join('\n');
const namesOf = async (text) => (await read(text)).variables.map(({ name }) => name);

test.each(samples)('$label', async ({ bytes }) => {
  expect(await first(bytes)).toMatchObject({ shape: [3, 2, 1], values: VALUES });
});

describe('keywords', () => {
  test.each([
    ['words after the name', `${GRID}PERMX along x, mD/ft\n1 2 3 4 /`],
    ['a number and words after the name', `${GRID}PERMX 2 rows\n1 2 3 4 /`],
    ['a number after the name', `${GRID}PERMX 1998\n1 2 3 4 /`],
    ['data that starts after the name', `${GRID}PERMX 1 2\n3 4 /`],
    ['records on the line of the name', 'DIMENS 2 2 1 /\nBOX 1 2 1 2 1 1\n/\nPERMX 1 2 3 4 /'],
    ['words after DIMENS', `DIMENS 2 x 2 / plane\n2 2 1 /\n${PERMX}`],
    ['a name in quotes', `${GRID}'permx '\n1 2 3 4 /`],
    ['commas', `${GRID}PERMX,\n1,2,,\n,3 ,4,/`],
    ['a line of text that starts with the name', `PERMX of the upper zone\n${DECK}`],
    ['a title that is a keyword', `TITLE\nSKIP\n${DECK}`],
    ['a title after a blank line', `TITLE\n\nEnd point test\n${DECK}`],
    ['a title on the line of TITLE', `TITLE a test\n${DECK}`],
    ['an empty title', `TITLE\n\n${DECK}`],
    ['names in a report', `${DECK}RPTGRID\nPERMX\nDX\n/\nRPTINIT\nPERMX 1 /`],
    ['names in the records of an unknown keyword', `${DECK}NEWEDIT\nPERMX 2 1 /\n'PERMX' X /\n'END' 1 /\n/`],
    ['faults named like keywords', `${GRID}FAULTS\nEND 1 1 1 1 1 1 X /\n/\nMULTFLT\nF* 0 /\n/\n${PERMX}`],
    ['a list without its last slash', `${GRID}MULTFLT\nF 0 /\n${PERMX}`],
    ['a caption', `Copy of the base case\nSummary of the field\n${DECK}`],
    ['words as a record on the line of the name', `${GRID}GRIDUNIT METRES MAP /\n${PERMX}`],
    ['an aquifer', `${DECK}AQUNUM\n1 1 1 1 100 10 0.2 5 /\n/`],
    ['a local grid', `${DECK}REFINE\nL /\nSPECGRID\n1 1 1 /\nPERMX\n9 /\n${DOUBLE}ENDFIN`],
    ['dimensions after the box', `PERMX\n1 2 0 0 /\nBOX\n1 2 2 2 1 1 /\nPERMX\n3 4 /\nENDBOX\n${GRID}`],
    ['SKIP100', `${DECK}SKIP100 for now\n${DOUBLE}ENDSKIP`],
    ['SKIP within a record', `${GRID}PERMX\n1 2\nskip\n9 /\nendskip\n3 4 /`],
  ])('%s', async (_, text) => expect(await first(text)).toMatchObject({ shape: [2, 2, 1], values: PLAIN }));

  test.each([
    ['SKIP300', `SKIP300\n${DOUBLE}ENDSKIP`],
    ['the end of a box at a section', `BOX\n6*1 /\nEDIT\n${DOUBLE}`],
    ['a keyword of more than eight letters', 'MULTIPLYING\nPERMX 2 /\n/'],
    ['the radial name of an array', 'multiply by two\npermr 2 /\n/'],
  ])('%s', async (_, text) => expect(await valuesOf(DECK + text)).toEqual(DOUBLED));

  test('names of any length are variables, with a permeability first', async () => {
    const arrays = ['Porosity_total', 'Regions', '3D_facies', 'Permeability X', 'Permeability Z', 'PERMI'];
    const text = arrays.map((name) => `${name} -- Generated\n-- Property name: a/b\n1 2 3 4\n/\n`).join('');
    const names = ['PERMI', 'Permeability', 'Permeability Z', 'Porosity_total', 'REGIONS', '3D_facies'];
    expect(await namesOf(GRID + text)).toEqual(names);
    expect(await namesOf(`NEWSIZES\n1 2 /\n${text}`)).toEqual(names);
  });

  test('a long name takes boxes and edits', async () => {
    const text = 'Permeability\n1 2 1 1 /\nBOX\n1 2 2 2 1 1 /\nPermeability\n2 3 /\nADD\nPermeability 1 /\n/';
    expect(await valuesOf(GRID + text)).toEqual(PLAIN);
  });
});

test('endless unknown keywords are refused', async () => {
  await expect(read(DECK + 'A\n'.repeat(200_000))).rejects.toThrow(/More than 100000 lines/);
});

describe('recognition', () => {
  test.each([
    'permx  mD\n1 2\n3 4 / the end',
    'Permeability\n1. 2. 3. 4./',
    'PERMX,\n1,2,3,4,/',
    'KLOGH\n1 2\n3 4\n/ end',
    'include\nperm.inc / the field',
  ])('deck %#', async (text) => {
    const contents = await read(text, withFiles({ 'perm.inc': PERMX }));
    expect([contents.format, [...contents.variables[0].values]]).toEqual(['grdecl', PLAIN]);
  });

  test('a deck with a long header', async () => {
    const text = `${'-- a long header\n'.repeat(5000)}Perm\n1 2 3 4\n/ end`;
    expect((await read(text, { name: 'field.inc' })).format).toBe('grdecl');
  });

  test.each(['PERMX in mD/ft\n1 2\n3 4', 'Perm of layer 1 / top\n1 2\n3 4', 'perm\n1/2/2020 x\n1 2\n3 4'])(
    'table %#',
    async (text) => expect((await read(text, { name: 'field.data' })).format).toBe('text'),
  );
});

describe('edits', () => {
  test.each([
    ['BOX\n6*1 /\nBOX\n6* /\nMULTIPLY\nPERMX 9 /\n/', [9, 2, 3, 4]],
    ['BOX\n6*1 /\nMULTIPLY\nPERMX 9 2 2 /\n/', [1, 18, 3, 36]],
    ['FLUXNUM\n1 2 2 1 /\nMULTNUM\n1 1 2 2 /\nMULTIREG\nPERMX 10 2 /\n/\nADDREG\nPERMX 1 2 M /\n/', [1, 20, 31, 5]],
    ['OPERNUM\n1 2 2 1 /\nOPERATER\nPERMX 2 MULTP PERMX 2 2 /\n/', [1, 8, 18, 4]],
    ['OPERATE\nWORK1 6* SLOG PERMX 1 1 /\nPERMX 6* LOG10 WORK1 /\n/', [2, 3, 4, 5]],
    ['OPERATE\nPERMX 6* LOGE PERMX /\n/', PLAIN.map(Math.log)],
    ['COPYBOX\nPERMX 1 2 1 1 1 1 1 2 2 2 1 1 /\n/', [1, 2, 1, 2]],
  ])('%j', async (text, values) => expect(await valuesOf(DECK + text)).toEqual(values));

  test.each([
    ['BOX\n1 1 1 2 1 1 /\nDX\n2*1 /\nBOX\n2 2 1 2 1 1 /\nDX\n2*5 /', [3, undefined, undefined]],
    ['DX\n4*2 /\nCOPY\nDX DY /\n/\nMULTIPLY\nDY 3 /\n/\nEQUALS\nDZ 1 /\n/\nADD\nDZ 2 1 1 /\n/', [2, 6, 2]],
    ['DXV\n1 3 /\nDYV\n1 3 /\nMULTIPLY\nDX 3 1 1 /\nDY 3 1 2 2 2 /\n/', [3, 5, undefined]],
  ])('cell sizes from %j', async (text, spacing) => expect((await first(DECK + text)).spacing).toEqual(spacing));

  test('a cell without a size takes that of the cell above', async () => {
    const text = `${LAYERS}PERMX\n6*1 /\nDZ\n1 1 4 4 /\nEQUALS\nDX 1 4* 1 1 /\nDX 7 4* 2 2 /\n/`;
    expect((await first(text)).spacing).toEqual([5, undefined, 3]);
  });
});

describe('the top layer', () => {
  const TOP = 'BOX\n1 2 1 1 1 1 /\n';
  const ONLY_TOP = [1, 2, NaN, NaN, NaN, NaN];

  test.each([
    [`${TOP}PERMX\n1 2 /`, [1, 2, 1, 2, 1, 2]],
    [`${TOP}PERMZ\n1 2 /\nMULTIPLY\nPERMZ 3 /\n/`, [3, 6, 1, 2, 1, 2]],
    ['PERMX\n1 2 5 3* /', [1, 2, 5, 2, 1, 2]],
    ['PERMY\n1 2 4* /', ONLY_TOP],
    [`${TOP}THCONR\n1 2 /`, ONLY_TOP],
    ['EQUALS\nPERMX 1 6*1 /\nPERMX 2 2 2 4*1 /\n/', ONLY_TOP],
  ])('%j', async (text, values) => expect(await valuesOf(LAYERS + text)).toEqual(values));

  test('a copy is reported only if it lasts', async () => {
    const text = `${LAYERS}${TOP}PERMX\n1 2 /\nBOX\n1 2 1 1 2 2 /\nPERMX\n3 4 /\n`;
    expect(await notesOf(text)).toContain('take that of the top layer');
    expect(await notesOf(`${text}EQUALS\nPERMX 5 4* 3 3 /\n/`)).not.toContain('top layer');
  });
});

describe('included files', () => {
  const INCLUDE = "INCLUDE\n'a/b.inc' /\n";

  test.each([
    ['ENDINC', INCLUDE + DOUBLE, { 'a/b.inc': `${PERMX}ENDINC\n${DOUBLE}` }, DOUBLED],
    ['END', INCLUDE + DOUBLE, { 'a/b.inc': `${PERMX}END` }, PLAIN],
    ['PROPS', INCLUDE + DOUBLE, { 'a/b.inc': `${PERMX}PROPS` }, PLAIN],
    ['an open SKIP', `${INCLUDE}${DOUBLE}ENDSKIP\n${DOUBLE}`, { 'a/b.inc': `${PERMX}SKIP` }, DOUBLED],
    ['PATHS', "PATHS\n'D' 'a' /\n'D' 'c' /\n/\nINCLUDE\n'$D\\b.inc' /", { 'a/b.inc': PERMX }, PLAIN],
    ['a path without quotes', 'INCLUDE\n./a/b.inc /', { 'a/b.inc': PERMX }, PLAIN],
    ['a path from the main deck', INCLUDE, { 'a/b.inc': 'INCLUDE\nc /', c: PERMX, 'a/c': PERMX + DOUBLE }, PLAIN],
    ['a path from the including file', INCLUDE, { 'a/b.inc': 'INCLUDE\nc /', 'a/c': PERMX }, PLAIN],
  ])('%s', async (_, text, files, values) => expect(await valuesOf(GRID + text, withFiles(files))).toEqual(values));

  test('one file that answers to two paths is reported', async () => {
    const bytes = bytesOf(DOUBLE);
    const notes = await notesOf(`${DECK}${INCLUDE}INCLUDE\n'c/b.inc' /`, { include: () => bytes });
    expect(notes).toContain('One file is read for both INCLUDE "a/b.inc" and "c/b.inc"');
  });

  test('a fault names its file', async () => {
    const reading = read(GRID + INCLUDE, withFiles({ 'a/b.inc': 'PERMX\n1 2 ? 4 /' }));
    await expect(reading).rejects.toThrow('Line 2: "?" is not a number (in INCLUDE "a/b.inc")');
  });
});

describe('notes', () => {
  test.each([
    [`${GRID}PORO\n4*.2 /`, /^The file has no permeability.*"PORO" is used instead[^.]*\.$/],
    [`${GRID}PORO\n4*.2 /\nINCLUDE\nk /\n${DOUBLE}`, /no permeability.*not at hand may hold it/],
    [`${DECK}INCLUDE\n'$A/k' /`, /PATHS does not define its alias. It may set or change the permeability/],
    ['PORO\n4*.2 /\nEQUALS\nPERMX 1 /\n/', /no permeability.*needs the dimensions may give it/],
    [`${DECK}${PERMX}`, /PERMX is given more than once/],
    [`${DECK}EDIT\nPERMX\n4*9 /`, /PERMX in the EDIT section is skipped/],
    [`${DECK}PROPS\n${DOUBLE}`, /MULTIPLY of "PERMX" is not applied: it stands in the PROPS section/],
    [`${DECK}EQUALS\nMULTZ 0 /\nTRANX 0 /\n/`, /^MULTZ is not applied.\nTRANX is not applied.$/],
    [`${DECK}EQUALS PERMX 5 /\n/`, /rest of the line of EQUALS/],
    [`${DECK}SKIP\n${DOUBLE}`, /SKIP has no ENDSKIP/],
    [`${DECK}CARFIN\nL 6*1 /\n${DOUBLE}`, /CARFIN has no ENDFIN/],
    [`${DECK}End of the field\n${DOUBLE}`, /What follows END is not read/],
    [`${DECK}Perm_vertical\n1 2 3 /`, /"Perm_vertical" is skipped.*3 values/],
    ['PERMX\n1 2 /\n3 4 /', /numbers after the closing \/ of PERMX/],
    ['PERMX\n1,5 2,5 /', /"1,5" is two/],
  ])('%j', async (text, note) => expect(await notesOf(text)).toMatch(note));

  test('a plain deck has none', async () => expect(await notesOf(`RUNSPEC\n${GRID}GRID\n${PERMX}END`)).toBe(''));

  test('a doubt is not crowded out', async () => {
    const records = Array.from({ length: 60 }, (_, k) => `A${k} 1 /\n`).join('');
    expect(await notesOf(`${DECK}EQUALS\n${records}/\nINCLUDE\nk /`)).toMatch(/^INCLUDE "k" is not applied/);
  });
});

test.each([
  [`${GRID}PORO\n4*.2 /\nPermeability\n1 2 3 /`, /PERMEABILITY has 3 values, but the grid has 4 cells/],
  [`${GRID}PORO\n4*.2 /\nPermeability\n1 2 3`, /truncated/],
  [`${GRID}PERMX\n1,5 2,5 3,5 4,5 /`, /a comma separates values/],
  [`${LAYERS}PERMX\n1 2 /`, /declares 6 values, but there are 2/],
  [`${DECK}DIMENS\n3 2 1 /`, /DIMENS after PERMX declares 6 values/],
  [`${DECK}OPERATE\nPERMX 6* ROOT PERMX /\n/`, /no operation "ROOT"/],
  [`${DECK}COPYBOX\nPERMX 6*1 1 2 4*1 /\n/`, /1 × 1 × 1 box onto a 2 × 1 × 1 box/],
  ['DIMENS\n9999 9999 9999 /\nBOX\n6*1 /\nDX\n1 /', /too large/],
])('%j is refused', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
  await expect(read(text)).rejects.toBeInstanceOf(InputError);
});
