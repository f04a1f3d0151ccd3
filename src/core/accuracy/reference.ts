// The accurate solution of a problem, which every method on it is measured against.
import { centre, meanOf, type Floating } from '../fem/floating.ts';
import { groundingOf } from '../fem/grounding.ts';
import { inletAndOutlet, isPlainFlow } from '../fem/plain-flow.ts';
import type { Problem } from '../fem/problem.ts';
import type { Arena } from '../runtime/arena.ts';
import { OutOfMemory } from '../shared/errors.ts';
import { largestSize } from '../shared/range.ts';
import { inStage, type Steps } from '../shared/steps.ts';
import { solveAccurately, type AccurateSolution } from './accurate-solve.ts';

export interface Reference extends AccurateSolution {
  /** max |u|, the fixed values included. */
  largest: number;
  /** In plain flow, 1 - u by a solve of its own. It keeps its digits beside the inlet, where u is all but 1. */
  complement?: Float64Array;
  /** If the problem floats, `values` is one of its solutions, and all measures are of those with mean zero. */
  floating?: Floating;
}

/** Why there is no reference. */
export type Lack = 'precision' | 'memory';

/** A reference that is less sure than this share of max |u| is none. */
const LEAST_ACCURACY = 1e-6;

function* findReference(arena: Arena, problem: Problem): Steps<Reference | Lack> {
  const {
    system: { matrix, load },
    floating,
  } = problem;
  const fixedSize = largestSize([...problem.fixed.values()]);
  if (fixedSize === 0 && largestSize(load) === 0) return { values: load.slice(), uncertainty: 0, largest: 0, floating };
  const network = { matrix, grounding: groundingOf(arena, problem) };
  const loads = isPlainFlow(problem) ? [load, inletAndOutlet(arena, problem).outlet] : [load];
  const solutions = yield* solveAccurately(arena, network, loads);
  if (!solutions) return 'precision';
  const [{ values }] = solutions;
  const uncertainty = solutions[0].uncertainty * (floating ? 2 : 1);
  const largest = Math.max(largestSize(floating ? centre(floating, values.slice()) : values), fixedSize);
  if (!(uncertainty <= LEAST_ACCURACY * largest)) return 'precision';
  return { values, uncertainty, largest, complement: solutions.at(1)?.values, floating };
}

const references = new WeakMap<Problem, Reference | Lack>();

/** Found once for each problem. A lack of memory is not remembered, as the next method may leave more. */
export function* referenceOf(arena: Arena, problem: Problem): Steps<Reference | Lack> {
  const known = references.get(problem);
  if (known) return known;
  const scratch = arena.child();
  try {
    const found = yield* inStage('Solving accurately', findReference(scratch, problem));
    references.set(problem, found);
    return found;
  } catch (error) {
    if (error instanceof OutOfMemory) return 'memory';
    throw error;
  } finally {
    scratch.release();
  }
}

export const LACK_REASONS: Record<Lack, string> = {
  precision: 'this problem is beyond double precision, so no accurate solution can be found',
  memory: 'there is not enough memory to find an accurate solution',
};

/** Where u is zero, as in tests from a random start, errors are measured against the start's largest value instead. */
export const scaledTo = (reference: Reference, startSize: number): Reference =>
  reference.largest > 0 ? reference : { ...reference, largest: startSize };

/** max |x - u| / max |u|. */
export function maximumError({ values, largest, floating }: Reference, x: Float64Array): number {
  const shift = floating ? meanOf(floating, x) - meanOf(floating, values) : 0;
  let error = 0;
  for (let k = 0; k < x.length; k++) error = Math.max(error, Math.abs(x[k] - values[k] - shift));
  return error === 0 ? 0 : error / largest;
}
