// The experiments that lessons have displaced in this tab, the latest last. They outlast a reload as link fragments.
import { fragmentOf, isBulky } from '../../../browser/storage/fragment.ts';
import { messageOf } from '../../../core/shared/errors.ts';
import { decodeLink } from '../../../experiment/link/link.ts';
import { experimentKey } from '../../../experiment/setup/keys.ts';
import { parseSetup, type Setup } from '../../../experiment/setup/setup.ts';
import { notify } from '../../shared/notices.ts';
import { withStorage } from '../../shared/storage.ts';
import { currentSetup, loadSetup } from '../../state/experiment.ts';
import { bulkySetups } from '../../state/bulky.ts';
import { useWorkspace, type Aside } from '../../state/workspace.ts';

const KEY = 'schwarz-lab.aside';
const MOST_ASIDE = 8;

const stored = withStorage(() => sessionStorage.getItem(KEY)) ?? '';
const beforeReload: Aside[] = stored ? stored.split(' ').map((fragment) => ({ fragment })) : [];

const asideNow = () => useWorkspace.getState().aside ?? beforeReload;

export const useHasAside = () => useWorkspace(({ aside = beforeReload }) => aside.length > 0);

function keep(list: Aside[]) {
  useWorkspace.setState({ aside: list });
  withStorage(() => sessionStorage.setItem(KEY, list.flatMap(({ fragment }) => fragment ?? []).join(' ')));
}

export function putAside(shown: Setup): void {
  if (experimentKey(shown) === experimentKey(parseSetup({}))) return;
  const setup = { ...shown, view: { ...shown.view, page: 'lab' } };
  const fragment = isBulky(setup) ? bulkySetups.keptFragment(setup) : fragmentOf(setup);
  const others = asideNow().filter((each) => !fragment || each.fragment !== fragment);
  keep([...others, { fragment, setup }].slice(-MOST_ASIDE));
}

/** Takes the latest off the list. If there is none, the lab opens as on a first visit. */
export async function takeBack(): Promise<Setup> {
  const list = asideNow();
  const { setup, fragment } = list.at(-1) ?? {};
  keep(list.slice(0, -1));
  try {
    if (setup) return setup;
    if (fragment)
      return fragment.startsWith('kept.') ? await bulkySetups.readKeptFragment(fragment) : decodeLink(fragment);
  } catch (error) {
    notify(`Your experiment could not be brought back. ${messageOf(error)}`, 'error');
  }
  return parseSetup({});
}

export async function leaveLesson(): Promise<void> {
  if (useWorkspace.getState().isLeavingLesson || !currentSetup().view.lesson) return;
  useWorkspace.setState({ isLeavingLesson: true });
  loadSetup(await takeBack());
  useWorkspace.setState({ isLeavingLesson: false });
}
