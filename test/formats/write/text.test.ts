// The binary writers are checked with SciPy and meshio in test/external.
import { strFromU8 } from 'fflate';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { parseSetup } from '../../../src/experiment/setup/setup.ts';
import { writeCsv } from '../../../src/formats/write/csv.ts';
import { escapeLatex } from '../../../src/formats/write/latex-text.ts';
import { writeLatex } from '../../../src/formats/write/latex.ts';
import { writeSparseMarket } from '../../../src/formats/write/matrix-market.ts';
import { writeSetupJson } from '../../../src/formats/write/setup-json.ts';

const throughCsv = (cell) => Papa.parse(writeCsv({ columns: [cell, 'b'], rows: [[cell, 1]] }), { delimiter: ',' }).data;

const attacks = ['=1+1', '+1', '-1+A1', '@SUM(A1)', ' =1', '＝1', '\0=1', '\u200b=1'];

test.each(attacks)('CSV disarms %j', (text) => {
  const [header, row] = throughCsv(text);
  expect([header[0], row[0]]).toEqual([`'${text}`, `'${text}`]);
});

test.each([',', ';', '\t'])('no cell is a formula when CSV is split at %j', (delimiter) => {
  const names = ['', 'a;', 'a\t', 'a\n', '\t', '\r', '=1\n', 'a;"', 'a",'].flatMap((lead) =>
    attacks.map((attack) => `${lead}${attack};\t\n`),
  );
  const text = writeCsv({ columns: ['a', 'b'], rows: names.map((name) => [1, name]) });
  const cells = Papa.parse(text.replaceAll(/\r\n?/g, '\n'), { delimiter }).data.flat();
  expect(cells.length).toBeGreaterThan(names.length);
  expect(cells.filter((cell) => /^[\s\p{C}]*[=+\-@＝]/u.test(cell))).toEqual([]);
});

test.each(['a,=1', 'a;b', 'a\nb', 'a",=1', 'κ', -1e-300, 0.1 + 0.2])('CSV keeps %j as one cell', (cell) => {
  expect(throughCsv(cell)[1]).toEqual([String(cell), '1']);
});

test('LaTeX prints text as text', () => {
  expect(escapeLatex('\\input{a}% $b_c^d & #~\n')).toBe(
    String.raw`\textbackslash{}input\{a\}\% \$b\_c\textasciicircum{}d \& \#\textasciitilde{} `,
  );
  expect(escapeLatex('κ<10⁻⁶')).toBe(String.raw`\(\kappa\)\(<\)10\({}^{-6}\)`);
  expect(escapeLatex('Mu\u0308ller 漢字')).toBe(
    String.raw`Müller \ifdefined\Umathcode 漢\else?\fi{}\ifdefined\Umathcode 字\else?\fi{}`,
  );
  expect(escapeLatex('\ufffd\ud800')).toBe('??');
  expect(writeLatex({ columns: ['a', 'b', 'c'], rows: [['[x]', 1.234e-7, null]] })).toContain(
    String.raw`{[}x] & \(1.23 \times 10^{-7}\) & -- \\`,
  );
});

test('Matrix Market counts from 1 and passes over empty rows', () => {
  const text = strFromU8(writeSparseMarket({ columns: 3, starts: [0, 0, 1, 1, 2], indices: [2, 0] }, 'a\nb'));
  expect(text).toBe('%%MatrixMarket matrix coordinate pattern general\n% a b\n4 3 2\n2 3\n4 1\n');
});

test('a setup file reads back exactly', () => {
  const values = Array.from({ length: 100 }, (_, k) => Math.exp(k / 7) * 1e-15);
  const paint = [{ points: values.map((_, k) => [k % 10, 3]) }];
  const setup = parseSetup({ title: '"\n\\', mesh: { cells: [10, 10] }, medium: { kind: 'values', values }, paint });
  expect(JSON.parse(writeSetupJson(setup))).toEqual(setup);
});
