// Sets a table within the line of an article, with no package but booktabs.
import { escapeLatex } from './latex-text.ts';
import { showCell, type Cell, type Table } from './table.ts';

// Lengths are in em of the 10 pt font. In \small, an article's line holds 35.6 or more at 10, 11 and 12 pt.
const LINE = 35;
const GAP = 0.9;

/** Computer Modern's widths, rounded up. */
const WIDTHS: [characters: RegExp, width: number][] = [
  [/[il.,:;'!|[\]]/, 0.28],
  [/[fj -]/, 0.34],
  [/[Irst()]/, 0.4],
  [/[cez]/, 0.45],
  [/[\dago/*]/, 0.5],
  [/[⁰¹²³⁴-⁹₀-₉]/, 0.46],
  [/[mw%#]/, 0.84],
  [/[a-z]/, 0.56],
  [/[A-LN-VX-Z=+×−✓≈≠]/, 0.84],
];

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const greatest = (values: number[]) => values.reduce((most, value) => Math.max(most, value), 0);
const widthOf = (text: string) =>
  sum(Array.from(text, (character) => WIDTHS.find(([characters]) => characters.test(character))?.[1] ?? 1.2));

/** Breaks at spaces, and inside a word that is longer than a line. */
function wrap(text: string, width: number): string[] {
  const lines = [''];
  for (const word of text.normalize('NFC').trim().split(/\s+/)) {
    (widthOf(word) > width ? Array.from(word) : [word]).forEach((piece, k) => {
      const last = lines.length - 1;
      const longer = lines[last] + (lines[last] && k === 0 ? ' ' : '') + piece;
      if (widthOf(longer) <= width) lines[last] = longer;
      else lines.push(piece);
    });
  }
  return lines;
}

interface Box {
  code: string;
  width: number;
}

function textBox(text: string, width: number, baseline: 't' | 'b', alignment: string): Box {
  const lines = wrap(text, width);
  const code = lines.map(escapeLatex).join(' \\\\ ');
  return {
    code: lines.length > 1 ? `\\begin{tabular}[${baseline}]{@{}${alignment}@{}}${code}\\end{tabular}` : code,
    width: greatest(lines.map(widthOf)),
  };
}

function numberBox(value: number | null): Box {
  if (value === null || Number.isNaN(value)) return { code: '--', width: 0.5 };
  const [digits, exponent] = showCell(value).split('e');
  const measure = (text: string) => widthOf(text.replace('-', '−'));
  return {
    code: `\\(${digits.replace('Infinity', '\\infty')}${exponent ? ` \\times 10^{${exponent}}` : ''}\\)`,
    width: measure(digits) + (exponent ? 2.3 + 0.82 * measure(exponent) : 0),
  };
}

interface SetColumn {
  alignment: string;
  /** The heading, then the rows. */
  cells: string[];
  /** With the gap that follows. */
  width: number;
}

/** The heading takes several lines before it widens the column. */
function setColumn(heading: string, cells: Cell[], widest: number): SetColumn {
  const alignment = cells.some((cell) => typeof cell === 'number') ? 'r' : 'l';
  const boxes = cells.map((cell) =>
    typeof cell === 'string' ? textBox(cell, widest, 't', alignment) : numberBox(cell),
  );
  const needs = [...boxes.map(({ width }) => width), ...heading.split(' ').map(widthOf), widthOf(heading) / 2.5];
  boxes.unshift(textBox(heading, Math.min(greatest(needs), widest), 'b', alignment));
  return { alignment, cells: boxes.map(({ code }) => code), width: greatest(boxes.map(({ width }) => width)) + GAP };
}

const spanOf = (columns: SetColumn[]) => sum(columns.map(({ width }) => width));

function fill(columns: SetColumn[], room: number): SetColumn[][] {
  const parts: SetColumn[][] = [[]];
  for (const column of columns) {
    const last = parts[parts.length - 1];
    if (last.length === 0 || spanOf(last) + column.width <= room) last.push(column);
    else parts.push([column]);
  }
  return parts;
}

/** The fewest parts that fit, as even as they can be. */
function divide(columns: SetColumn[], room: number): SetColumn[][] {
  const count = fill(columns, room).length;
  let even = Math.min(room, spanOf(columns) / count);
  while (fill(columns, even).length > count) even = Math.min(room, even + 0.25);
  return fill(columns, even);
}

function tabular(columns: SetColumn[], foot: string[]): string {
  const [head, ...rows] = columns[0].cells.map(
    (_, row) => `  ${columns.map(({ cells }) => cells[row]).join(' & ')} \\\\`,
  );
  const paragraph = `@{}p{${Math.max(20, Math.floor(spanOf(columns) - GAP))}em}@{}`;
  return [
    `\\noindent\\begin{tabular}{@{}${columns.map(({ alignment }) => alignment).join('')}@{}}`,
    '  \\toprule',
    head,
    '  \\midrule',
    ...rows,
    '  \\bottomrule',
    ...foot.map((text) => {
      const words = text.split(' ').map((word) => wrap(word, 18).map(escapeLatex).join('\\allowbreak{}'));
      return `  \\multicolumn{${columns.length}}{${paragraph}}{\\footnotesize\\raggedright ${words.join(' ')}} \\\\`;
    }),
    '\\end{tabular}',
  ].join('\n');
}

/** A `tabular` in the style of booktabs. Columns that do not fit go on in another below it, after the same stubs. */
export function writeLatex({ columns, rows, foot = [], stubs = 1 }: Table): string {
  const widest = Math.min(16, (LINE + GAP) / (stubs + 1) - GAP);
  const set = columns.map((heading, k) =>
    setColumn(
      heading,
      rows.map((row) => row[k]),
      widest,
    ),
  );
  const repeated = set.slice(0, stubs);
  const parts = divide(set.slice(stubs), LINE + GAP - spanOf(repeated));
  return [
    '% Needs \\usepackage{booktabs}',
    `\\begingroup\\small\\setlength{\\tabcolsep}{${GAP / 2}em}%`,
    parts
      .map((part, k) => tabular([...repeated, ...part], k === parts.length - 1 ? foot : []))
      .join('\\par\\bigskip\n') + '%',
    '\\endgroup\n',
  ].join('\n');
}
