// What can be said of a Setup's methods without running them.
import { methodOf } from '../../core/catalogue.ts';
import { conditionsOf } from '../../core/fem/boundaries.ts';
import { freeNodes } from '../../core/fem/conditions.ts';
import { proportionsOf } from '../../core/mesh/geometry.ts';
import { refusalOn } from '../../core/methods/method.ts';
import { MEMORY_LIMIT } from '../../core/runtime/machine.ts';
import { geometryOf, gridGeometryOf, type Setup, type SolverSpec } from './setup.ts';

export const unknownsOf = (setup: Setup): number =>
  freeNodes(gridGeometryOf(setup).grid, conditionsOf(setup.boundary)).count;

/** The method's own name, and then the words that tell its variants apart. */
export const titleOf = (solver: SolverSpec): string[] => methodOf(solver).title?.(solver) ?? [methodOf(solver).label];

/** The words for the settings that have an effect on this method, by option. */
export function settingsOf(solver: SolverSpec): Map<string, string> {
  const words = Object.entries(methodOf(solver).settings?.(solver) ?? {});
  return new Map(words.flatMap(([key, word]) => (word === undefined ? [] : [[key, word]])));
}

/** The settings that are not the same in all the methods that have them. */
export function differingSettings(specs: readonly SolverSpec[]): Set<string> {
  const words = specs.flatMap((solver) => [...settingsOf(solver)]);
  // The tolerance is relative to the start's residual, so the start also matters beside a solver that offers no choice.
  if (specs.some((solver) => !('start' in solver))) words.push(['start', 'zero start']);
  const last = new Map(words);
  return new Set(words.filter(([key, word]) => last.get(key) !== word).map(([key]) => key));
}

/** The user's name for each method, or else its own name with whatever differs from the others. */
export function methodNames(setup: Pick<Setup, 'solvers'>): string[] {
  const titles = setup.solvers.map(titleOf);
  const differing = differingSettings(setup.solvers);
  const names = setup.solvers.map((solver, index) => {
    if (solver.name?.trim()) return solver.name;
    const title = titles[index];
    const namesakes = titles.filter((other) => other[0] === title[0]);
    const variant = title.filter((word, k) => k === 0 || namesakes.some((other) => other[k] !== word));
    const settings = [...settingsOf(solver)].flatMap(([key, word]) => (differing.has(key) ? word : []));
    return [...variant, ...settings].join(', ');
  });
  const taken = new Set<string>();
  return names.map((name) => {
    let unique = name;
    for (let count = 2; taken.has(unique); count++) unique = `${name} (${count})`;
    taken.add(unique);
    return unique;
  });
}

/** The threshold below which local eigenvalues give coarse functions, if the method has one. */
export function thresholdOf(solver: SolverSpec): number | undefined {
  if ('primal' in solver) return solver.primal === 'adaptive' ? solver.threshold : undefined;
  const space = solver.kind === 'schwarz' ? solver.coarseSpace : undefined;
  return space?.kind === 'geneo' || space?.kind === 'agdsw' ? space.threshold : undefined;
}

/** Undefined if the method has none. */
export function withThreshold(solver: SolverSpec, threshold: number): SolverSpec | undefined {
  if (thresholdOf(solver) === undefined) return undefined;
  return (
    solver.kind === 'schwarz'
      ? { ...solver, coarseSpace: { ...solver.coarseSpace, threshold } }
      : { ...solver, threshold }
  ) as SolverSpec;
}

/** The method repeats a step of subdomain solves, with no Krylov method. */
export const isRepeated = (solver: SolverSpec): boolean =>
  solver.kind === 'dirichlet-neumann' || (solver.kind === 'schwarz' && solver.acceleration === 'none');

/** It is a classical iteration on two strips side by side, with one factor for each wave. The additive one has two. */
export function isOnTwoStrips({ mesh, coarseMesh: { ratio, shape } }: Setup, solver: SolverSpec): boolean {
  const [nx, ny] = mesh.cells;
  if (!isRepeated(solver) || Math.ceil(nx / ratio) !== 2) return false;
  if (solver.kind !== 'schwarz') return true;
  const { coarseSpace, subdomains, localSolves } = solver;
  const isOneRow = ny < ratio || (ny === ratio && shape === 'squares');
  return isOneRow && coarseSpace.kind === 'none' && subdomains.kind === 'extended-cells' && localSolves !== 'additive';
}

/** The two matrices, the five-point copy, the load and the numbering. */
const PROBLEM_BYTES = { p1: 170, q1: 245 };

/** An estimate of the peak memory of one solve. */
export function bytesFor(setup: Setup, solver: SolverSpec): number {
  // A turned tensor gives triangles nearly the couplings of bilinear elements.
  const bilinear = setup.mesh.element === 'q1' || setup.direction !== undefined;
  const proportions = { ...proportionsOf(geometryOf(setup)), bilinear };
  return (
    proportions.nodes * (PROBLEM_BYTES[bilinear ? 'q1' : 'p1'] + methodOf(solver).bytesPerNode(solver, proportions))
  );
}

const gigabytes = (bytes: number) => `${(bytes / 2 ** 30).toFixed(1)} GB`;

/** Why this solver cannot run on this Setup, if it cannot. */
export function refusalOf(setup: Setup, solver: SolverSpec): string | undefined {
  const refusal = refusalOn(geometryOf(setup), methodOf(solver), solver);
  if (refusal) return refusal;
  const bytes = bytesFor(setup, solver);
  if (bytes <= MEMORY_LIMIT) return undefined;
  return (
    `This method would need about ${gigabytes(bytes)} of memory on a ${setup.mesh.cells.join(' x ')} mesh, ` +
    `and WebAssembly can address ${gigabytes(MEMORY_LIMIT)}`
  );
}
