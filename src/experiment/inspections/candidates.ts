// The changes to a method that address the cause of its slowness, the simplest first.
import type { Cause } from '../../core/analysis/causes.ts';
import { clamp } from '../../core/shared/range.ts';
import { methodKey } from '../setup/keys.ts';
import { solverSchema, type SolverSpec } from '../setup/setup.ts';

export interface Candidate {
  label: string;
  solver: SolverSpec;
}

interface Situation {
  cause: Cause;
  ratio: number;
  /** What a step multiplies the residual by. */
  factor: number;
}

const candidate = (label: string, solver: object): Candidate => ({
  label,
  solver: solverSchema.parse({ ...solver, name: undefined }),
});

function forSchwarz(
  base: Extract<SolverSpec, { kind: 'schwarz' }> | undefined,
  { cause, ratio }: Situation,
): Candidate[] {
  const changed = (label: string, change: object) => candidate(label, { kind: 'schwarz', ...base, ...change });
  const space = (label: string, coarseSpace: object) => changed(label, { coarseSpace });
  const linear = space('Linear coarse space', { kind: 'linear' });
  const multiscale = space('Multiscale coarse space', { kind: 'multiscale', edges: 'oscillatory' });
  const minimising = space('Energy-minimising space', { kind: 'energy-minimising' });
  const geneo = space('GenEO coarse space', { kind: 'geneo' });
  const adaptive =
    base?.coarseSpace.kind === 'gdsw' || base?.coarseSpace.kind === 'rgdsw'
      ? [space('Adaptive GDSW', { kind: 'agdsw' })]
      : [];
  const pieces = base && 'layers' in base.subdomains ? base.subdomains : undefined;
  const layers = (word: string, count: number) =>
    changed(`${word} overlap: ${count} layer${count === 1 ? '' : 's'}`, { subdomains: { ...pieces, layers: count } });
  const now = pieces?.layers ?? 0;
  // Overlap much beyond a coarse cell costs more than it gains.
  const wider = pieces ? [2 * now, 4 * now].filter((count) => count <= ratio).map((n) => layers('More', n)) : [];
  const krylov = changed('Krylov acceleration', { acceleration: 'krylov' });
  const hybrid = base?.coarseSpace.kind === 'none' ? [] : [changed('Hybrid correction', { correction: 'hybrid' })];
  const restricted = changed('Restricted local solves', { localSolves: 'restricted', robin: undefined });
  const robin = changed('Robin conditions, automatic p', { localSolves: 'optimised', robin: undefined });
  const coarse = changed('GenEO coarse space, hybrid', { coarseSpace: { kind: 'geneo' }, correction: 'hybrid' });
  const lists: Partial<Record<Cause, Candidate[]>> = {
    'no-coarse-space': [linear, multiscale, minimising, geneo],
    'cut-feature': [...wider, ...adaptive, geneo, minimising],
    'not-flat': [...adaptive, multiscale, minimising, geneo],
    'weak-levels': [...wider, ...adaptive, minimising, geneo],
    crowded: now > 1 ? [layers('Less', Math.ceil(now / 4))] : [],
    unexplained: [space('Schwarz with GenEO', { kind: 'geneo' })],
    overshoot: [restricted, ...hybrid, krylov],
    creeping: [...wider.slice(-1), robin, coarse, krylov],
  };
  return lists[cause] ?? [];
}

function forDualPrimal(base: Extract<SolverSpec, { kind: 'bddc' | 'feti-dp' }>, { cause }: Situation): Candidate[] {
  const changed = (label: string, change: object) => candidate(label, { ...base, ...change });
  const { primal, scaling, threshold } = base;
  const weights = [
    changed('Stiffness scaling', { scaling: 'stiffness' }),
    changed('Deluxe scaling', { scaling: 'deluxe' }),
  ];
  const means = primal === 'vertices' ? [changed('Edge means as primal values', { primal: 'edges' })] : [];
  const higher = [0.1, 0.5].find((each) => each > threshold) ?? threshold;
  const adaptive =
    primal === 'adaptive'
      ? changed(`Higher threshold: ${higher}`, { threshold: higher })
      : changed('Adaptive primal values', { primal: 'adaptive' });
  const both =
    scaling !== 'deluxe' && primal !== 'adaptive'
      ? [changed('Adaptive, with deluxe scaling', { primal: 'adaptive', scaling: 'deluxe' })]
      : [];
  return [...(cause === 'wrong-scaling' ? weights : means), adaptive, ...both];
}

function allFor(spec: SolverSpec, situation: Situation): Candidate[] {
  const bddc = candidate('Adaptive BDDC', { kind: 'bddc' });
  if (spec.kind === 'bddc' || spec.kind === 'feti-dp') return forDualPrimal(spec, situation);
  if (spec.kind === 'schur' || spec.kind === 'neumann-neumann') {
    return [candidate('Balancing Neumann–Neumann', { kind: 'neumann-neumann' }), bddc];
  }
  if (spec.kind !== 'dirichlet-neumann') return forSchwarz(spec.kind === 'schwarz' ? spec : undefined, situation);
  // This θ removes the error that the steps now multiply by ∓ factor.
  const best = spec.relaxation / Math.max(1e-9, 1 + (situation.cause === 'overshoot' ? 1 : -1) * situation.factor);
  const relaxation = clamp(Number(best.toPrecision(2)), 1e-12, 1);
  return [candidate(`Relaxation θ = ${relaxation}`, { ...spec, relaxation }), bddc];
}

export function candidatesFor(spec: SolverSpec, situation: Situation): Candidate[] {
  if (situation.cause === 'healthy') return [];
  return allFor(spec, situation).filter(({ solver }) => methodKey(solver) !== methodKey(spec));
}
