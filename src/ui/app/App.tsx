import '../shared/controls/controls.css';
import '../shared/controls/floating.css';
import '../shared/controls/panes.css';
import './shell.css';
import { X } from 'lucide-react';
import { Tooltip } from 'radix-ui';
import { DialogHost } from '../shared/controls/Dialog.tsx';
import { Boundary, lazyComponent } from '../shared/controls/Loading.tsx';
import { useDisplay } from '../shared/display.ts';
import { dismissNotice } from '../shared/notices.ts';
import { entryOrFirst } from '../shared/registry.ts';
import { useShell } from '../shared/shell.ts';
import { openPage } from '../state/address.ts';
import { useShows, useView } from '../state/experiment.ts';
import { CostlyLink } from './CostlyLink.tsx';
import { bareItems, headerItems } from './header-items.tsx';
import { pages } from './pages.ts';

const Projector = lazyComponent(() => import('./Projector.tsx'), 'Projector');

function Header({ page }: { page: string }) {
  const hasMenus = useShows()('menus');
  return (
    <header className="header">
      <h1>
        <img src="./icon.svg" alt="" /> Schwarz Lab
      </h1>
      {hasMenus && (
        <nav className="tabs" aria-label="Pages">
          {pages.map(({ id, label }) => (
            <button key={id} aria-current={id === page ? 'page' : undefined} onClick={() => openPage(id)}>
              {label}
            </button>
          ))}
        </nav>
      )}
      <div className="row push">
        {(hasMenus ? headerItems : bareItems).map(({ id, Item }) => (
          <Item key={id} />
        ))}
      </div>
    </header>
  );
}

function NoticeLine() {
  const notice = useShell((shell) => shell.notice);
  return (
    <div aria-live="polite">
      {notice && (
        <div className="floating notice" data-tone={notice.tone} role={notice.tone === 'error' ? 'alert' : undefined}>
          <p>{notice.text}</p>
          <button className="icon-button" aria-label="Dismiss" onClick={dismissNotice}>
            <X />
          </button>
        </div>
      )}
    </div>
  );
}

export function App() {
  const { id, Page } = entryOrFirst(pages, useView('page'));
  const projector = useDisplay((display) => display.projector);
  const paints = useShows()('paint');
  return (
    <Tooltip.Provider delayDuration={350} disableHoverableContent>
      <div className="app" data-paints={paints}>
        {!projector && <Header page={id} />}
        <main>
          <Boundary key={projector ? 'projector' : id}>{projector ? <Projector /> : <Page />}</Boundary>
        </main>
      </div>
      <NoticeLine />
      <CostlyLink />
      <DialogHost />
    </Tooltip.Provider>
  );
}
