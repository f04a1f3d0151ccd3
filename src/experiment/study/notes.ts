// The notes of a study's runs, each said once.
import { explainBracket } from '../flow.ts';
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

/** Each note with the methods and the values that it is about, unless it is about all, and on how many seeds. */
export function noteLines(plan: Plan, groups: Group[][], write: (value: number) => string): string[] {
  const noted = new Map<string, Group[]>();
  for (const group of groups.flat()) {
    for (const note of notesOf(group)) noted.set(note, [...(noted.get(note) ?? []), group]);
  }
  const lines = [...noted].flatMap(([note, where]) => {
    // Methods share a line only if the note holds for them at the same values.
    const byValues = new Map<string, Group[]>();
    for (const method of plan.names.keys()) {
      const own = where.filter((group) => group.method === method);
      const values = own.map(({ value }) => write(value)).join(', ');
      if (own.length > 0) byValues.set(values, [...(byValues.get(values) ?? []), ...own]);
    }
    return [...byValues].map(([values, shared]) => {
      const methods = [...new Set(shared.map(({ method }) => plan.names[method]))];
      const runs = shared.flatMap((group) => group.runs);
      const count = runs.filter(({ outcome }) => notesIn(outcome).includes(note)).length;
      const on = methods.length < plan.names.length ? ` on ${methods.join(' and ')}` : '';
      const at = shared.length < methods.length * plan.values.length ? ` at ${values}` : '';
      const share = count < runs.length ? ` (${count} of ${runs.length} runs)` : '';
      return `Note${on}${at}${share}: ${note}`;
    });
  });
  return [...lines, ...bracketLines(groups, write)];
}
