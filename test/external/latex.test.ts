// pdfLaTeX sets each table within the line of an article.
import { describe, expect, test } from 'vitest';
import { run } from '../../src/api/index.ts';
import { writeLatex } from '../../src/formats/write/latex.ts';
import { resultsForPrint } from '../../src/formats/write/result-tables.ts';
import { latexOf } from '../../src/papers/latex.ts';
import { tables } from '../../src/papers/registry.ts';
import { workspace } from '../cli/workspace.ts';

const { read, shell, write } = workspace();
const mesh = { cells: [32, 32] };
const named = (name) => ({ kind: 'schwarz', name });
const resultsOf = async (setup, options?) => writeLatex(resultsForPrint(await run(setup, options)));
const judged = (cell) => ({ ours: { value: 1.0123 * cell.printed.value }, verdict: 'agrees', draws: [] });

const sources = {
  'the default results': await resultsOf({ mesh }),
  'a flow, with errors and notes': await resultsOf(
    { mesh, medium: { kind: 'clipped', contrast: 1e8 }, boundary: { kind: 'left-to-right' }, scale: 1e-15 },
    { errors: true },
  ),
  'long and odd names': await resultsOf({
    mesh,
    maxIterations: 2,
    solvers: ['W'.repeat(60), 'GenEO, 2 layers, hybrid, [coarse] *start ≤ ∞ → α̂ 100%', '@&—…‰'.repeat(9)].map(named),
  }),
  'a study with two stubs and many columns': writeLatex({
    columns: ['solvers.0.subdomains.layers', 'method', 'status', ...Array(12).fill('effective conductivity')],
    rows: [[1e-300, 'Energy-minimising, 2 layers', '2 max-iterations, 1 rounding-limit', ...Array(12).fill(-1.5e-120)]],
    stubs: 2,
    foot: ['m'.repeat(200)],
  }),
  'the published tables': tables.map((table) => latexOf(table, table.cells.map(judged))).join('\n'),
};

describe.each([10, 11, 12])('at %i pt', (size) => {
  test.each(Object.entries(sources))('%s', (_, source) => {
    write('table.tex', source);
    write(
      'a.tex',
      String.raw`\documentclass[${size}pt]{article}\usepackage{booktabs}\begin{document}\input{table}\end{document}`,
    );
    const { status, stdout } = shell('pdflatex -interaction=nonstopmode -halt-on-error a.tex');
    expect(status, stdout).toBe(0);
    expect(read('a.log').match(/Overfull \\hbox.*/g)).toBeNull();
  });
});
