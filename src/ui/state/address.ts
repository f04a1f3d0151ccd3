// Keeps the address bar and the experiment in step. Edits rewrite the present history entry; opening adds one.
import { fragmentOf, isBulky } from '../../browser/storage/fragment.ts';
import { messageOf } from '../../core/shared/errors.ts';
import { decodeLink, MAX_LINK_LENGTH } from '../../experiment/link/link.ts';
import { runKeys } from '../../experiment/setup/keys.ts';
import { parseSetup, type Setup, type SetupInput } from '../../experiment/setup/setup.ts';
import { lazyModule } from '../shared/lazy.ts';
import { dismissNotice, notify } from '../shared/notices.ts';
import { withStorage } from '../shared/storage.ts';
import { AddressBar, addressOf } from './address-bar.ts';
import { isCostly } from './consent.ts';
import { currentSetup, followSetup, loadSetup, setView, undoHistory } from './experiment.ts';
import { useWorkspace } from './workspace.ts';

/** Safari allows a hundred changes of address in ten seconds. */
const WRITE_DELAY_MS = 150;
const LAST_KEY = 'schwarz-lab.last';

const bulky = lazyModule(() => import('./bulky.ts'));
const loadBulky = async () => (await bulky.load()).bulkySetups;

/** The fragment of the last experiment that was changed before this visit. */
export const lastVisit = withStorage(() => localStorage.getItem(LAST_KEY));

/** The link to a Setup, unless it is too long to pass on. */
export async function linkTo(setup: Setup): Promise<string | undefined> {
  const fragment = isBulky(setup) ? await (await loadBulky()).packedFragment(setup) : fragmentOf(setup);
  return fragment && fragment.length <= MAX_LINK_LENGTH ? addressOf(fragment) : undefined;
}

const bar = new AddressBar();

function show(fragment?: string) {
  if (bar.show(fragment) && fragment && self === top && !currentSetup().view.lesson)
    withStorage(() => localStorage.setItem(LAST_KEY, fragment));
}

/** Resolves to whether a reload would now bring the experiment back. */
export async function writeAddress(): Promise<boolean> {
  const isLatest = bar.takeTurn();
  const setup = currentSetup();
  if (!isBulky(setup)) {
    const fragment = fragmentOf(setup);
    show(fragment);
    return fragment !== undefined;
  }
  try {
    const bulkySetups = await loadBulky();
    if (isLatest()) show(bulkySetups.keptFragment(setup));
    // The same worker stores and packs, and packing may take seconds.
    const isStored = await bulkySetups.isKept(setup);
    const fragment = await bulkySetups.packedFragment(setup, isLatest);
    if (fragment && isLatest()) show(fragment);
    return fragment !== undefined || isStored;
  } catch (error) {
    notify(`The address could not be brought up to date. ${messageOf(error)}`, 'error');
    return false;
  }
}

/** Loads a Setup that the user has not seen, which waits for their word if it is costly. */
function loadUnseen(setup: Setup): boolean {
  useWorkspace.setState({ awaitsConsent: isCostly(setup) && runKeys(setup).join() !== runKeys(currentSetup()).join() });
  return loadSetup(setup);
}

async function readAddress() {
  const isLatest = bar.takeTurn();
  const fragment = bar.read();
  try {
    const setup = fragment.startsWith('kept.')
      ? await (await loadBulky()).readKeptFragment(fragment)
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
  bar.takeTurn();
}

function navigate(change: () => boolean | void) {
  if (bar.isDue) void writeAddress();
  if (change() === false) return;
  bar.addEntry();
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
    bar.takeTurn();
    // A lone edit is written at once, or Back could leave without it. A stroke lets its first result go first.
    const delay =
      performance.now() - last.at > WRITE_DELAY_MS && paint.length !== last.strokes + 1 ? 0 : WRITE_DELAY_MS;
    last = { at: performance.now(), strokes: paint.length };
    bar.writeLater(() => void writeAddress(), delay);
  });
  addEventListener('hashchange', () => void readAddress());
  await readAddress();
  undoHistory.getState().clear();
}
