// Keeps what has been measured, by Setup, so that cells with the same Setup share one run, in any table.
import type { SetupInput } from '../experiment/setup/setup.ts';
import type { Job, Reading, Readings } from './cells/measure.ts';
import { cellsASide, type Cell } from './cells/table.ts';
import { judge, type Judgement } from './judge.ts';

export interface Extent {
  /** The whole table, in place of its quick part. */
  full: boolean;
  /** Realisations of each random solve, in place of the table's own number. */
  realisations?: number;
}

export function drawsOf({ sampling, measure }: Cell, { full, realisations }: Extent): number {
  if (!sampling) return 1;
  const own = sampling.draws[full ? 'full' : 'quick'];
  // A contrast needs no solve, and its extremes compare only at the printed number of draws.
  return measure === 'contrast' ? own : (realisations ?? own);
}

/** The Setup of realisation `seed`, counted from 1. */
export const realise = ({ setup, sampling }: Cell, seed: number): SetupInput =>
  sampling ? { ...setup, medium: { ...setup.medium, seed } as SetupInput['medium'] } : setup;

/** A medium without a seed has the seed 1. */
const keyOf = (setup: SetupInput) => JSON.stringify({ ...setup, medium: { seed: 1, ...setup.medium } });

export class Notebook {
  private readonly readings = new Map<string, Readings>();

  record(setup: SetupInput, readings: Readings): void {
    this.readings.set(keyOf(setup), { ...readings, ...this.readings.get(keyOf(setup)) });
  }

  /** The cell's readings from seed 1 on, up to the first that is missing. */
  readingsOf(cell: Cell, most = Infinity): Reading[] {
    const found: Reading[] = [];
    while (found.length < (cell.sampling ? most : 1)) {
      const reading = this.readings.get(keyOf(realise(cell, found.length + 1)))?.[cell.measure];
      if (!reading) break;
      found.push(reading);
    }
    return found;
  }

  /** None for a cell outside the extent, or with fewer realisations so far than the quick part takes. */
  judge(cell: Cell, extent: Extent): Judgement | undefined {
    if (!cell.quick && !extent.full) return undefined;
    const most = drawsOf(cell, extent);
    const readings = this.readingsOf(cell, most);
    return readings.length >= Math.min(most, drawsOf(cell, { full: false })) ? judge(cell, readings) : undefined;
  }

  /** The runs that these cells still need: small meshes first, and those of one random draw together. */
  plan(cells: Cell[], extent: Extent): Job[] {
    const jobs = new Map<string, Job & { seed: number }>();
    for (const cell of cells.filter(({ quick }) => quick || extent.full)) {
      for (let seed = 1; seed <= drawsOf(cell, extent); seed++) {
        const setup = realise(cell, seed);
        const key = keyOf(setup);
        if (this.readings.get(key)?.[cell.measure]) continue;
        const job = jobs.get(key) ?? { setup, seed, measures: [] };
        if (!job.measures.includes(cell.measure)) job.measures.push(cell.measure);
        jobs.set(key, job);
      }
    }
    return [...jobs.values()]
      .toSorted((a, b) => cellsASide(a.setup) - cellsASide(b.setup) || a.seed - b.seed)
      .map(({ setup, measures }) => ({ setup, measures }));
  }
}
