import { escapeLatex } from '../formats/write/latex-text.ts';
import { writeLatex } from '../formats/write/latex.ts';
import type { PaperTable } from './cells/table.ts';
import { titleOf } from './registry.ts';
import { notesOn, sideBySide, type Judgements } from './report.ts';

/** A published table beside ours. */
export function latexOf(table: PaperTable, judgements: Judgements): string {
  const comments = [`${titleOf(table)}: printed / ours.`, table.caption, ...notesOn(table, judgements)];
  const heading = (group?: string) => (group ? `\\noindent ${escapeLatex(group)}\\par\\nopagebreak\\smallskip\n` : '');
  const blocks = sideBySide(table, judgements).map(({ group, block }) => heading(group) + writeLatex(block));
  return [comments.map((line) => `% ${line}\n`).join(''), blocks.join('\n\\bigskip\n')].join('\n');
}
