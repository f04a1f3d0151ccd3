import { Trash2 } from 'lucide-react';
import { useEffect, useState } from 'react';
import { messageOf } from '../../../core/shared/errors.ts';
import { closeDialog, Dialog, showDialog } from '../../shared/controls/Dialog.tsx';
import { addressOf } from '../../state/address-bar.ts';
import { lastVisit, openUnseen } from '../../state/address.ts';
import { currentSetup } from '../../state/experiment.ts';
import { saveSetup } from '../export/save-file.tsx';
import { listSaved, load, remove, save, type Saved } from './saved-experiments.ts';
import './saved.css';

const dateText = (time: number) => new Date(time).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

function Item({ name, summary, time, onOpen, onDelete }: Saved & { onOpen: () => void; onDelete: () => void }) {
  const [isAsking, setAsking] = useState(false);
  return (
    <li className="row">
      <button className="saved-open" onClick={onOpen}>
        <span className="clip">{name}</span>
        <small>
          {summary} · {dateText(time)}
        </small>
      </button>
      <button
        className={isAsking ? 'button danger' : 'icon-button'}
        aria-label={isAsking ? undefined : `Delete ${name}`}
        onClick={() => (isAsking ? onDelete() : setAsking(true))}
        onBlur={() => setAsking(false)}
      >
        {isAsking ? 'Delete for good' : <Trash2 />}
      </button>
    </li>
  );
}

function openLastVisit() {
  closeDialog();
  location.assign(addressOf(lastVisit!));
}

async function open(name: string) {
  const setup = await load(name);
  closeDialog();
  openUnseen(setup);
}

function SavedDialog() {
  const [list, setList] = useState<Saved[]>();
  const [fault, setFault] = useState<string>();
  const [typed, setTyped] = useState(currentSetup().title ?? '');
  const name = typed.trim();

  useEffect(() => {
    listSaved().then(setList, (error: unknown) => setFault(messageOf(error)));
  }, []);

  function attempt(failure: string, work: Promise<unknown>) {
    setFault(undefined);
    work.then(listSaved).then(setList, (error: unknown) => setFault(`${failure} ${messageOf(error)}`));
  }
  const keep = () => attempt('Nothing was saved.', save(name, currentSetup()));

  return (
    <Dialog title="Saved experiments">
      <div className="row">
        <input
          className="input saved-name"
          aria-label="Name"
          placeholder="A name for the experiment on screen"
          maxLength={200}
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
          onKeyDown={({ key }) => key === 'Enter' && name && keep()}
        />
        <button className="button primary" disabled={!name} onClick={keep}>
          {list?.some((saved) => saved.name === name) ? 'Replace' : 'Save'}
        </button>
      </div>
      {fault && (
        <div className="row">
          <p className="danger" role="alert">
            {fault}
          </p>
          <button className="button push" onClick={() => void saveSetup(currentSetup())}>
            Save as a file
          </button>
        </div>
      )}
      <ul className="saved" aria-live="polite">
        {list?.map((saved) => (
          <Item
            key={saved.name}
            {...saved}
            onOpen={() => attempt('It could not be opened.', open(saved.name))}
            onDelete={() => attempt('It could not be deleted.', remove(saved.name))}
          />
        ))}
        {lastVisit && location.hash !== `#${lastVisit}` && (
          <li className="row">
            <button className="saved-open" onClick={openLastVisit}>
              Where you left off <small>The last experiment of your previous visit</small>
            </button>
          </li>
        )}
      </ul>
      <p className="muted">
        They stay in this browser alone. To keep one for good, share its link or export its setup.
      </p>
    </Dialog>
  );
}

export const showSaved = () => showDialog(<SavedDialog />);
