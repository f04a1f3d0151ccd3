// Experiments with a large imported medium. A worker stores it and packs their links. Until it has, and for good if the link is too
// long, the address holds all but the medium, and the key under which this browser keeps that.
import type { LinkApi } from '../../../workers/link.ts';
import { keptMedium } from '../../browser/storage/database.ts';
import { fragmentOf, hasLargeMedium } from '../../browser/storage/fragment.ts';
import { InputError, messageOf } from '../../core/shared/errors.ts';
import { decodeLink, LINK_LIMITS } from '../../experiment/link/link.ts';
import { parseSetup, type Setup } from '../../experiment/setup/setup.ts';
import { notify } from '../shared/notices.ts';
import { Restartable } from '../shared/restartable.ts';
import linkScript from '../../../workers/link.ts?worker&url';

type Medium = Setup['medium'];

/** Too long to pass on, but the browser keeps it through a reload. */
const LONGEST_ADDRESS = 60_000;

const worker = new Restartable<LinkApi>(linkScript);

/** Parsing a Setup copies its medium, but not the list of values. */
const identity = (medium: Medium): object => (medium.kind === 'values' ? medium.values : medium);

/** Media whose link was too long, and which are not worth packing again. */
const oversized = new WeakSet<object>();
let queue: Promise<unknown> = Promise.resolve();

/** The fragment, unless it is too long for an address. One that is no longer `wanted` when its turn comes is skipped. */
export async function packedFragment(setup: Setup, wanted = () => true): Promise<string | undefined> {
  const { medium } = setup;
  if (!hasLargeMedium(setup)) return fragmentOf(setup);
  if (medium.kind === 'values' && medium.values.length > LINK_LIMITS['values of α']) return undefined;
  const turn = queue.then(async () => {
    if (oversized.has(identity(medium)) || !wanted()) return undefined;
    const fragment = await worker.insist((remote) => remote.fragmentOf(setup));
    if (fragment && fragment.length <= LONGEST_ADDRESS) return fragment;
    if (setup.paint.length === 0) oversized.add(identity(medium));
    return undefined;
  });
  queue = turn.catch(() => {});
  return turn;
}

const keys = new WeakMap<object, string>();
/** The last few, so that Back and Forward work without storage. */
const inMemory = new Map<string, Medium>();
const IN_MEMORY = 4;

function remember(key: string, medium: Medium) {
  keys.set(identity(medium), key);
  inMemory.set(key, medium);
  if (inMemory.size > IN_MEMORY) inMemory.delete(inMemory.keys().next().value!);
}

const stored = new Map<string | undefined, Promise<boolean>>();

async function store(key: string, setup: Setup): Promise<boolean> {
  try {
    await worker.insist((remote) => remote.keepMedium(key, setup));
    return true;
  } catch (error) {
    if (!(await packedFragment(setup).catch(() => undefined)))
      notify(`${messageOf(error)} The medium will not survive a reload: export the setup to keep it.`, 'error');
    return false;
  }
}

/** Whether the medium has reached storage. One that was read from there has. */
export const isKept = async ({ medium }: Setup) => stored.get(keys.get(identity(medium))) ?? true;

/** `kept.<key>.<shape>.<link to the rest>` */
export function keptFragment(setup: Setup): string | undefined {
  const { medium } = setup;
  if (!keys.has(identity(medium))) {
    const key = Date.now().toString(36) + Math.random().toString(36).slice(2, 6);
    remember(key, medium);
    stored.set(key, store(key, setup));
  }
  // A list that has no shape of its own gains one when the mesh changes, so the address holds the present one.
  const shape = medium.kind === 'values' ? medium.shape : undefined;
  const rest = fragmentOf({ ...setup, medium: { kind: 'blank' } as Medium });
  return rest && `kept.${keys.get(identity(medium))}.${shape?.join('x') ?? ''}.${rest}`;
}

export async function readKeptFragment(fragment: string): Promise<Setup> {
  const [, key, shape, ...link] = fragment.split('.');
  const rest = decodeLink(link.join('.'));
  const medium = inMemory.get(key) ?? (await keptMedium(key));
  if (!medium) {
    throw new InputError('Its medium was too large to travel, and is not kept in this browser. Import its setup file.');
  }
  const setup = parseSetup({ ...rest, medium: { ...medium, shape: shape ? shape.split('x').map(Number) : undefined } });
  remember(key, setup.medium);
  return setup;
}
