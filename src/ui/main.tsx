import '@fontsource-variable/inter/wght.css';
import './theme.css';
import { createRoot } from 'react-dom/client';
import { startMedium } from './compute/medium.ts';
import { startRuns } from './compute/runs.ts';
import { watchLessons } from './lessons/watch.ts';
import { actions } from './shell/actions.ts';
import { App } from './shell/App.tsx';
import { listenForFiles } from './shell/commands.ts';
import { listenForShortcuts } from './shell/shortcuts.ts';
import { startAddress } from './state/address.ts';
import { startTheme } from './state/theme.ts';
import { startUpdates } from './state/updates.ts';

startTheme();
void startAddress().then(() => {
  watchLessons();
  startRuns();
  startMedium();
  startUpdates();
  listenForShortcuts(actions);
  listenForFiles();
  createRoot(document.getElementById('root')!).render(<App />);
});
