// Experiments with a large imported medium. A worker stores it and packs their links. Until it has, and for good if the link is too
// long, the address holds all but the medium, and the key under which this browser keeps that.
import type { LinkApi } from '../../../workers/link.ts';
import { keptMedium } from '../../browser/storage/database.ts';
import { fragmentOf, hasLargeMedium } from '../../browser/storage/fragment.ts';
import { InputError, messageOf } from '../../core/shared/errors.ts';
import { Queue } from '../../core/shared/queue.ts';
import { decodeLink, LINK_LIMITS } from '../../experiment/link/link.ts';
import { parseSetup, type Setup } from '../../experiment/setup/setup.ts';
import { notify } from '../shared/notices.ts';
import { Restartable } from '../shared/restartable.ts';
import linkScript from '../../../workers/link.ts?worker&url';

type Medium = Setup['medium'];

/** Too long to pass on, but the browser keeps it through a reload. */
const LONGEST_ADDRESS = 60_000;

const IN_MEMORY = 4;

/** Parsing a Setup copies its medium, but not the list of values. */
const identity = (medium: Medium): object => (medium.kind === 'values' ? medium.values : medium);

class LargeMedia {
  private readonly worker = new Restartable<LinkApi>(linkScript);
  private readonly packing = new Queue();
  /** Media whose link was too long, and which are not worth packing again. */
  private readonly oversized = new WeakSet<object>();
  private readonly keys = new WeakMap<object, string>();
  /** The last few, so that Back and Forward work without storage. */
  private readonly inMemory = new Map<string, Medium>();
  private readonly stored = new Map<string | undefined, Promise<boolean>>();

  /** The fragment, unless it is too long for an address. One that is no longer `wanted` when its turn comes is skipped. */
  async packedFragment(setup: Setup, wanted = () => true): Promise<string | undefined> {
    const { medium } = setup;
    if (!hasLargeMedium(setup)) return fragmentOf(setup);
    if (medium.kind === 'values' && medium.values.length > LINK_LIMITS['values of α']) return undefined;
    return this.packing.run(async () => {
      if (this.oversized.has(identity(medium)) || !wanted()) return undefined;
      const fragment = await this.worker.insist((remote) => remote.fragmentOf(setup));
      if (fragment && fragment.length <= LONGEST_ADDRESS) return fragment;
      if (setup.paint.length === 0) this.oversized.add(identity(medium));
      return undefined;
    });
  }

  private remember(key: string, medium: Medium) {
    this.keys.set(identity(medium), key);
    this.inMemory.set(key, medium);
    if (this.inMemory.size > IN_MEMORY) this.inMemory.delete(this.inMemory.keys().next().value!);
  }

  private async store(key: string, setup: Setup): Promise<boolean> {
    try {
      await this.worker.insist((remote) => remote.keepMedium(key, setup));
      return true;
    } catch (error) {
      if (!(await this.packedFragment(setup).catch(() => undefined)))
        notify(`${messageOf(error)} The medium will not survive a reload: export the setup to keep it.`, 'error');
      return false;
    }
  }

  /** Whether the medium has reached storage. One that was read from there has. */
  async isKept({ medium }: Setup): Promise<boolean> {
    return this.stored.get(this.keys.get(identity(medium))) ?? true;
  }

  /** `kept.<key>.<shape>.<link to the rest>` */
  keptFragment(setup: Setup): string | undefined {
    const { medium } = setup;
    if (!this.keys.has(identity(medium))) {
      const key = Date.now().toString(36) + Math.random().toString(36).slice(2, 6);
      this.remember(key, medium);
      this.stored.set(key, this.store(key, setup));
    }
    // A list that has no shape of its own gains one when the mesh changes, so the address holds the present one.
    const shape = medium.kind === 'values' ? medium.shape : undefined;
    const rest = fragmentOf({ ...setup, medium: { kind: 'blank' } as Medium });
    return rest && `kept.${this.keys.get(identity(medium))}.${shape?.join('x') ?? ''}.${rest}`;
  }

  async readKeptFragment(fragment: string): Promise<Setup> {
    const [, key, shape, ...link] = fragment.split('.');
    const rest = decodeLink(link.join('.'));
    const medium = this.inMemory.get(key) ?? (await keptMedium(key));
    if (!medium) {
      throw new InputError(
        'Its medium was too large to travel, and is not kept in this browser. Import its setup file.',
      );
    }
    const setup = parseSetup({
      ...rest,
      medium: { ...medium, shape: shape ? shape.split('x').map(Number) : undefined },
    });
    this.remember(key, setup.medium);
    return setup;
  }
}

export const largeMedia = new LargeMedia();
