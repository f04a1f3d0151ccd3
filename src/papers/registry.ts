import { InputError } from '../core/shared/errors.ts';
import type { Paper, PaperTable } from './cells/table.ts';
import { aarnesHou } from './texts/aarnes-hou.ts';
import { grahamScheichl } from './texts/graham-scheichl.ts';
import { krausLymbery } from './texts/kraus-lymbery.ts';
import { slides } from './texts/slides.ts';
import { vanLent } from './texts/van-lent.ts';

export const papers: Paper[] = [grahamScheichl, vanLent, slides, aarnesHou, krausLymbery];

export const tables: PaperTable[] = papers.flatMap((paper) => paper.tables);

export const paperOf = (table: PaperTable): Paper => papers.find((paper) => paper.tables.includes(table)) ?? papers[0];

export const titleOf = (table: PaperTable): string => `${paperOf(table).authors}, ${table.label}`;

/** By the id of one table, the id of one text, or "all". */
export function findTables(name: string): PaperTable[] {
  const id = name.toLowerCase();
  const found = id === 'all' ? tables : tables.filter((table) => table.id === id || paperOf(table).id === id);
  if (found.length > 0) return found;
  const texts = papers.map((paper) => paper.id).join(', ');
  throw new InputError(`There is no table "${name}". Give a table such as ${tables[0].id}, a text (${texts}) or all`);
}
