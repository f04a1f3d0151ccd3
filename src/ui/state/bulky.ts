// Experiments with a large imported medium or basis. A worker stores those and packs the links. Until it has, and for good if
// the link is too long, the address holds all the rest, and the keys under which this browser keeps them.
import linkScript from '../../../workers/link.ts?worker&url';
import type { LinkApi } from '../../../workers/link.ts';
import { keptPart } from '../../browser/storage/database.ts';
import {
  bulkOf,
  fragmentOf,
  largeBasisOf,
  largeMediumOf,
  type GivenBasis,
  type GivenValues,
} from '../../browser/storage/fragment.ts';
import { InputError, messageOf } from '../../core/shared/errors.ts';
import { Queue } from '../../core/shared/queue.ts';
import { LINK_LIMITS } from '../../experiment/link/limits.ts';
import { decodeLink } from '../../experiment/link/link.ts';
import { parseSetup, type Setup } from '../../experiment/setup/setup.ts';
import { notify } from '../shared/notices.ts';
import { Restartable } from '../shared/restartable.ts';

type Part = GivenValues | GivenBasis;

/** Too long to pass on, but the browser keeps it through a reload. */
const LONGEST_ADDRESS = 60_000;
const IN_MEMORY = 8;

/** Parsing a Setup copies its parts, but not their lists of values. */
const listOf = (part: Part): number[] => (part.kind === 'values' ? part.values : part.basis.values);

/** Stands in the address for a medium that is kept, with the options that may change while its values stay. */
const stubOf = ({ contrast, coarsening }: GivenValues): GivenValues => ({
  kind: 'values',
  values: [1],
  shape: [1, 1],
  contrast,
  coarsening,
});

class BulkySetups {
  private readonly worker = new Restartable<LinkApi>(linkScript);
  private readonly packing = new Queue();
  /** Lists whose link was too long, and which are not worth packing again. */
  private readonly oversized = new WeakSet<object>();
  private readonly keys = new WeakMap<object, string>();
  /** The last few, so that Back and Forward work without storage. */
  private readonly inMemory = new Map<string, Part>();
  private readonly stored = new Map<string | undefined, Promise<boolean>>();

  /** The fragment, unless it is too long for an address. One that is no longer `wanted` when its turn comes is skipped. */
  async packedFragment(setup: Setup, wanted = () => true): Promise<string | undefined> {
    const lists = bulkOf(setup).map(listOf);
    if (lists.length === 0) return fragmentOf(setup);
    if (lists.some(({ length }) => length > LINK_LIMITS['values of α'])) return undefined;
    return this.packing.run(async () => {
      if (lists.some((list) => this.oversized.has(list)) || !wanted()) return undefined;
      const fragment = await this.worker.insist((remote) => remote.fragmentOf(setup));
      if (fragment && fragment.length <= LONGEST_ADDRESS) return fragment;
      if (setup.paint.length === 0 && lists.length === 1) this.oversized.add(lists[0]);
      return undefined;
    });
  }

  private remember(key: string, part: Part) {
    this.keys.set(listOf(part), key);
    this.inMemory.set(key, part);
    if (this.inMemory.size > IN_MEMORY) this.inMemory.delete(this.inMemory.keys().next().value!);
  }

  private async store(key: string, part: Part, setup: Setup): Promise<boolean> {
    try {
      await this.worker.insist((remote) => remote.keepPart(key, part));
      return true;
    } catch (error) {
      const noun = part.kind === 'values' ? 'medium' : 'basis';
      if (!(await this.packedFragment(setup).catch(() => undefined)))
        notify(`${messageOf(error)} The ${noun} will not survive a reload: export the setup to keep it.`, 'error');
      return false;
    }
  }

  /** Whether all its parts have reached storage. One that was read from there has. */
  async isKept(setup: Setup): Promise<boolean> {
    const outcomes = bulkOf(setup).map(async (part) => this.stored.get(this.keys.get(listOf(part))) ?? true);
    return (await Promise.all(outcomes)).every(Boolean);
  }

  private keyOf(part: Part | undefined, setup: Setup): string {
    if (!part) return '';
    const known = this.keys.get(listOf(part));
    if (known) return known;
    const key = Date.now().toString(36) + Math.random().toString(36).slice(2, 6);
    this.remember(key, part);
    this.stored.set(key, this.store(key, part, setup));
    return key;
  }

  /** `kept.<keys>.<shape>.<link to the rest>`. The medium's key comes first, and then after "~" each method's. */
  keptFragment(setup: Setup): string | undefined {
    const medium = largeMediumOf(setup);
    const keys = [medium, ...setup.solvers.map(largeBasisOf)].map((part) => this.keyOf(part, setup));
    const rest = fragmentOf({
      ...setup,
      medium: medium ? stubOf(medium) : setup.medium,
      solvers: setup.solvers.map((solver) =>
        largeBasisOf(solver) ? { ...solver, coarseSpace: { kind: 'none' } } : solver,
      ),
    });
    // A list that has no shape of its own gains one when the mesh changes, so the address holds the present one.
    return rest && `kept.${keys.join('~').replace(/~+$/, '')}.${medium?.shape?.join('x') ?? ''}.${rest}`;
  }

  private async read(key: string, noun: string): Promise<object | undefined> {
    const part = key ? (this.inMemory.get(key) ?? (await keptPart(key))) : undefined;
    if (part || !key) return part;
    throw new InputError(
      `Its ${noun} was too large to travel, and is not kept in this browser. Import its setup file.`,
    );
  }

  async readKeptFragment(fragment: string): Promise<Setup> {
    const [, keyList, shape, ...link] = fragment.split('.');
    const rest = decodeLink(link.join('.'));
    const keys = keyList.split('~', rest.solvers.length + 1);
    const [medium, ...bases] = await Promise.all(
      keys.map((key, k) => this.read(key, k === 0 ? 'medium' : 'coarse basis')),
    );
    const { contrast, coarsening } = rest.medium.kind === 'values' ? rest.medium : ({} as Partial<GivenValues>);
    const setup = parseSetup({
      ...rest,
      ...(medium && {
        medium: { ...medium, contrast, coarsening, shape: shape ? shape.split('x').map(Number) : undefined },
      }),
      solvers: rest.solvers.map((solver, k) => (bases[k] ? { ...solver, coarseSpace: bases[k] } : solver)),
    });
    [largeMediumOf(setup), ...setup.solvers.map(largeBasisOf)].forEach(
      (part, k) => part && keys[k] && this.remember(keys[k], part),
    );
    return setup;
  }
}

export const bulkySetups = new BulkySetups();
