// Schwarz's method as he and Lions stated it: u += M (f - A u), with no Krylov method.
import type { LinearSystem } from '../../krylov/system.ts';
import type { LinearMap } from '../../linalg/vectors.ts';
import { Arena } from '../../runtime/arena.ts';
import type { CoarseLevel } from '../coarse-spaces/coarse-basis.ts';
import type { RepeatedStep, Turn } from '../method.ts';
import type { LocalSolves, OneLevel } from './one-level.ts';

export const CLASSICAL_NAMES: Record<LocalSolves, string> = {
  multiplicative: 'Alternating Schwarz',
  'symmetric-multiplicative': 'Alternating Schwarz, there and back',
  restricted: 'Parallel Schwarz',
  optimised: 'Optimised Schwarz',
  additive: 'Additive iteration',
};

const CORRECTS_TWICE =
  'Each subdomain corrects its overlap in full. Where two overlap, an error changes sign for ever, and where four do, it is ' +
  'multiplied by −3. Restricted local solves, or a Krylov method, avoid that.';
const COARSE_ADDED =
  'The coarse correction is added to the local ones, so an error that both see is corrected twice. The hybrid correction avoids that.';
const ROBIN_TOO_SMALL =
  'Where several subdomains meet, or α varies, too small a p makes the iteration diverge. A larger p, or a Krylov method, avoids that.';

function failureOf(localSolves: LocalSolves, isCoarseAdded: boolean): string | undefined {
  if (localSolves === 'additive') return CORRECTS_TWICE;
  if (isCoarseAdded) return COARSE_ADDED;
  return localSolves === 'optimised' ? ROBIN_TOO_SMALL : undefined;
}

/** `correction` is the whole of M, and `combination` says how its coarse solve, if there is one, comes into it. */
export function repeatedStep(
  { operator, load }: LinearSystem,
  { local, coarse, correction }: { local: OneLevel; coarse?: CoarseLevel; correction: LinearMap },
  { localSolves, correction: combination }: { localSolves: LocalSolves; correction: string },
): RepeatedStep {
  const isAdded = combination === 'additive';
  function* inTurn(arena: Arena, x: Float64Array): Iterable<Turn> {
    const residualNow = () => {
      const r = arena.f64(x.length);
      operator.residual(load, x, r);
      return r;
    };
    const first = residualNow();
    if (coarse && combination === 'hybrid') {
      coarse.add(first, x);
      yield { role: 'coarse' };
    }
    yield* local.inTurn(arena, residualNow(), x);
    if (!coarse) return;
    coarse.add(isAdded ? first : residualNow(), x);
    yield { role: 'coarse' };
  }
  return { correction, inTurn, failure: failureOf(localSolves, !!coarse && isAdded) };
}
