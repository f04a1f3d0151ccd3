// A key is left out only if parsing puts the very same value back, so this needs no table of defaults.
import { strokeSchema } from '../../core/media/paint.ts';
import { InputError } from '../../core/shared/errors.ts';
import { parseSetup, solverSchema, type Setup } from '../setup/setup.ts';
import { isRecord } from './json.ts';

type Fields = Record<string, unknown>;

/** Drops each key, at any depth of objects, without which `parse` gives the same result. */
function prune(whole: Fields, parse: (fields: Fields) => unknown): Fields {
  const text = JSON.stringify(whole);
  const pruned = JSON.parse(text) as Fields;
  const expected = JSON.stringify(parse(pruned));
  const visit = (fields: Fields) => {
    for (const [key, value] of Object.entries(fields)) {
      fields[key] = undefined;
      if (expected !== undefined && JSON.stringify(parse(pruned)) === expected) continue;
      fields[key] = value;
      if (isRecord(value)) visit(value);
    }
  };
  visit(pruned);
  return JSON.parse(JSON.stringify(pruned)) as Fields;
}

function tryParseSetup(fields: Fields): Setup | undefined {
  try {
    return parseSetup(fields);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Each stroke without its points. Most strokes of a painting are alike. */
function strokeStyles(paint: Setup['paint']): Fields[] {
  const known = new Map<string, Fields>();
  return paint.map((stroke) => {
    const style = { ...stroke, points: undefined };
    const key = JSON.stringify(style);
    const pruned = known.get(key) ?? prune(style, (kept) => strokeSchema.safeParse({ ...kept, points: [[0, 0]] }).data);
    known.set(key, pruned);
    return pruned;
  });
}

/** The Setup less its defaults, its strokes' points and a medium of given values. */
export function withoutDefaults({ paint, solvers, medium, ...rest }: Setup): Fields {
  const outline = prune({ ...rest, medium: medium.kind === 'values' ? { kind: 'blank' } : medium }, tryParseSetup);
  if (paint.length > 0) outline.paint = strokeStyles(paint);
  if (JSON.stringify(solvers) !== JSON.stringify(parseSetup({}).solvers)) {
    outline.solvers = solvers.map((solver) => prune(solver, (kept) => solverSchema.safeParse(kept).data));
  }
  return outline;
}
