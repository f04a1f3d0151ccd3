// The experiments that lessons have displaced in this tab, the latest last. They outlast a reload as link fragments.
import { create } from 'zustand';
import { fragmentOf, hasLargeMedium } from '../../../browser/storage/fragment.ts';
import { messageOf } from '../../../core/shared/errors.ts';
import { decodeLink } from '../../../experiment/link/link.ts';
import { experimentKey } from '../../../experiment/setup/keys.ts';
import { parseSetup, type Setup } from '../../../experiment/setup/setup.ts';
import { notify } from '../../shared/notices.ts';
import { withStorage } from '../../shared/storage.ts';
import { currentSetup, loadSetup } from '../../state/experiment.ts';
import { keptFragment, readKeptFragment } from '../../state/large-media.ts';

const KEY = 'schwarz-lab.aside';
const MOST_ASIDE = 8;

interface Aside {
  fragment?: string;
  /** Until a reload. */
  setup?: Setup;
}

const stored = withStorage(() => sessionStorage.getItem(KEY)) ?? '';

export const useAside = create<Aside[]>(() => (stored ? stored.split(' ').map((fragment) => ({ fragment })) : []));

function keep(list: Aside[]) {
  useAside.setState(list, true);
  withStorage(() => sessionStorage.setItem(KEY, list.flatMap(({ fragment }) => fragment ?? []).join(' ')));
}

export function putAside(shown: Setup): void {
  if (experimentKey(shown) === experimentKey(parseSetup({}))) return;
  const setup = { ...shown, view: { ...shown.view, page: 'lab' } };
  const fragment = hasLargeMedium(setup) ? keptFragment(setup) : fragmentOf(setup);
  const others = useAside.getState().filter((each) => !fragment || each.fragment !== fragment);
  keep([...others, { fragment, setup }].slice(-MOST_ASIDE));
}

/** Takes the latest off the list. If there is none, the lab opens as on a first visit. */
export async function takeBack(): Promise<Setup> {
  const list = useAside.getState();
  const { setup, fragment } = list.at(-1) ?? {};
  keep(list.slice(0, -1));
  try {
    if (setup) return setup;
    if (fragment) return fragment.startsWith('kept.') ? await readKeptFragment(fragment) : decodeLink(fragment);
  } catch (error) {
    notify(`Your experiment could not be brought back. ${messageOf(error)}`, 'error');
  }
  return parseSetup({});
}

let leaving = false;

export async function leaveLesson(): Promise<void> {
  if (leaving || !currentSetup().view.lesson) return;
  leaving = true;
  loadSetup(await takeBack());
  leaving = false;
}
