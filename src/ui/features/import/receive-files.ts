// Files that are chosen or dropped. What reads them is fetched when the first one comes.
import { lazyModule, using } from '../../shared/lazy.ts';
import { currentSetup } from '../../state/experiment.ts';
import type { BasisTarget } from './import-files.tsx';

const importing = lazyModule(() => import('./import-files.tsx'));

function importFiles(list: FileList | null | undefined, basisFor?: BasisTarget) {
  const files = [...(list ?? [])];
  if (files.length > 0) using(importing, (module) => module.importFiles(files, basisFor));
}

/** Any file may be chosen, since its content decides its format. iOS loses the choice of an input outside the document. */
function choose(basisFor?: BasisTarget): void {
  const id = 'file-chooser';
  document.getElementById(id)?.remove();
  const input = Object.assign(document.createElement('input'), {
    id,
    type: 'file',
    multiple: basisFor === undefined,
    hidden: true,
  });
  input.addEventListener('change', () => importFiles(input.files, basisFor));
  document.body.appendChild(input).click();
}

export const chooseFiles = (): void => choose();
export const chooseBasis = (target: BasisTarget): void => choose(target);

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
