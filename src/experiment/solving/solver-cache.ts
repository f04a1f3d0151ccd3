// Keeps the last problem and the solvers prepared for it, so that looking at a result does not compute it again.
import { methodOf } from '../../core/catalogue.ts';
import type { MethodDetails } from '../../core/details.ts';
import { floatingNote } from '../../core/fem/floating.ts';
import { assemble, type Problem } from '../../core/fem/problem.ts';
import type { SettledSpectrum } from '../../core/krylov/lanczos.ts';
import type { CoarseBasis } from '../../core/methods/coarse-spaces/coarse-basis.ts';
import { contextOf } from '../../core/methods/context.ts';
import type { Solver } from '../../core/methods/method.ts';
import type { Arena } from '../../core/runtime/arena.ts';
import type { Runtime } from '../../core/runtime/machine.ts';
import { InputError } from '../../core/shared/errors.ts';
import type { Steps } from '../../core/shared/steps.ts';
import { canvasKey, methodKey, problemKey } from '../setup/keys.ts';
import { buildCanvas, buildMedium } from '../setup/medium.ts';
import { refusalOf } from '../setup/methods.ts';
import { driveOf } from '../setup/problem-data.ts';
import { geometryOf, type Setup, type SolverSpec } from '../setup/setup.ts';

/** Earlier solvers are kept only while the heap holds less than this, and less than a third of what it can. */
const KEPT_BYTES = 128 * 2 ** 20;

export interface PreparedMethod {
  /** Released when the method is forgotten. */
  arena: Arena;
  solver: Solver<MethodDetails>;
  notes: string[];
  setupSeconds: number;
  /** Results that are costly to find again. The solution is of the run with these stopping rules. */
  memory: { solution?: { stopping: string; values: Float64Array }; settled?: SettledSpectrum; basis?: CoarseBasis };
}

interface Assembled {
  key: string;
  arena: Arena;
  problem: Problem;
  notes: string[];
  methods: Map<string, PreparedMethod>;
}

export class SolverCache {
  private readonly runtime: Runtime;
  private canvas?: { key: string; value: ReturnType<typeof buildCanvas> };
  private assembled?: Assembled;
  /** Belongs to a solver whose preparation has not finished, and may have been abandoned. */
  private unfinished?: Arena;

  constructor(runtime: Runtime) {
    this.runtime = runtime;
  }

  *prepare(setup: Setup, spec: SolverSpec): Steps<{ problem: Problem; method: PreparedMethod }> {
    const refusal = refusalOf(setup, spec);
    if (refusal) throw new InputError(refusal);
    this.tidy();
    const { arena: parent, problem, notes: mediumNotes, methods } = yield* this.assemble(setup);
    const key = methodKey(spec);
    const known = methods.get(key);
    if (known) return { problem, method: known };

    const { heap } = this.runtime;
    for (const [oldKey, { arena }] of methods) {
      if (heap.bytesInUse < Math.min(KEPT_BYTES, heap.reserved / 3) && methods.size < 8) break;
      arena.release();
      methods.delete(oldKey);
    }
    const arena = (this.unfinished = parent.child());
    const notes = [...mediumNotes];
    const started = performance.now();
    const solver = yield* methodOf(spec).prepare(
      spec,
      contextOf(arena, problem, (text) => void notes.push(text)),
    );
    const method = { arena, solver, notes, setupSeconds: (performance.now() - started) / 1000, memory: {} };
    this.unfinished = undefined;
    methods.set(key, method);
    return { problem, method };
  }

  /** The problem alone, for what needs no method. */
  *problemOf(setup: Setup): Steps<Problem> {
    this.tidy();
    return (yield* this.assemble(setup)).problem;
  }

  /** Frees what an abandoned preparation left. */
  tidy(): void {
    this.unfinished?.release();
    this.unfinished = undefined;
  }

  clear(): void {
    this.runtime.arena.release();
    this.assembled = this.unfinished = this.canvas = undefined;
  }

  private *assemble(setup: Setup): Steps<Assembled> {
    const key = problemKey(setup);
    if (this.assembled?.key === key) return this.assembled;
    this.assembled?.arena.release();
    this.assembled = undefined;

    yield { stage: 'Building the medium' };
    if (this.canvas?.key !== canvasKey(setup)) this.canvas = { key: canvasKey(setup), value: buildCanvas(setup) };
    const { alpha, anisotropy, notes } = buildMedium(setup, this.canvas.value);
    yield { stage: 'Assembling' };
    const arena = (this.unfinished = this.runtime.arena.child());
    const keepNeumann = setup.solvers.some((solver) => methodOf(solver).requires.includes('problem'));
    const data = { ...geometryOf(setup), ...driveOf(setup), alpha, anisotropy };
    const problem = assemble(arena, data, keepNeumann);
    if (problem.floating) notes.push(floatingNote(problem.floating));
    this.unfinished = undefined;
    this.assembled = { key, arena, problem, notes, methods: new Map() };
    return this.assembled;
  }
}
