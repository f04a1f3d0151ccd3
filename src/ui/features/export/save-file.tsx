import type { Remote } from 'comlink';
import type { ExportApi } from '../../../../workers/export.ts';
import { messageOf } from '../../../core/shared/errors.ts';
import { Queue } from '../../../core/shared/queue.ts';
import type { Setup } from '../../../experiment/setup/setup.ts';
import { pool } from '../../compute/pool.ts';
import { closeDialog, showDialog } from '../../shared/controls/Dialog.tsx';
import { Working } from '../../shared/controls/Working.tsx';
import { notify } from '../../shared/notices.ts';
import { Restartable } from '../../shared/restartable.ts';
import { fileName } from './file-name.ts';
import exportScript from '../../../../workers/export.ts?worker&url';

/** Work that is over sooner shows no dialog. */
const QUIET_MS = 2000;

interface ExportTools {
  /** Runs in a worker that lasts as long as this export. */
  inWorker: <Result>(work: (remote: Remote<ExportApi>) => Promise<Result>) => Promise<Result>;
  report: (stage: string) => void;
}

export type Maker = (tools: ExportTools) => Promise<BlobPart | Uint8Array> | string;

function download(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

const queue = new Queue();

/** Makes a file and saves it, after any that were asked for earlier. Slow work shows its stage and can be cancelled. */
export const saveFile = (name: string, make: Maker) => queue.run(() => write(name, make));

async function write(name: string, make: Maker): Promise<void> {
  const worker = new Restartable<ExportApi>(exportScript);
  const job = { stage: '', isShown: false, isOver: false };
  const finish = () => {
    if (job.isShown && !job.isOver) closeDialog();
    job.isOver = true;
    clearTimeout(patience);
    worker.end();
  };
  const show = () => {
    job.isShown = true;
    showDialog(
      <Working title={`Writing ${name}`} onCancel={finish}>
        {job.stage}
      </Working>,
    );
  };
  const patience = setTimeout(show, QUIET_MS);
  const report = (stage: string) => {
    const isNew = stage !== job.stage;
    job.stage = stage;
    if (isNew && job.isShown && !job.isOver) show();
  };
  // The solvers' workers may hold the memory that this one lacks.
  const inWorker: ExportTools['inWorker'] = async (work) => {
    const outcome = worker.call(work);
    const isCrowded = await outcome.then(
      () => worker.call((remote) => remote.isCrowded()),
      (error: unknown) => /out of memory|allocation failed/i.test(messageOf(error)),
    );
    if (!isCrowded) return outcome;
    worker.end();
    await pool.freeIdleWorkers();
    return job.isOver ? outcome : worker.call(work);
  };
  document.body.classList.add('waiting');
  try {
    const content = await make({ inWorker, report });
    if (!job.isOver) download(name, content as BlobPart);
  } catch (error) {
    if (!job.isOver) notify(`${name} could not be written. ${messageOf(error)}`, 'error');
  }
  document.body.classList.remove('waiting');
  finish();
}

export const saveSetup = (setup: Setup) =>
  saveFile(fileName([setup.title || 'setup'], 'json'), ({ inWorker }) =>
    inWorker((remote) => remote.writeSetupJson(setup)),
  );
