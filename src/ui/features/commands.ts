// Entries to the parts of the page that are fetched when first used.
import { messageOf } from '../../core/shared/errors.ts';
import type { Action } from '../shared/action.ts';
import { lazyModule, type Lazy } from '../shared/lazy.ts';
import { notify } from '../shared/notices.ts';
import { currentSetup } from '../state/experiment.ts';

const importing = lazyModule(() => import('./import/import-files.tsx'));
const sharing = lazyModule(() => import('./share/ShareDialog.tsx'));
const saving = lazyModule(() => import('./saved/SavedDialog.tsx'));
const listing = lazyModule(() => import('./ShortcutList.tsx'));

function using<Module>({ load }: Lazy<Module>, work: (module: Module) => unknown): void {
  load().then(work, (error: unknown) =>
    notify(`This part of the lab could not be loaded. ${messageOf(error)}`, 'error'),
  );
}

export const showShare = () => using(sharing, (module) => module.showShare());
export const copyLink = () => using(sharing, (module) => module.copyLink());
export const openWholeLab = () => using(sharing, (module) => module.openWholeLab());
export const showSaved = () => using(saving, (module) => module.showSaved());
export const showShortcuts = (actions: readonly Action[]) => using(listing, (module) => module.showShortcuts(actions));

function importFiles(list: FileList | null | undefined) {
  const files = [...(list ?? [])];
  if (files.length > 0) using(importing, (module) => module.importFiles(files));
}

/** Any file may be chosen, since its content decides its format. iOS loses the choice of an input outside the document. */
export function chooseFiles(): void {
  const id = 'file-chooser';
  document.getElementById(id)?.remove();
  const input = Object.assign(document.createElement('input'), { id, type: 'file', multiple: true, hidden: true });
  input.addEventListener('change', () => importFiles(input.files));
  document.body.appendChild(input).click();
}

export function listenForFiles(): void {
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      // Otherwise the browser would leave the page to show the file.
      event.preventDefault();
      if (currentSetup().view.hidden.includes('menus')) return;
      document.body.classList.toggle('dropping', type === 'dragover');
      if (type === 'drop') importFiles(event.dataTransfer.files);
    });
  }
}
