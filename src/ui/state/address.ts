// Keeps the address bar and the experiment in step. Edits rewrite the present history entry; opening adds one.
import { fragmentOf, hasLargeMedium } from '../../browser/storage/fragment.ts';
import { messageOf } from '../../core/shared/errors.ts';
import { decodeLink, MAX_LINK_LENGTH } from '../../experiment/link/link.ts';
import { runKeys } from '../../experiment/setup/keys.ts';
import { parseSetup, type Setup, type SetupInput } from '../../experiment/setup/setup.ts';
import { lazyModule } from '../shared/lazy.ts';
import { dismissNotice, notify } from '../shared/notices.ts';
import { withStorage } from '../shared/storage.ts';
import { isCostly, useAwaitingConsent } from './consent.ts';
import { currentSetup, followSetup, loadSetup, setView, undoHistory } from './experiment.ts';

/** Safari allows a hundred changes of address in ten seconds. */
const WRITE_DELAY_MS = 150;
const LAST_KEY = 'schwarz-lab.last';

const largeMedia = lazyModule(() => import('./large-media.ts'));

/** The fragment of the last experiment that was changed before this visit. */
export const lastVisit = withStorage(() => localStorage.getItem(LAST_KEY));

export const addressOf = (fragment?: string) => location.href.split('#')[0] + (fragment ? `#${fragment}` : '');

/** The link to a Setup, unless it is too long to pass on. */
export async function linkTo(setup: Setup): Promise<string | undefined> {
  const fragment = hasLargeMedium(setup) ? await (await largeMedia.load()).packedFragment(setup) : fragmentOf(setup);
  return fragment && fragment.length <= MAX_LINK_LENGTH ? addressOf(fragment) : undefined;
}

let writing: ReturnType<typeof setTimeout> | undefined;
/** Counts the readings and writings of the address, so that a slow one gives way to any later one. */
let turns = 0;

function takeTurn(): () => boolean {
  clearTimeout(writing);
  writing = undefined;
  const turn = ++turns;
  return () => turn === turns;
}

/** The fragment that was last read or written. Any other is a link on its way, whose `hashchange` has yet to fire. */
let knownHash = location.hash;

function show(fragment?: string) {
  if (location.hash !== knownHash) return;
  history.replaceState(null, '', addressOf(fragment));
  knownHash = location.hash;
  if (fragment && self === top && !currentSetup().view.lesson)
    withStorage(() => localStorage.setItem(LAST_KEY, fragment));
}

/** Resolves to whether a reload would now bring the experiment back. */
export async function writeAddress(): Promise<boolean> {
  const isLatest = takeTurn();
  const setup = currentSetup();
  if (!hasLargeMedium(setup)) {
    const fragment = fragmentOf(setup);
    show(fragment);
    return fragment !== undefined;
  }
  try {
    const { keptFragment, packedFragment, isKept } = await largeMedia.load();
    if (isLatest()) show(keptFragment(setup));
    // The same worker stores and packs, and packing may take seconds.
    const isStored = await isKept(setup);
    const fragment = await packedFragment(setup, isLatest);
    if (fragment && isLatest()) show(fragment);
    return fragment !== undefined || isStored;
  } catch (error) {
    notify(`The address could not be brought up to date. ${messageOf(error)}`, 'error');
    return false;
  }
}

/** Loads a Setup that the user has not seen, which waits for their word if it is costly. */
function loadUnseen(setup: Setup): boolean {
  useAwaitingConsent.setState(isCostly(setup) && runKeys(setup).join() !== runKeys(currentSetup()).join(), true);
  return loadSetup(setup);
}

async function readAddress() {
  const isLatest = takeTurn();
  knownHash = location.hash;
  const fragment = knownHash.slice(1);
  try {
    const setup = fragment.startsWith('kept.')
      ? await (await largeMedia.load()).readKeptFragment(fragment)
      : fragment
        ? decodeLink(fragment)
        : parseSetup({});
    if (!isLatest()) return;
    dismissNotice();
    loadUnseen(setup);
  } catch (error) {
    notify(`Nothing was loaded from this link. ${messageOf(error)}`, 'error');
  }
  // The address stays as it came, damaged or not, until the next change.
  takeTurn();
}

function navigate(change: () => boolean | void) {
  if (writing) void writeAddress();
  if (change() === false) return;
  history.pushState(null, '', addressOf());
  knownHash = location.hash;
  void writeAddress();
}

/** Replaces the experiment so that both Back and Undo return to the present one. */
export function openSetup(input: SetupInput): void {
  navigate(() => loadSetup(keepingBare(input)));
}

/** A lesson or table that was shared without the menus stays so from step to step, and after a reset. */
export function keepingBare(input: SetupInput): SetupInput {
  const { hidden } = currentSetup().view;
  return hidden.includes('menus') ? { ...input, view: { ...input.view, hidden } } : input;
}

/** The same for a Setup from a file or from storage. */
export const openUnseen = (setup: Setup) => navigate(() => loadUnseen(setup));

export const openPage = (page: string) => navigate(() => page !== currentSetup().view.page && setView({ page }));

export async function startAddress(): Promise<void> {
  let last = { at: Infinity, strokes: 0 };
  followSetup(({ title, paint }) => {
    document.title = title ? `${title} · Schwarz Lab` : 'Schwarz Lab';
    takeTurn();
    // A lone edit is written at once, or Back could leave without it. A stroke lets its first result go first.
    const delay =
      performance.now() - last.at > WRITE_DELAY_MS && paint.length !== last.strokes + 1 ? 0 : WRITE_DELAY_MS;
    last = { at: performance.now(), strokes: paint.length };
    writing = setTimeout(() => void writeAddress(), delay);
  });
  addEventListener('hashchange', () => void readAddress());
  await readAddress();
  undoHistory.getState().clear();
}
