import { ChevronDown, Ellipsis, ExternalLink, Link, RefreshCw } from 'lucide-react';
import type { ComponentType } from 'react';
import { useStore } from 'zustand';
import { openWholeLab, showShare } from '../features/commands.ts';
import { chooseFiles } from '../features/import/receive-files.ts';
import { ActionButton } from '../shared/controls/ActionButton.tsx';
import { IconButton } from '../shared/controls/IconButton.tsx';
import { lazyComponent } from '../shared/controls/Loading.tsx';
import { Menu } from '../shared/controls/Menu.tsx';
import { Popup } from '../shared/controls/Popup.tsx';
import { entryOrFirst } from '../shared/registry.ts';
import { setExportOpen, useShell } from '../shared/shell.ts';
import { undoHistory } from '../state/experiment.ts';
import { update } from '../state/updates.ts';
import { actions } from './actions.ts';
import { Examples } from './Examples.tsx';

function History() {
  const canUndo = useStore(undoHistory, ({ pastStates }) => pastStates.length > 0);
  const canRedo = useStore(undoHistory, ({ futureStates }) => futureStates.length > 0);
  return (
    <>
      <ActionButton action={entryOrFirst(actions, 'undo')} disabled={!canUndo} />
      <ActionButton action={entryOrFirst(actions, 'redo')} disabled={!canRedo} />
    </>
  );
}

function Update() {
  if (!useShell((shell) => shell.hasUpdate)) return null;
  return (
    <button className="button" title="A new version is ready. Your experiment stays." onClick={() => void update()}>
      <RefreshCw /> Update
    </button>
  );
}

const Import = () => (
  <button className="button quiet" title="A medium or a setup. You can also drop it on the page." onClick={chooseFiles}>
    Import
  </button>
);

const ExportMenu = lazyComponent(() => import('../features/export/ExportMenu.tsx'), 'ExportMenu');

const Export = () => (
  <Popup
    label="Export"
    open={useShell((shell) => shell.isExportOpen)}
    onOpenChange={setExportOpen}
    trigger={
      <button className="button quiet">
        Export <ChevronDown />
      </button>
    }
  >
    <div className="export">
      <ExportMenu />
    </div>
  </Popup>
);

const EXTRAS = ['saved', 'projector', 'theme', 'shortcuts'];

const extraItems = () =>
  actions.filter(({ id }) => EXTRAS.includes(id)).map(({ label, run }) => ({ label, onSelect: run }));

/** Buttons where there is room, and otherwise a menu. */
const Extras = () => (
  <>
    {EXTRAS.map((id) => (
      <ActionButton key={id} action={entryOrFirst(actions, id)} className="icon-button if-wide" />
    ))}
    <Menu items={extraItems} trigger={<IconButton icon={Ellipsis} label="More" className="icon-button if-narrow" />} />
  </>
);

const Share = () => (
  <button className="button primary" onClick={showShare}>
    <Link /> Share
  </button>
);

const WholeLab = () => (
  <button className="button quiet" onClick={openWholeLab}>
    Whole lab <ExternalLink />
  </button>
);

type Items = { id: string; Item: ComponentType }[];

/** The right of the header, from left to right. */
export const headerItems: Items = [
  { id: 'update', Item: Update },
  { id: 'examples', Item: Examples },
  { id: 'import', Item: Import },
  { id: 'export', Item: Export },
  { id: 'history', Item: History },
  { id: 'extras', Item: Extras },
  { id: 'share', Item: Share },
];

/** The same, when a link leaves out the menus. */
export const bareItems: Items = [
  { id: 'update', Item: Update },
  { id: 'history', Item: History },
  { id: 'whole-lab', Item: WholeLab },
];
