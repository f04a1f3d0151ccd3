import type { ImportApi } from '../../../../workers/import.ts';
import { messageOf } from '../../../core/shared/errors.ts';
import { solverSchema } from '../../../experiment/setup/setup.ts';
import type { GivenSpace } from '../../../formats/read/basis-file.ts';
import { closeDialog, showDialog } from '../../shared/controls/Dialog.tsx';
import { Working } from '../../shared/controls/Working.tsx';
import { countText } from '../../shared/format.ts';
import { dismissNotice, notify } from '../../shared/notices.ts';
import { Restartable } from '../../shared/restartable.ts';
import { openUnseen } from '../../state/address.ts';
import { currentSetup, edit } from '../../state/experiment.ts';
import { addMethod } from '../../state/methods.ts';
import { inDialogWords } from './choosing.ts';
import { ImportDialog } from './ImportDialog.tsx';
import importScript from '../../../../workers/import.ts?worker&url';

/** One import at a time. Each has a new worker, so that ending it frees all that the file held. */
const importing = { worker: new Restartable<ImportApi>(importScript), turn: 0 };
const { worker } = importing;

function close() {
  importing.turn++;
  worker.end();
  closeDialog();
}

/** The method that a basis is for. */
export type BasisTarget = number | 'new';

/** A new method takes the settings of the chosen one, so that the two differ in their bases alone. */
function takeBasis(coarseSpace: GivenSpace, target: BasisTarget): boolean {
  const { solvers, view } = currentSetup();
  const model = solvers.at(target === 'new' ? view.method : target);
  const solver = { ...(model?.kind === 'schwarz' ? model : { kind: 'schwarz' as const }), coarseSpace };
  if (target !== 'new' && model) return edit({ solvers: solvers.with(target, solverSchema.parse(solver)) });
  return addMethod({ ...solver, name: undefined });
}

/** Opens a setup, takes a coarse basis, or previews a medium. Nothing changes until that has succeeded. */
export async function importFiles(files: File[], basisFor?: BasisTarget): Promise<void> {
  close();
  dismissNotice();
  const { turn } = importing;
  let { name } = files[0];
  showDialog(<Working title={`Reading ${name}`} onCancel={close} />);
  try {
    const opened = await worker.call((remote) => remote.open(files));
    name = opened.name;
    if (opened.setup) {
      close();
      openUnseen(opened.setup);
      const notes = opened.notes ?? [];
      return notify([`Opened ${name}.`, ...notes].join(' '), notes.length > 0 ? 'lasting' : 'info');
    }
    if (opened.isMatrix || basisFor !== undefined) {
      const space = await worker.call((remote) => remote.basis(currentSetup()));
      close();
      const count = space.basis.starts.length - 1;
      if (takeBasis(space, basisFor ?? 'new'))
        notify(`Loaded ${countText(count)} coarse function${count === 1 ? '' : 's'} from ${name}.`);
      return;
    }
    const first = await worker.call((remote) => remote.survey({}));
    if (first.isHopeless) throw new Error(first.problem);
    showDialog(<ImportDialog key={turn} {...{ name, worker, first }} onClose={close} />);
  } catch (error) {
    if (turn !== importing.turn) return;
    close();
    notify(`Nothing was imported from ${name}. ${inDialogWords(messageOf(error))}`, 'error');
  }
}
