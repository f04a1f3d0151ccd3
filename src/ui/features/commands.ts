// Entries to the parts of the page that are fetched when first used.
import type { Action } from '../shared/action.ts';
import { lazyModule, using } from '../shared/lazy.ts';

const sharing = lazyModule(() => import('./share/ShareDialog.tsx'));
const saving = lazyModule(() => import('./saved/SavedDialog.tsx'));
const listing = lazyModule(() => import('./ShortcutList.tsx'));

export const showShare = () => using(sharing, (module) => module.showShare());
export const copyLink = () => using(sharing, (module) => module.copyLink());
export const openWholeLab = () => using(sharing, (module) => module.openWholeLab());
export const showSaved = () => using(saving, (module) => module.showSaved());
export const showShortcuts = (actions: readonly Action[]) => using(listing, (module) => module.showShortcuts(actions));
