// The notes of a study's runs, each said once.
import { explainBracket } from '../setup/flow.ts';
import type { Outcome, Plan } from './plan.ts';
import type { Group } from './summary.ts';

const notesIn = (outcome: Outcome) => ('notes' in outcome ? outcome.notes : []);

export const notesOf = ({ runs }: Group): string[] => [...new Set(runs.flatMap(({ outcome }) => notesIn(outcome)))];

/** Why the bounds on k lie far apart, with the values at which they do on some seed. */
function bracketLines(groups: Group[][], write: (value: number) => string): string[] {
  const wide = groups
    .flat()
    .flatMap(({ runs }) => runs)
    .flatMap(({ value, outcome }) => {
      const words = 'flow' in outcome && outcome.flow && explainBracket(outcome.flow);
      return words ? { value, words } : [];
    });
  const values = [...new Set(wide.map(({ value }) => write(value)))];
  const at = values.length < groups.length ? ` at ${values.join(', ')}` : '';
  return wide.slice(0, 1).map(({ words }) => `Note${at}: ${words}`);
}

/** A note without its figures, which change from seed to seed. */
const wordingOf = (note: string) => note.replace(/\d+(?:[.,]\d+)*(?:e[+-]?\d+)?/g, '#');

/** The runs of one group whose notes have one wording. The first one's note stands for them all. */
interface Remark {
  group: Group;
  note: string;
  count: number;
  varies: boolean;
}

function remarksOn(group: Group): Remark[] {
  const remarks = new Map<string, Remark>();
  for (const { outcome } of group.runs) {
    const wordings = notesIn(outcome).map(wordingOf);
    notesIn(outcome).forEach((note, k) => {
      // One run may have several notes of one wording.
      const key = `${wordings.slice(0, k).filter((other) => other === wordings[k]).length} ${wordings[k]}`;
      const remark = remarks.get(key) ?? { group, note, count: 0, varies: false };
      remarks.set(key, { ...remark, count: remark.count + 1, varies: remark.varies || note !== remark.note });
    });
  }
  return [...remarks.values()];
}

function shareOf(remarks: Remark[]): string {
  const count = remarks.reduce((sum, remark) => sum + remark.count, 0);
  const runs = remarks.reduce((sum, { group }) => sum + group.runs.length, 0);
  if (remarks.some(({ varies }) => varies)) return ` (${count} of ${runs} runs; the figures are the first one’s)`;
  return count < runs ? ` (${count} of ${runs} runs)` : '';
}

/** Each note with the methods and the values that it is about, unless it is about all, and on how many seeds. */
export function noteLines(plan: Plan, groups: Group[][], write: (value: number) => string): string[] {
  const noted = new Map<string, Remark[]>();
  for (const remark of groups.flat().flatMap(remarksOn)) {
    noted.set(remark.note, [...(noted.get(remark.note) ?? []), remark]);
  }
  const lines = [...noted].flatMap(([note, remarks]) => {
    // Methods share a line only if the note holds for them at the same values.
    const byValues = new Map<string, Remark[]>();
    for (const method of plan.names.keys()) {
      const own = remarks.filter(({ group }) => group.method === method);
      const values = own.map(({ group }) => write(group.value)).join(', ');
      if (own.length > 0) byValues.set(values, [...(byValues.get(values) ?? []), ...own]);
    }
    return [...byValues].map(([values, shared]) => {
      const methods = [...new Set(shared.map(({ group }) => plan.names[group.method]))];
      const on = methods.length < plan.names.length ? ` on ${methods.join(' and ')}` : '';
      const at = shared.length < methods.length * plan.values.length ? ` at ${values}` : '';
      return `Note${on}${at}${shareOf(shared)}: ${note}`;
    });
  });
  return [...lines, ...bracketLines(groups, write)];
}
