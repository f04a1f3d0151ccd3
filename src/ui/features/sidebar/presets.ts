// What "Add a method" offers: every coarse space and every solver, with the options that suit it.
import { solvers } from '../../../core/catalogue.ts';
import { coarseSpaces } from '../../../core/methods/coarse-spaces/registry.ts';
import { entryOf, type Kind } from '../../../core/shared/options.ts';
import type { Spec, Values } from '../../shared/controls/OptionFields.tsx';

interface Preset {
  label: string;
  spec: Spec;
}

const schwarz = (label: string, options: Values): Preset => ({ label, spec: { kind: 'schwarz', ...options } });

const EXTENDED = { subdomains: { kind: 'extended-cells' } };
const ON_AGGREGATES = { subdomains: { kind: 'aggregates' } };

/** Coarse spaces that are not at their best with the default subdomains and correction. */
const COMPANIONS: Record<string, Values | undefined> = {
  geneo: { ...EXTENDED, correction: 'hybrid' },
  gdsw: EXTENDED,
  rgdsw: EXTENDED,
  agdsw: EXTENDED,
  generated: EXTENDED,
  aggregation: ON_AGGREGATES,
  'piecewise-constant': { ...EXTENDED, correction: 'deflation' },
};

const classical = (label: string, localSolves: string) =>
  schwarz(label, { ...EXTENDED, coarseSpace: { kind: 'none' }, localSolves, acceleration: 'none' });

const ofKinds = (...kinds: string[]): Preset[] =>
  kinds.map((kind) => ({ label: entryOf<Kind>(solvers, { kind }).label, spec: { kind } }));

/** By heading. */
export const presets: Record<string, Preset[]> = {
  'Schwarz, by coarse space': coarseSpaces.map(({ kind, label }) =>
    schwarz(kind === 'given' ? `${label}, from a file…` : label, { coarseSpace: { kind }, ...COMPANIONS[kind] }),
  ),
  'Schwarz, other ways': [
    schwarz('Restricted (RAS)', { ...EXTENDED, localSolves: 'restricted' }),
    schwarz('Optimised (Robin)', { ...EXTENDED, localSolves: 'optimised', correction: 'hybrid' }),
    schwarz('Multiplicative', { localSolves: 'symmetric-multiplicative', correction: 'hybrid' }),
    schwarz('Energy-minimising on aggregates', { ...ON_AGGREGATES, coarseSpace: { kind: 'energy-minimising' } }),
    schwarz('GenEO on a graph partition', {
      subdomains: { kind: 'partition' },
      coarseSpace: { kind: 'geneo' },
      correction: 'hybrid',
    }),
  ],
  'Classical, without Krylov': [
    classical('Alternating Schwarz', 'multiplicative'),
    classical('Parallel Schwarz', 'restricted'),
    classical('Optimised Schwarz', 'optimised'),
    classical('Additive iteration', 'additive'),
    ...ofKinds('dirichlet-neumann'),
  ],
  'Without overlap': [
    ...ofKinds('bddc', 'feti-dp', 'neumann-neumann', 'schur', 'substructuring'),
    { label: 'Interface iteration with GMRES', spec: { kind: 'substructuring', acceleration: 'gmres' } },
  ],
  'Multigrid and others': ofKinds('asmg', 'amg', 'direct', 'auto', 'cg', 'jacobi'),
};
