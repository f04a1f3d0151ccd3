// "Why is this slow?": measures the slowest mode.
import { causeOf, type Cause, type Evidence } from '../../core/analysis/causes.ts';
import { featuresUnder, medianAlpha, type Features } from '../../core/analysis/features.ts';
import { coarseFit, localPieces } from '../../core/analysis/splitting.ts';
import { subdomainsOf } from '../../core/details.ts';
import { fieldOn, sparseFields } from '../../core/fem/fields.ts';
import { onAllNodes, type Problem } from '../../core/fem/problem.ts';
import { rowOf, valuesOf, type Csr } from '../../core/linalg/sparse.ts';
import { addScaled, norm } from '../../core/linalg/vectors.ts';
import { inStage, type Steps } from '../../core/shared/steps.ts';
import { coarseBasisOf, settledOf, type PreparedRun } from '../solving/solve.ts';
import { mode, type ModePicture } from './spectra.ts';

export interface Diagnosis extends Evidence {
  cause: Cause;
  /** The features to blame. */
  features: Features | null;
  mode: ModePicture;
  /** If not, κ is a lower bound and the mode is approximate. */
  settled: boolean;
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

/** Null for a method that has no real spectrum, or if rounding hides it. */
export function* diagnosis(prepared: PreparedRun): Steps<Diagnosis | null> {
  const slowest = yield* mode(prepared, {});
  const spectrum = (yield* settledOf(prepared))?.spectrum;
  if (!slowest || !spectrum) return null;
  const { problem, arena, method } = prepared;
  const { mesh } = problem;
  const subdomains = subdomainsOf(method.solver.details);
  const basis = coarseBasisOf(prepared);
  const alpha = new Float64Array(mesh.elementCount).map((_, element) => problem.elements.alphaOf(element));
  // A slow mode is flat on the features, and has its slopes in the background.
  const search = { mesh, alpha, background: medianAlpha(alpha, slowest.energyDensity), subdomains: subdomains?.nodes };
  const mass = alpha.map((value, element) => value * slowest.values[mesh.elementNode(element, 0)] ** 2);
  const evidence: Evidence = {
    condition: spectrum.condition,
    smallest: slowest.eigenvalue,
    largest: spectrum.values[spectrum.values.length - 1],
    home: featuresUnder(search, mass),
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
  return { ...evidence, ...causeOf(evidence), mode: slowest, settled: spectrum.kind === 'settled' };
}
