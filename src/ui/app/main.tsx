import '@fontsource-variable/inter/wght.css';
import '../shared/theme.css';
import { createRoot } from 'react-dom/client';
import { startMedium } from '../compute/medium.ts';
import { startRuns } from '../compute/runs.ts';
import { listenForFiles } from '../features/import/receive-files.ts';
import { watchLessons } from '../pages/lessons/watch.ts';
import { startTheme } from '../shared/theme.ts';
import { startAddress } from '../state/address.ts';
import { startUpdates } from '../state/updates.ts';
import { actions } from './actions.ts';
import { App } from './App.tsx';
import { listenForShortcuts } from './shortcuts.ts';

async function start() {
  startUpdates();
  await startAddress();
  watchLessons();
  startRuns();
  startMedium();
  listenForShortcuts(actions);
  listenForFiles();
  createRoot(document.getElementById('root')!).render(<App />);
}

startTheme();
// browser-check.js has said so if the lab cannot run here.
if (!document.getElementById('unsupported')) void start();
