// Changes to a slow method. Each is tried on the problem, and offered only if it helps.
import type { Cause } from '../../core/analysis/causes.ts';
import { methodOf } from '../../core/catalogue.ts';
import { hasSolved } from '../../core/krylov/status.ts';
import { contextOf } from '../../core/methods/context.ts';
import type { Arena } from '../../core/runtime/arena.ts';
import { InputError } from '../../core/shared/errors.ts';
import { inStage, type Steps } from '../../core/shared/steps.ts';
import { refusalOf } from '../setup/methods.ts';
import { solverSchema, type SolverSpec } from '../setup/setup.ts';
import { iterateQuietly, settledOf, type PreparedRun } from '../solving/solve.ts';

/** A remedy must divide κ by at least this. */
const LEAST_GAIN = 1.5;

interface Candidate {
  label: string;
  solver: SolverSpec;
}

export interface Remedy extends Candidate {
  condition: number;
  iterations: number;
}

/** The changes that address a cause, the simplest first. */
function candidatesFor(cause: Cause, spec: SolverSpec, ratio: number): Candidate[] {
  if (cause === 'healthy') return [];
  const base = spec.kind === 'schwarz' ? { ...spec, name: undefined } : undefined;
  const changed = (label: string, change: object) => [
    { label, solver: solverSchema.parse({ kind: 'schwarz', ...base, ...change }) },
  ];
  const space = (label: string, coarseSpace: object) => changed(label, { coarseSpace });
  const linear = space('Linear coarse space', { kind: 'linear' });
  const multiscale = space('Multiscale coarse space', { kind: 'multiscale', edges: 'oscillatory' });
  const minimising = space('Energy-minimising space', { kind: 'energy-minimising' });
  const geneo = space('GenEO coarse space', { kind: 'geneo' });
  const pieces = base && 'layers' in base.subdomains ? base.subdomains : undefined;
  const layers = (word: string, count: number) =>
    changed(`${word} overlap: ${count} layer${count === 1 ? '' : 's'}`, { subdomains: { ...pieces, layers: count } });
  const now = pieces?.layers ?? 0;
  // Overlap much beyond a coarse cell costs more than it gains.
  const wider = pieces ? [2 * now, 4 * now].filter((count) => count <= ratio).flatMap((n) => layers('More', n)) : [];
  return {
    'no-coarse-space': [...linear, ...multiscale, ...minimising, ...geneo],
    'cut-feature': [...wider, ...geneo, ...minimising],
    'not-flat': [...multiscale, ...minimising, ...geneo],
    'weak-levels': [...wider, ...minimising, ...geneo],
    crowded: now > 1 ? layers('Less', Math.ceil(now / 4)) : [],
    unexplained: space('Schwarz with GenEO', { kind: 'geneo' }),
  }[cause].filter(({ solver }) => JSON.stringify(solver) !== JSON.stringify(base));
}

function* trial(prepared: PreparedRun, arena: Arena, spec: SolverSpec) {
  const solver = yield* methodOf(spec).prepare(
    spec,
    contextOf(arena, prepared.problem, () => {}),
  );
  const { status, iterations } = yield* iterateQuietly(prepared, arena, solver.begin(arena));
  if (!hasSolved(status)) return undefined;
  const settled = yield* settledOf({ ...prepared, arena, method: { ...prepared.method, solver, memory: {} } });
  // A lower bound on κ proves no gain.
  return settled?.spectrum.kind === 'settled' ? { iterations, condition: settled.spectrum.condition } : undefined;
}

/** Those that lower κ and take no more iterations, the fewest iterations first. */
export function* remedies(prepared: PreparedRun, { cause }: { cause: Cause }): Steps<Remedy[]> {
  const { setup, solverIndex, method } = prepared;
  const before = (yield* settledOf(prepared))?.spectrum.condition ?? 0;
  const { iterations } = yield* iterateQuietly(prepared, prepared.arena, method.solver.begin(prepared.arena));
  const found: Remedy[] = [];
  for (const candidate of candidatesFor(cause, setup.solvers[solverIndex], setup.coarseMesh.ratio)) {
    if (refusalOf(setup, candidate.solver)) continue;
    const arena = prepared.arena.child();
    try {
      const after = yield* inStage(`Trying: ${candidate.label}`, trial(prepared, arena, candidate.solver));
      const helps = after && LEAST_GAIN * after.condition <= before && after.iterations <= iterations;
      if (helps) found.push({ ...candidate, ...after });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    arena.release();
  }
  return found.sort((a, b) => a.iterations - b.iterations);
}
