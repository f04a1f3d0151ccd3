// The loop that every solver shares: it keeps the history, decides when to stop, and says honestly why.
import type { LinearMap } from '../linalg/vectors.ts';
import type { Steps } from '../shared/steps.ts';
import { errorRule, type ErrorCheck } from './error-rule.ts';
import type { Spectrum } from './spectrum.ts';
import { hasSolved, type Status } from './status.ts';

/** Entry k belongs to iteration k, relative to the initial residual. */
export interface History {
  /** The residual that the solver updates and stops on. */
  updated: number[];
  /** f - A u, recomputed at some of the iterations. */
  true: { iterations: number[]; residuals: number[] };
}

/** One solve in progress. Residuals are Euclidean norms. */
export interface Iteration {
  initialResidual: number;
  loadNorm: number;
  /** Takes a step and returns the updated residual; or, at a breakdown, leaves the iterate alone and returns undefined. */
  step: () => number | undefined;
  /** The current iterate. The next step may overwrite it. */
  solution: () => Float64Array;
  trueResidual: () => number;
  /** The size of the rounding error in the true residual. */
  roundingLevel: () => number;
  /** As long as the solution, and free to be overwritten between steps. */
  spare: Float64Array;
  /** Goes on from the true residual, if the method's own can drift further from it than rounding x explains. */
  restart?: () => void;
  /** Starts afresh from the current iterate x, with the residual that this map gives for it. Returns its norm. */
  refine: (residualOf: LinearMap) => number;
  /** One step removes most of any error, so nothing is lost by refining after each. */
  isDirect?: boolean;
  /** The Ritz values of the steps so far, if the method has them. */
  ritz?: () => Spectrum | undefined;
  /** Steps before the first that adds a Ritz value. */
  plainSteps?: number;
  /** The system is singular, so rounding can take the iteration away again from a solution that it has neared. */
  singular?: boolean;
}

export interface Stopping {
  tolerance: number;
  maxIterations: number;
  /** If false, the true residual is computed only at the end. */
  sampled?: boolean;
  /** Without it, the residual alone decides, as in the papers. */
  checkError?: ErrorCheck;
}

export interface Outcome {
  status: Status;
  iterations: number;
  /** The step at which the residual alone would have ended the solve as a success, if there was one. */
  residualIterations: number | null;
  trueResidual: number;
  history: History;
}

/** CG's residual may grow by √κ on its way, so only growth beyond that of any matrix in doubles is divergence. */
const HOPELESS_GROWTH = 1e14;
/** On a singular system: how far above its best the residual must be, at a breakdown or without one. */
const RELAPSE = { atBreakdown: 1e2, alone: 1e10 };
/** The true residual is recomputed at every step of small problems, and less often as the cost mounts. */
const SAMPLING = { unknownsPerInterval: 20_000, longestInterval: 8, stepsPerWidening: 200 };
/** Ritz values cost the square of the step count, and are shown live up to here. */
const LIVE_RITZ_STEPS = 400;

/** The stage of the one report that follows each step but the last. */
export const ITERATING = 'Iterating';

/** The status of a solve whose updated residual has met the tolerance. All three are relative to the same norm. */
function confirm(trueResidual: number, tolerance: number, rounding: () => number): Status {
  if (trueResidual <= 10 * tolerance) return 'converged';
  return trueResidual <= 100 * rounding() ? 'rounding-limit' : 'breakdown';
}

export function* iterate(iteration: Iteration, stopping: Stopping): Steps<Outcome> {
  const { tolerance, maxIterations, sampled = true } = stopping;
  const { initialResidual, loadNorm, ritz, singular, plainSteps = 0 } = iteration;
  const judgeError = errorRule(iteration, stopping.checkError);
  let residualIterations: number | null = null;
  // A start that already solves the system leaves only rounding, which no step can reduce.
  if (initialResidual <= tolerance * loadNorm && initialResidual <= 100 * iteration.roundingLevel()) {
    const trueResidual = loadNorm && iteration.trueResidual() / loadNorm;
    const history = { updated: [trueResidual], true: { iterations: [0], residuals: [trueResidual] } };
    const status = confirm(trueResidual, tolerance, () => iteration.roundingLevel() / loadNorm);
    if (hasSolved(status)) residualIterations = 0;
    const outcome = { status, iterations: 0, residualIterations, trueResidual, history };
    let verdict = hasSolved(status) ? yield* judgeError(initialResidual) : 'give-up';
    // With no residual at all there is no step to take, and only refinement can help.
    while (verdict === 'go-on' && initialResidual === 0) verdict = yield* judgeError(0);
    if (verdict === 'accept') return outcome;
    if (verdict === 'give-up') return { ...outcome, status: 'breakdown' };
  }

  const history: History = { updated: [1], true: { iterations: [0], residuals: [1] } };
  let iterations = 0;
  const snapshot = () => ({
    history: structuredClone(history),
    spectrum: iterations <= LIVE_RITZ_STEPS ? ritz?.() : undefined,
  });
  const interval = Math.min(
    SAMPLING.longestInterval,
    Math.ceil(iteration.solution().length / SAMPLING.unknownsPerInterval),
  );
  const sample = (): number => {
    const { true: sampledSoFar } = history;
    if (sampledSoFar.iterations.at(-1) !== iterations) {
      sampledSoFar.iterations.push(iterations);
      sampledSoFar.residuals.push(Math.min(iteration.trueResidual() / initialResidual, Number.MAX_VALUE));
    }
    return sampledSoFar.residuals.at(-1) ?? 1;
  };
  const end = (status: Status): Outcome => ({
    status,
    iterations,
    residualIterations,
    trueResidual: sample(),
    history,
  });

  let latest = 1;
  let best = 1;
  let worst = 1;
  let restartedAt = Infinity;
  /** Each step adds its own rounding error, and the early ones are relative to the largest residual met. */
  const attainable = () => (iterations + 1) * (iteration.roundingLevel() / initialResidual + Number.EPSILON * worst);
  const residualStatus = () => confirm(sample(), tolerance, attainable);
  /** Starts again from the true residual, if that is still worth reducing. */
  const restarts = (status: Status): boolean => {
    if (status === 'converged' || !iteration.restart) return false;
    const trueResidual = sample();
    const canGain = trueResidual < restartedAt / 10 && trueResidual * initialResidual > iteration.roundingLevel();
    if (!canGain) return false;
    iteration.restart();
    best = restartedAt = trueResidual;
    return true;
  };

  while (iterations < maxIterations) {
    const residual = iteration.step();
    if (residual === undefined || !Number.isFinite(residual)) {
      return end(singular && latest > RELAPSE.atBreakdown * best ? 'diverged' : 'breakdown');
    }
    iterations++;
    latest = residual / initialResidual;
    best = Math.min(best, latest);
    worst = Math.max(worst, latest);
    history.updated.push(latest);
    let status: Status | undefined;
    if (latest <= tolerance && residualIterations === null) {
      status = residualStatus();
      if (!restarts(status)) {
        if (!hasSolved(status)) return end(status);
        residualIterations = iterations;
      }
    }
    if (latest <= tolerance && residualIterations !== null) {
      const verdict = yield* judgeError(residual);
      if (verdict === 'give-up') return end('breakdown');
      if (verdict === 'accept') {
        status ??= residualStatus();
        if (hasSolved(status) || !restarts(status)) return end(status);
      }
    }
    // A plain step changes the system that is iterated on, so growth counts from the last of them.
    const start = Math.max(1, history.updated[Math.min(iterations, plainSteps)]);
    if (latest > HOPELESS_GROWTH * start || (singular && latest > RELAPSE.alone * best)) return end('diverged');
    if (sampled && iterations % (interval * Math.ceil(iterations / SAMPLING.stepsPerWidening)) === 0) sample();
    yield { stage: ITERATING, fraction: Math.min(1, Math.log(best) / Math.log(tolerance)), snapshot };
  }
  return end('max-iterations');
}
