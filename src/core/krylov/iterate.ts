// The loop that every solver shares: it keeps the history, decides when to stop, and says honestly why.
import type { Steps } from '../steps.ts';
import type { Spectrum } from './spectrum.ts';
import type { Status } from './status.ts';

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
  /** Goes on from the true residual, if the method's own can drift further from it than rounding x explains. */
  restart?: () => void;
  /** The Ritz values of the steps so far, if the method has them. */
  ritz?: () => Spectrum | undefined;
  /** The system is singular, so rounding can take the iteration away again from a solution that it has neared. */
  singular?: boolean;
}

export interface Stopping {
  tolerance: number;
  maxIterations: number;
  /** If false, the true residual is computed only at the end. */
  sampled?: boolean;
}

export interface Outcome {
  status: Status;
  iterations: number;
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

/** The status of a solve whose updated residual has met the tolerance. All three are relative to the same norm. */
function confirm(trueResidual: number, tolerance: number, rounding: number): Status {
  if (trueResidual <= 10 * tolerance) return 'converged';
  return trueResidual <= 100 * rounding ? 'rounding-limit' : 'breakdown';
}

export function* iterate(iteration: Iteration, { tolerance, maxIterations, sampled = true }: Stopping): Steps<Outcome> {
  const { initialResidual, loadNorm, ritz, singular } = iteration;
  // A start that already solves the system leaves only rounding, which no step can reduce.
  if (initialResidual <= tolerance * loadNorm && initialResidual <= 100 * iteration.roundingLevel()) {
    const trueResidual = loadNorm && iteration.trueResidual() / loadNorm;
    const history = { updated: [trueResidual], true: { iterations: [0], residuals: [trueResidual] } };
    const status = confirm(trueResidual, tolerance, iteration.roundingLevel() / loadNorm);
    return { status, iterations: 0, trueResidual, history };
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
  const sample = () => {
    if (history.true.iterations.at(-1) === iterations) return;
    history.true.iterations.push(iterations);
    history.true.residuals.push(Math.min(iteration.trueResidual() / initialResidual, Number.MAX_VALUE));
  };
  const end = (judge: (trueResidual: number) => Status): Outcome => {
    sample();
    const trueResidual = history.true.residuals.at(-1) ?? 1;
    return { status: judge(trueResidual), iterations, trueResidual, history };
  };
  // Each step adds its own rounding error, and the early ones are relative to the largest residual met.
  const attainable = () => (iterations + 1) * (iteration.roundingLevel() / initialResidual + Number.EPSILON * worst);

  let [latest, best, worst, restartedAt] = [1, 1, 1, Infinity];
  while (iterations < maxIterations) {
    const residual = iteration.step();
    if (residual === undefined || !Number.isFinite(residual)) {
      return end(() => (singular && latest > RELAPSE.atBreakdown * best ? 'diverged' : 'breakdown'));
    }
    iterations++;
    latest = residual / initialResidual;
    [best, worst] = [Math.min(best, latest), Math.max(worst, latest)];
    history.updated.push(latest);
    if (latest <= tolerance) {
      const outcome = end((trueResidual) => confirm(trueResidual, tolerance, attainable()));
      const canGain =
        outcome.status !== 'converged' &&
        outcome.trueResidual < restartedAt / 10 &&
        outcome.trueResidual * initialResidual > iteration.roundingLevel();
      if (!iteration.restart || !canGain) return outcome;
      iteration.restart();
      best = restartedAt = outcome.trueResidual;
    }
    if (latest > HOPELESS_GROWTH || (singular && latest > RELAPSE.alone * best)) return end(() => 'diverged');
    if (sampled && iterations % (interval * Math.ceil(iterations / SAMPLING.stepsPerWidening)) === 0) sample();
    yield { stage: 'Iterating', fraction: Math.log(best) / Math.log(tolerance), snapshot };
  }
  return end(() => 'max-iterations');
}
