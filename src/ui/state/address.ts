// Keeps the address bar and the experiment in step.
import { InputError, messageOf } from '../../core/errors.ts';
import { decodeLink, encodeLink, MAX_LINK_LENGTH } from '../../experiment/link.ts';
import { currentSetup, followSetup, loadSetup, undoHistory } from './experiment.ts';
import { dismissNotice, notify } from './notices.ts';

const WRITE_DELAY_MS = 250;

const bareAddress = () => location.href.split('#')[0];

/** The address of the experiment on screen, unless it is too large for one. */
export function currentLink(): string | undefined {
  try {
    const fragment = encodeLink(currentSetup());
    return fragment.length > MAX_LINK_LENGTH ? undefined : `${bareAddress()}#${fragment}`;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

let writing: ReturnType<typeof setTimeout> | undefined;

function readAddress() {
  try {
    const setup = location.hash.length > 1 ? decodeLink(location.hash.slice(1)) : {};
    dismissNotice();
    loadSetup(setup);
  } catch (error) {
    notify(`Nothing was loaded from this link. ${messageOf(error)}`, 'error');
  }
  clearTimeout(writing);
}

export function startAddress(): void {
  readAddress();
  undoHistory.getState().clear();
  followSetup(({ title }) => {
    document.title = title ? `${title} · Schwarz Lab` : 'Schwarz Lab';
    clearTimeout(writing);
    writing = setTimeout(() => history.replaceState(null, '', currentLink() ?? bareAddress()), WRITE_DELAY_MS);
  });
  // The address stays as it came, damaged or not, until the first change.
  clearTimeout(writing);
  addEventListener('hashchange', readAddress);
}
