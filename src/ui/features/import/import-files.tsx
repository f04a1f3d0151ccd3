import type { ImportApi } from '../../../../workers/import.ts';
import { messageOf } from '../../../core/shared/errors.ts';
import { closeDialog, showDialog } from '../../shared/controls/Dialog.tsx';
import { Working } from '../../shared/controls/Working.tsx';
import { dismissNotice, notify } from '../../shared/notices.ts';
import { Restartable } from '../../shared/restartable.ts';
import { openUnseen } from '../../state/address.ts';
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

/** Opens a setup, or previews a medium. Nothing changes until that has succeeded. */
export async function importFiles(files: File[]): Promise<void> {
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
    const first = await worker.call((remote) => remote.survey({}));
    if (first.isHopeless) throw new Error(first.problem);
    showDialog(<ImportDialog key={turn} {...{ name, worker, first }} onClose={close} />);
  } catch (error) {
    if (turn !== importing.turn) return;
    close();
    notify(`Nothing was imported from ${name}. ${inDialogWords(messageOf(error))}`, 'error');
  }
}
