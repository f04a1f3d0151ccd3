// The papers' robustness indicators. They assume α ≥ 1, so α is measured in units of its least value.
import { distancePartition } from '../../core/decomposition/partition-of-unity.ts';
import { subdomainsOf } from '../../core/details.ts';
import { sparseFields } from '../../core/fem/fields.ts';
import type { Problem } from '../../core/fem/problem.ts';
import { rowOf, valuesOf, type Csr } from '../../core/linalg/sparse.ts';
import { centresOf, rangeAlong, type Mesh, type Place } from '../../core/mesh/mesh.ts';
import { usedFunctions } from '../../core/methods/coarse-spaces/coarse-basis.ts';
import { rangeOf } from '../../core/shared/range.ts';
import type { Steps } from '../../core/shared/steps.ts';
import { coarseBasisOf, type PreparedRun } from '../solving/solve.ts';

/** One value for each function, with the largest and where it is. */
export interface IndicatorMap {
  values: Float64Array;
  /** Their places, one after another. */
  anchors: Float64Array;
  max: number;
  worst: { at: Place; rank: number };
}

export interface Indicators {
  /** γ(α) of Graham and Scheichl: ∫ α |∇Φ|². Null without a coarse basis. */
  gammaEnergy: IndicatorMap | null;
  /** γ(α) of Van lent, Scheichl and Graham: δ² max α |∇Φ|², with δ half the width of the support. */
  gammaPointwise: IndicatorMap | null;
  /**
   * δ² max α |∇χ|² for the partition of unity χᵢ = dᵢ / Σ dₖ, where dᵢ counts element rings to the rim of subdomain i.
   * π(α) is the least such value over all partitions, so this is an upper bound. Null without overlapping subdomains.
   */
  piBound: IndicatorMap | null;
}

function mapOf(values: number[], anchors: Float64Array): IndicatorMap | null {
  if (values.length === 0) return null;
  const { max } = rangeOf(values);
  const index = Math.max(0, values.indexOf(max));
  const at: Place = [anchors[2 * index], anchors[2 * index + 1]];
  const rank = values.filter((_, k) => k < index && anchors[2 * k] === at[0] && anchors[2 * k + 1] === at[1]).length;
  return { values: Float64Array.from(values), anchors, max, worst: { at, rank } };
}

/** The width of one layer of elements. Off a grid, it is that of a square of two average triangles. */
function layerWidth({ mesh, elements }: Problem): number {
  if (mesh.grid) return Math.min(...mesh.spacing);
  let volume = 0;
  for (let element = 0; element < mesh.elementCount; element++) volume += elements.volumeOf(element);
  return Math.sqrt((2 * volume) / mesh.elementCount);
}

function halfWidthOf(mesh: Mesh, elements: Int32Array): number {
  const widths = mesh.spacing.map((unit, axis) => {
    const { min, max } = rangeAlong(mesh, elements, axis);
    return (max - min) * unit;
  });
  return Math.min(...widths) / 2;
}

/** For each function, its energy and δ² max α |∇Φ|². Without `delta`, δ is half the width of its support. */
function* measure(problem: Problem, functions: Csr, rows: number[], delta?: number) {
  const unit = rangeOf(problem.alpha).min;
  const fieldOf = sparseFields(problem);
  const energies: number[] = [];
  const slopes: number[] = [];
  for (const row of rows) {
    const { energy, energyDensity, elements } = fieldOf(rowOf(functions, row), valuesOf(functions, row));
    energies.push(energy / unit);
    slopes.push((delta ?? halfWidthOf(problem.mesh, elements)) ** 2 * (rangeOf(energyDensity).max / unit));
    yield { stage: 'Measuring the functions', fraction: energies.length / rows.length };
  }
  return { energies, slopes };
}

export function* indicators(prepared: PreparedRun): Steps<Indicators> {
  const { problem, method, arena } = prepared;
  const basis = coarseBasisOf(prepared);
  const subdomains = subdomainsOf(method.solver.details);
  const found: Indicators = { gammaEnergy: null, gammaPointwise: null, piBound: null };
  if (basis) {
    const used = usedFunctions(problem, basis.functions);
    const anchors = Float64Array.from(used.flatMap((row) => [basis.anchors[2 * row], basis.anchors[2 * row + 1]]));
    const { energies, slopes } = yield* measure(problem, basis.functions, used);
    found.gammaEnergy = mapOf(energies, anchors);
    found.gammaPointwise = mapOf(slopes, anchors);
  }
  if (subdomains) {
    const partition = distancePartition(arena, problem.mesh, subdomains.nodes);
    const delta = subdomains.overlap * layerWidth(problem);
    const { slopes } = yield* measure(problem, partition, [...partition.starts.keys()].slice(0, -1), delta);
    found.piBound = mapOf(slopes, centresOf(problem.mesh, partition));
  }
  return found;
}
