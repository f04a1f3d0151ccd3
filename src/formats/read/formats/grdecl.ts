// Eclipse GRDECL, include files and whole decks. Arrays run with i fastest, then j, then k from the top.
import { withMissing, type Format, type Variable } from '../support/contents.ts';
import { GEOMETRY, isPermeability } from '../support/eclipse/keywords.ts';
import { LONGEST_KEYWORD, readDeck, type Reader } from '../support/eclipse/reader.ts';
import { spacingOf } from '../support/eclipse/spacing.ts';
import { quote } from '../support/text.ts';

/** A closing slash after a number or on its own, or a repeat count. */
const DECK_SYNTAX = /(^|[\d*'])[ \t]{0,80}\/[ \t]*($|--)|(^|[ \t])\d{1,30}\*[-\d.]/m;
/** A keyword in capitals on a line of its own, or any name with Petrel's remark. */
const LONE_KEYWORD = /^(PERM[XYZ]|SPECGRID|DIMENS|ZCORN|ACTNUM|RUNSPEC|NOECHO)[ \t]*($|--)|^\w+[ \t]+-- Generated :/m;
/** A line of numbers with its slash, whatever follows that. Dates and fractions have a digit after the slash. */
const CLOSED_NUMBERS = /^(?:[ \t,]*[-+.\d*][-+.\d*de \t,]*|[ \t]*)\/(?![ \t]*[\d/*])/im;
/** A line that starts with a keyword in either case, or that holds only a name. */
const KEYWORD_LINE = /^[ \t]*'?((PERM\w*|PORO|SPECGRID|DIMENS|EQUALS|INCLUDE)\b|[a-z]\w*[ \t]*($|--))/im;
const INCLUDE_RECORD = /^[ \t]*INCLUDE\b.*\n(.*\n){0,8}?[ \t]*(\S+[ \t]|"[^"\n]*"|'[^'\n]*')[ \t]*\//im;

function recognises(text: string, name = ''): boolean {
  if (/\.[ct]sv$/i.test(name)) return false;
  const withoutComments = (part: string) => part.replace(/^[ \t]*(#|%|\/\/).*$/gm, '');
  const head = withoutComments(text.slice(0, 2 ** 16));
  const tail = withoutComments(text.slice(-(2 ** 12)));
  // The letters keep the ends of a cut line from passing for those of a whole one.
  const ends = `${head}x\nx${tail}`;
  if (DECK_SYNTAX.test(ends) || LONE_KEYWORD.test(ends) || INCLUDE_RECORD.test(head)) return true;
  const hasKeyword = KEYWORD_LINE.test(head) || /\.(grdecl|inc|data)$/i.test(name);
  return hasKeyword && [head, tail].some((part) => CLOSED_NUMBERS.test(part));
}

function rankOf(name: string): number {
  if (name === 'PERMX') return 0;
  if (name === 'PERMR' || name === 'PERMI') return 1;
  if (isPermeability(name)) return 2;
  return name === 'ACTNUM' ? 4 : 3;
}

/** The arrays that can be α, the likeliest first. */
function candidatesOf({ grid, headings }: Reader): [string, Float64Array][] {
  const arrays = [...grid.arrays]
    .filter(([name, values]) => !GEOMETRY.test(name) && !/^WORK\d+$/.test(name) && values.length > 0)
    .sort(([a], [b]) => rankOf(a) - rankOf(b));
  // Without the dimensions, only its length shows that an unknown keyword is an array.
  const isSure = (name: string) => !headings.has(name) || isPermeability(name);
  const cells =
    arrays.find(([name]) => isSure(name))?.[1].length ?? Math.max(...arrays.map(([, { length }]) => length));
  return arrays.filter(([name, values]) => isSure(name) || values.length === cells);
}

/** What a simulator would do differently with the cells, or has done for the deck. */
function reportCells({ grid: { arrays, copiedDown }, notes }: Reader): void {
  const active = arrays.get('ACTNUM');
  if (active?.includes(0)) notes.warn('ACTNUM is applied: inactive cells are missing.');
  if (arrays.get('PORO')?.some((porosity, cell) => porosity === 0 && active?.[cell] !== 0))
    notes.tell('Cells of zero porosity are kept, though a simulator makes them inactive.');
  for (const [name, copied] of copiedDown) {
    if (copied.includes(1)) notes.warn(`Cells without a value of ${name} take that of the top layer, as in OPM.`);
  }
}

function variablesOf(reader: Reader, note: (text: string) => void): Variable[] {
  const { grid, notes, headings, includes, failure } = reader;
  const candidates = candidatesOf(reader);
  const shown = (name: string) => (name.length > LONGEST_KEYWORD ? (headings.get(name)?.spelling ?? name) : name);
  const likeliest = candidates.at(0)?.[0] ?? '';
  if (!isPermeability(likeliest) && failure) throw failure;
  // A bare list has no name to go by.
  if (likeliest && likeliest !== 'values' && !isPermeability(likeliest)) {
    const sentences = [
      `The file has no permeability, such as PERMX: ${quote(shown(likeliest))} is used instead, unless another variable is chosen.`,
      includes.incomplete && 'An INCLUDE file that is not at hand may hold it.',
      grid.needsShape && 'A keyword that needs the dimensions may give it.',
    ];
    note(sentences.filter(Boolean).join(' '));
  }
  const spacing = spacingOf(grid, notes);
  reportCells(reader);
  const active = grid.arrays.get('ACTNUM');
  const doubt = grid.needsShape ? 'The file has keywords that cannot be applied without the dimensions' : undefined;
  return candidates.map(([name, stored]) => {
    const values = active && stored !== active ? withMissing(stored, (_, cell) => active[cell] === 0) : stored;
    return { name: shown(name), values, shape: grid.shape, spacing, doubt, firstLayer: 'top' };
  });
}

export const grdecl: Format<string> = {
  format: 'grdecl',
  label: 'Eclipse GRDECL or include file',
  extensions: ['.grdecl', '.inc', '.data'],
  recognises,
  read(text, context) {
    const reader = readDeck(text, context);
    const variables = variablesOf(reader, context.note);
    for (const note of reader.notes.all) context.note(note);
    return variables;
  },
};
