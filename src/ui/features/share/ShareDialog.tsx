import { Check, Copy, Download } from 'lucide-react';
import { useEffect, useMemo, useRef, useState } from 'react';
import { largeMediumOf } from '../../../browser/storage/fragment.ts';
import type { Setup } from '../../../experiment/setup/setup.ts';
import { Dialog, showDialog } from '../../shared/controls/Dialog.tsx';
import { notify } from '../../shared/notices.ts';
import type { Entry } from '../../shared/registry.ts';
import { linkTo, openUnseen } from '../../state/address.ts';
import { currentSetup, edit, useSetup } from '../../state/experiment.ts';
import { saveSetup } from '../export/save-file.tsx';
import { controlPartsOf, panesOf } from './parts.ts';
import { QrCode } from './QrCode.tsx';
import { iframeSnippet } from './snippet.ts';
import './share.css';

/** Typing rests this long before the link is made again. */
const REST_MS = 120;

const hiding = (setup: Setup, hidden: string[]): Setup => ({ ...setup, view: { ...setup.view, hidden } });

/** The clipboard is closed to insecure pages, and to some embedded ones. */
async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

/** The link to the last Setup that has been packed, and whether that is the present one. */
function useLink(setup: Setup) {
  const [known, setKnown] = useState<{ setup: Setup; link?: string }>();
  useEffect(() => {
    let isWanted = true;
    const answer = (link?: string) => isWanted && setKnown({ setup, link });
    const timer = setTimeout(() => void linkTo(setup).then(answer, () => answer()), REST_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [setup]);
  return { link: known?.link, isTooLong: !!known && !known.link, isStale: known?.setup !== setup };
}

interface CopyableProps {
  label: string;
  text?: string;
  primary?: boolean;
  isStale: boolean;
}

function Copyable({ label, text = '', primary, isStale }: CopyableProps) {
  const input = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState<string>();
  async function copyText() {
    if (await copy(text)) {
      setCopied(text);
      return notify(`${label} copied.`);
    }
    input.current?.select();
    notify('This page may not use the clipboard. The text is selected for you to copy.');
  }
  return (
    <div className="row copyable">
      <input
        ref={input}
        className="input"
        aria-label={label}
        readOnly
        value={text}
        onFocus={({ target }) => target.select()}
      />
      <button className={primary ? 'button primary' : 'button'} disabled={isStale} onClick={() => void copyText()}>
        {copied === text ? <Check /> : <Copy />} Copy {label.toLowerCase()}
      </button>
    </div>
  );
}

interface PartsProps {
  legend: string;
  parts: Entry[];
  hidden: string[];
  onChange: (hidden: string[]) => void;
  /** One of the parts must stay. */
  keepsOne?: boolean;
}

function Parts({ legend, parts, hidden, onChange, keepsOne }: PartsProps) {
  const shown = parts.filter(({ id }) => !hidden.includes(id));
  return (
    <fieldset>
      <legend>
        <h3>{legend}</h3>
      </legend>
      {parts.map((part) => (
        <label key={part.id} className="row">
          <input
            type="checkbox"
            checked={shown.includes(part)}
            disabled={keepsOne && shown.length === 1 && shown[0] === part}
            onChange={({ target }) =>
              onChange(target.checked ? hidden.filter((id) => id !== part.id) : [...hidden, part.id])
            }
          />
          {part.label}
        </label>
      ))}
    </fieldset>
  );
}

function TooLong({ setup }: { setup: Setup }) {
  return (
    <div className="too-long">
      <p role="status">
        {largeMediumOf(setup) ? 'The imported medium' : 'This experiment'} is too large for a link. A setup file holds
        it exactly: send that, to be dropped on the lab.
      </p>
      <button className="button primary" onClick={() => void saveSetup(setup)}>
        <Download /> Save the setup file
      </button>
    </div>
  );
}

function ShareDialog() {
  const setup = useSetup((whole) => whole);
  const { title, note, view } = setup;
  const [hidden, setHidden] = useState(view.hidden);
  // All the typing in one visit is one step to undo.
  const [typing] = useState({});
  const shared = useMemo(() => hiding(setup, hidden), [setup, hidden]);
  const { link, isTooLong, isStale } = useLink(shared);
  return (
    <Dialog title="Share this experiment" wide>
      <div className="share">
        <div className="fields">
          {isTooLong ? (
            <TooLong setup={shared} />
          ) : (
            <>
              <p className="muted">The link holds the whole experiment, and no server sees it.</p>
              <Copyable label="Link" text={link} isStale={isStale} primary />
              <Copyable label="Embed code" text={link && iframeSnippet(link, title)} isStale={isStale} />
            </>
          )}
          <h3>Caption</h3>
          <input
            className="input"
            aria-label="Title"
            placeholder="Title"
            maxLength={200}
            value={title ?? ''}
            onChange={({ target }) => edit({ title: target.value || undefined }, typing)}
          />
          <textarea
            className="input"
            aria-label="Note"
            placeholder="A note in plain text: what to try, what to notice"
            maxLength={4000}
            value={note ?? ''}
            onChange={({ target }) => edit({ note: target.value || undefined }, typing)}
          />
          <div className="share-parts">
            {view.page === 'lab' && (
              <Parts legend="Panes they get" parts={panesOf(setup)} hidden={hidden} onChange={setHidden} keepsOne />
            )}
            <Parts
              legend="Controls they get"
              parts={controlPartsOf(setup).filter(({ id }) => view.page === 'lab' || id === 'menus')}
              hidden={hidden}
              onChange={setHidden}
            />
          </div>
        </div>
        {!isTooLong && <div className="share-code">{link && <QrCode link={link} title={title} />}</div>}
      </div>
    </Dialog>
  );
}

export const showShare = () => showDialog(<ShareDialog />);

export async function copyLink(): Promise<void> {
  const link = await linkTo(currentSetup());
  if (link && (await copy(link))) notify('Link copied. It holds the whole experiment.');
  else showShare();
}

/** Brings back what a link left out: from an embedded lab, in a tab of its own. */
export async function openWholeLab(): Promise<void> {
  const whole = hiding(currentSetup(), []);
  const link = self !== top && (await linkTo(whole));
  if (link) open(link, '_blank', 'noopener');
  else openUnseen(whole);
}
