// A problem in which nothing fixes the level of u. If its sources balance, it has one solution of mean zero.
import { nearestAmong, placeOf } from '../mesh/mesh.ts';
import { figure } from '../shared/datum.ts';
import { InputError } from '../shared/errors.ts';
import type { Elements } from './elements.ts';
import { hatIntegrals } from './load.ts';
import { netSource } from './net-source.ts';
import type { ProblemData } from './problem.ts';

export interface Floating {
  /**
   * The matrix ties this node to u = 0 by one more conductance, which makes it definite. A balanced load sends nothing
   * through the tie, so the solution is only shifted.
   */
  tie: { node: number; weight: number };
  /** Each node's share in the mean. */
  shares: Float64Array;
  /** What the sources added up to on this mesh, and the sum of their sizes. The first is taken off f evenly. */
  excess: number;
  turnover: number;
}

/** Sources balance within this share of their sizes, which allows for numbers typed to seven digits. */
const BALANCED = 1e-6;
/** So that rounding, and with it the scale of α, does not decide between equal values. */
const TIE = 1 - 1e-9;

/** Where α is highest, and nearest to the middle. Anywhere else, the tie could add a slow mode of its own. */
function tieOf({ mesh }: ProblemData, elements: Elements): Floating['tie'] {
  let weight = 0;
  for (let element = 0; element < mesh.elementCount; element++) weight = Math.max(weight, elements.alphaOf(element));
  function* highest() {
    for (let element = 0; element < mesh.elementCount; element++) {
      if (elements.alphaOf(element) >= TIE * weight) yield mesh.elementNode(element, 0);
    }
  }
  const last = placeOf(mesh, mesh.nodeCount - 1);
  const middle = placeOf(mesh, 0).map((first, axis) => (first + last[axis]) / 2);
  return { node: nearestAmong(mesh, highest(), middle), weight };
}

function requireBalance({ mesh, source, conditions, wells }: ProblemData, excess: number, turnover: number): void {
  if (Math.abs(excess) <= BALANCED * turnover) return;
  const { value, doubt } = mesh.grid ? netSource(mesh.grid, source, conditions) : { value: excess, doubt: 0 };
  const net = mesh.grid ? wells.reduce((sum, { rate }) => sum + rate, value) : value;
  if (Math.abs(net) <= doubt + BALANCED * turnover) return;
  throw new InputError(
    `No side fixes u, so the sources, wells and inflows must add up to 0, but they add up to ${figure(net)}. ` +
      'Balance them, or give a side a value or a Robin condition',
  );
}

/** Makes the load, which is at all nodes, add up to zero. Throws an InputError if the data themselves do not. */
export function float(data: ProblemData, elements: Elements, load: Float64Array): Floating {
  const excess = load.reduce((sum, entry) => sum + entry, 0);
  const turnover = load.reduce((sum, entry) => sum + Math.abs(entry), 0);
  requireBalance(data, excess, turnover);
  const integrals = hatIntegrals(data.mesh, elements, new Float64Array(load.length));
  const volume = integrals.reduce((sum, integral) => sum + integral);
  const shares = integrals.map((integral) => integral / volume);
  shares.forEach((share, node) => (load[node] -= share * excess));
  return { tie: tieOf(data, elements), shares, excess, turnover };
}

export function meanOf({ shares }: Floating, values: ArrayLike<number>): number {
  let mean = 0;
  for (let node = 0; node < shares.length; node++) mean += shares[node] * values[node];
  return mean;
}

/** Takes the mean off values at all nodes, if the problem floats. */
export function centre(floating: Floating | undefined, values: Float64Array): Float64Array {
  if (!floating) return values;
  const mean = meanOf(floating, values);
  for (let node = 0; node < values.length; node++) values[node] -= mean;
  return values;
}

export function floatingNote({ excess, turnover }: Floating): string {
  const note =
    'No side fixes u, so this is the solution of mean zero. The matrix, and so κ, has one node tied to zero.';
  if (Math.abs(excess) <= 1e-9 * turnover) return note;
  return (
    `${note} At the nodes of this mesh the sources add up to ${figure(excess, 2)}, or ` +
    `${figure((100 * Math.abs(excess)) / turnover, 2)}% of their sizes, and that is taken off f evenly.`
  );
}
