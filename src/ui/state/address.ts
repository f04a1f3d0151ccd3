// Keeps the address bar and the experiment in step. Edits rewrite the present history entry; opening adds one.
import { InputError, messageOf } from '../../core/errors.ts';
import { decodeLink, encodeLink, MAX_LINK_LENGTH } from '../../experiment/link.ts';
import { parseSetup, type SetupInput } from '../../experiment/setup.ts';
import { runKeys } from '../compute/keys.ts';
import { isCostly, useAwaitingConsent } from './consent.ts';
import { currentSetup, followSetup, loadSetup, setView, undoHistory } from './experiment.ts';
import { dismissNotice, notify } from './notices.ts';

/** Safari allows a hundred changes of address in ten seconds. */
const WRITE_DELAY_MS = 150;

const bareAddress = () => location.href.split('#')[0];

/** Given values that are past the limits of a link, and so not worth packing again. */
const oversized = new WeakSet<object>();

/** The address of the experiment on screen, unless it is longer than `limit`. */
export function currentLink(limit = MAX_LINK_LENGTH): string | undefined {
  const setup = currentSetup();
  const values = setup.medium.kind === 'values' ? setup.medium.values : undefined;
  if (values && oversized.has(values)) return undefined;
  try {
    const fragment = encodeLink(setup);
    if (fragment.length <= limit) return `${bareAddress()}#${fragment}`;
    if (values && fragment.length > LONGEST_ADDRESS) oversized.add(values);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return undefined;
}

/** Too long to pass on, but the browser keeps it through a reload. */
const LONGEST_ADDRESS = 60_000;

let writing: ReturnType<typeof setTimeout> | undefined;

function writeAddress(how: 'replaceState' | 'pushState' = 'replaceState') {
  clearTimeout(writing);
  writing = undefined;
  history[how](null, '', currentLink(LONGEST_ADDRESS) ?? bareAddress());
}

function readAddress() {
  try {
    const setup = location.hash.length > 1 ? decodeLink(location.hash.slice(1)) : parseSetup({});
    dismissNotice();
    useAwaitingConsent.setState(isCostly(setup) && runKeys(setup).join() !== runKeys(currentSetup()).join(), true);
    loadSetup(setup);
  } catch (error) {
    notify(`Nothing was loaded from this link. ${messageOf(error)}`, 'error');
  }
  // The address stays as it came, damaged or not, until the next change.
  clearTimeout(writing);
  writing = undefined;
}

function navigate(change: () => boolean | void) {
  if (writing) writeAddress();
  if (change() !== false) writeAddress('pushState');
}

/** Replaces the experiment so that both Back and Undo return to the present one. */
export const openSetup = (input: SetupInput) => navigate(() => loadSetup(input));

export const openPage = (page: string) => navigate(() => page !== currentSetup().view.page && setView({ page }));

export function startAddress(): void {
  followSetup(({ title }) => {
    document.title = title ? `${title} · Schwarz Lab` : 'Schwarz Lab';
    clearTimeout(writing);
    writing = setTimeout(() => writeAddress(), WRITE_DELAY_MS);
  });
  readAddress();
  undoHistory.getState().clear();
  addEventListener('hashchange', readAddress);
}
