// "Why is this slow?": measures the slowest mode.
import {
  causeOf,
  interfaceCauseOf,
  repeatedCauseOf,
  type Evidence,
  type InterfaceCause,
  type InterfaceEvidence,
  type OverlapCause,
  type RepeatedCause,
  type RepeatedEvidence,
} from '../../core/analysis/causes.ts';
import { featuresUnder, medianAlpha, type Features } from '../../core/analysis/features.ts';
import { coarseFit, localPieces } from '../../core/analysis/splitting.ts';
import { tornField, tornFunction } from '../../core/analysis/torn-functions.ts';
import { subdomainsOf, tornDetailsOf } from '../../core/details.ts';
import { fieldOn, sparseFields, type NodalField } from '../../core/fem/fields.ts';
import { onAllNodes, type Problem } from '../../core/fem/problem.ts';
import { modeOf } from '../../core/krylov/lanczos.ts';
import { lastFactor } from '../../core/krylov/stationary.ts';
import { hasSolved } from '../../core/krylov/status.ts';
import { rowOf, valuesOf, type Csr } from '../../core/linalg/sparse.ts';
import { addScaled, dot, norm } from '../../core/linalg/vectors.ts';
import type { TornDetails } from '../../core/methods/substructuring/on-interface.ts';
import { averagingOf, type Averaging } from '../../core/methods/substructuring/scaling.ts';
import { withUnitPeak } from '../../core/shared/range.ts';
import { inStage, type Steps } from '../../core/shared/steps.ts';
import { coarseBasisOf, iterateQuietly, lifted, pencilOf, settledOf, type PreparedRun } from '../solving/solve.ts';
import { mode } from './spectra.ts';

interface Finding<Kind, Why> {
  kind: Kind;
  cause: Why;
  /** The features to blame. */
  features: Features | null;
  mode: NodalField;
  /** If not, κ is a lower bound and the mode is approximate. */
  settled: boolean;
}

export type OverlapDiagnosis = Finding<'overlap', OverlapCause> & Evidence;
export type InterfaceDiagnosis = Finding<'interface', InterfaceCause> &
  InterfaceEvidence & { end: 'smallest' | 'largest' };
export type RepeatedDiagnosis = Finding<'repeated', RepeatedCause> & RepeatedEvidence & { failure?: string };
export type Diagnosis = OverlapDiagnosis | InterfaceDiagnosis | RepeatedDiagnosis;

/** A slow function is flat on the features, and has its slopes in the background. */
function searchFor({ mesh, elements }: Problem, { energyDensity }: NodalField) {
  const alpha = new Float64Array(mesh.elementCount).map((_, element) => elements.alphaOf(element));
  return { mesh, alpha, background: medianAlpha(alpha, energyDensity) };
}

/** Where the function's mass α v² lies, if that is in high α. */
function homeOf(search: ReturnType<typeof searchFor>, { values }: NodalField): Features | null {
  return featuresUnder(
    search,
    search.alpha.map((value, element) => value * values[search.mesh.elementNode(element, 0)] ** 2),
  );
}

/** The energies of all the functions together, and their density on the whole mesh. */
function* jointEnergy(problem: Problem, functions: Csr) {
  const density = new Float64Array(problem.mesh.elementCount);
  const fieldOf = sparseFields(problem);
  let total = 0;
  for (let row = 0; row < functions.rows; row++) {
    const { elements, energy, energyDensity } = fieldOf(rowOf(functions, row), valuesOf(functions, row));
    total += energy;
    elements.forEach((element, k) => (density[element] += energyDensity[k]));
    yield { stage: 'Splitting the mode', fraction: row / functions.rows };
  }
  return { total, density };
}

function* overlapDiagnosis(prepared: PreparedRun): Steps<OverlapDiagnosis | null> {
  const slowest = yield* mode(prepared, {});
  const spectrum = (yield* settledOf(prepared))?.spectrum;
  if (!slowest || !spectrum) return null;
  const { problem, arena, method } = prepared;
  const subdomains = subdomainsOf(method.solver.details);
  const basis = coarseBasisOf(prepared);
  const search = { ...searchFor(problem, slowest), subdomains: subdomains?.nodes };
  const evidence: Evidence = {
    condition: spectrum.condition,
    smallest: slowest.eigenvalue,
    largest: spectrum.values[spectrum.values.length - 1],
    home: homeOf(search, slowest),
    pieces: null,
    fit: null,
  };

  if (subdomains) {
    const { total, density } = yield* jointEnergy(problem, localPieces(arena, problem, subdomains, slowest.values));
    evidence.pieces = { energy: total / slowest.energy, features: featuresUnder(search, density) };
  }
  if (basis) {
    const v = arena.f64From(Float64Array.from(problem.nodes, (node) => slowest.values[node]));
    const fit = yield* inStage('Fitting a coarse function', coarseFit(arena, problem, basis, v));
    const { energy, energyDensity } = fieldOn(problem, onAllNodes(problem, fit));
    addScaled(arena, -1, v, fit);
    evidence.fit = {
      distance: norm(arena, fit) / norm(arena, v),
      energy: energy / slowest.energy,
      features: featuresUnder(search, energyDensity),
    };
  }
  return { kind: 'overlap', ...evidence, ...causeOf(evidence), mode: slowest, settled: spectrum.kind === 'settled' };
}

/** What averaging does to the torn function that the method makes of this mode. */
function* averagingEvidence({ problem, arena }: PreparedRun, details: TornDetails, v: Float64Array) {
  const { cut, tearing, averaging, solveTorn } = details;
  const [r, mu] = [0, 1].map(() => arena.f64(v.length));
  const [w, change] = [0, 1].map(() => arena.f64(tearing.stack.size));
  tearing.operator.apply(v, r);
  solveTorn(r, w);
  const fieldOf = (torn: Float64Array) => tornField(problem, cut, tornFunction(arena, problem, tearing, torn));
  const changeBy = ({ average }: Averaging) => {
    average(w, mu);
    tearing.stack.spread(mu, change);
    addScaled(arena, -1, w, change);
    return fieldOf(change);
  };
  const own = fieldOf(w);
  const present = changeBy(averaging);
  const deluxe = changeBy(yield* averagingOf(arena, tearing, 'deluxe'));
  return {
    energy: present.energy / own.energy,
    deluxe: deluxe.energy / own.energy,
    features: featuresUnder(searchFor(problem, own), present.energyDensity),
  };
}

function* interfaceDiagnosis(prepared: PreparedRun): Steps<InterfaceDiagnosis | null> {
  const { problem, method, arena } = prepared;
  const settled = yield* settledOf(prepared);
  const pencil = pencilOf(prepared);
  if (!settled || !pencil) return null;
  const { values, condition, kind } = settled.spectrum;
  const smallest = values[0];
  const largest = values[values.length - 1];
  const torn = tornDetailsOf(method.solver.details);
  const modeAt = (eigenvalue: number) => modeOf(arena, pencil, settled.lanczos, eigenvalue);
  const top = torn && (yield* modeAt(largest));
  const averaging = top ? yield* averagingEvidence(prepared, torn, top) : null;
  const loose = torn && !torn.level ? torn.cut.held.filter((isHeld) => !isHeld).length : 0;
  const evidence = { condition, smallest, largest, loose, averaging };
  const cause = interfaceCauseOf(evidence);
  // Open levels slow the iteration from below, unless the averaging does more harm from above.
  const end = !top || (cause === 'unbalanced' && smallest * largest < 1) ? 'smallest' : 'largest';
  const v = top && end === 'largest' ? top : yield* modeAt(smallest);
  const slowest = fieldOn(problem, withUnitPeak(lifted(prepared, v)));
  const blamed = averaging ? averaging.features : homeOf(searchFor(problem, slowest), slowest);
  const features = cause === 'healthy' || cause === 'unbalanced' ? null : blamed;
  return { kind: 'interface', ...evidence, cause, end, features, mode: slowest, settled: kind === 'settled' };
}

/** The changes of the last steps are all but a multiple of the error that is left. */
function* repeatedDiagnosis(prepared: PreparedRun): Steps<RepeatedDiagnosis> {
  const { problem, method, arena } = prepared;
  const iteration = method.solver.begin(arena);
  const outcome = yield* iterateQuietly(prepared, arena, iteration);
  const [first, second] = [0, 1].map(() => {
    const change = arena.f64From(iteration.solution());
    iteration.step();
    addScaled(arena, -1, iteration.solution(), change);
    return change;
  });
  const evidence = {
    steps: hasSolved(outcome.status) ? outcome.iterations : null,
    factor: lastFactor(outcome.history),
    alternates: dot(arena, first, second) < -0.5 * norm(arena, first) * norm(arena, second),
  };
  const cause = repeatedCauseOf(evidence);
  const lingering = fieldOn(problem, withUnitPeak(onAllNodes(problem, first)));
  const features = cause === 'creeping' ? homeOf(searchFor(problem, lingering), lingering) : null;
  const { failure } = method.solver.repeats ?? {};
  return { kind: 'repeated', ...evidence, cause, features, mode: lingering, settled: true, failure };
}

/** Null for a method that has no real spectrum and repeats no step, or if rounding hides its spectrum. */
export function diagnosis(prepared: PreparedRun): Steps<Diagnosis | null> {
  const { repeats, reduced } = prepared.method.solver;
  return (repeats ? repeatedDiagnosis : reduced ? interfaceDiagnosis : overlapDiagnosis)(prepared);
}
