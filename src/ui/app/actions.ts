// Everything that a shortcut can do. An action declares its label, its keys and its effect here, once.
import { Bookmark, Keyboard, Presentation, Redo2, SunMoon, Undo2 } from 'lucide-react';
import { resumeRuns, stopRuns } from '../compute/runs.ts';
import { copyLink, showSaved, showShare, showShortcuts } from '../features/commands.ts';
import { chooseFiles } from '../features/import/receive-files.ts';
import type { Action } from '../shared/action.ts';
import { toggleProjector, useDisplay } from '../shared/display.ts';
import { setExportOpen } from '../shared/shell.ts';
import { toggleTheme } from '../shared/theme.ts';
import { currentSetup, setView, travel } from '../state/experiment.ts';
import { mediumActions } from '../views/medium/actions.ts';

export const actions: Action[] = [
  ...mediumActions,
  { id: 'undo', label: 'Undo', icon: Undo2, shortcuts: ['mod+z'], run: () => travel('undo') },
  { id: 'redo', label: 'Redo', icon: Redo2, shortcuts: ['mod+shift+z', 'mod+y'], run: () => travel('redo') },
  {
    id: 'flat',
    label: 'Surfaces or flat pictures',
    shortcuts: ['d'],
    run: () => setView({ flat: !currentSetup().view.flat }),
  },
  { id: 'stop', label: 'Stop solving', shortcuts: ['.'], run: stopRuns },
  { id: 'resume', label: 'Solve what was stopped', shortcuts: [','], run: resumeRuns },
  { id: 'copy-link', label: 'Copy the link', shortcuts: ['shift+c'], run: copyLink },
  { id: 'share', label: 'Share', shortcuts: ['shift+s'], part: 'menus', run: showShare },
  { id: 'import', label: 'Import a file', shortcuts: ['mod+o'], part: 'menus', run: chooseFiles },
  {
    id: 'export',
    label: 'Export',
    shortcuts: ['shift+e'],
    part: 'menus',
    run: () => setExportOpen(!useDisplay.getState().projector),
  },
  { id: 'saved', label: 'Saved experiments', icon: Bookmark, shortcuts: ['mod+s'], part: 'menus', run: showSaved },
  { id: 'projector', label: 'Projector mode', icon: Presentation, shortcuts: ['p'], run: toggleProjector },
  { id: 'theme', label: 'Light or dark', icon: SunMoon, shortcuts: ['t'], run: toggleTheme },
  { id: 'shortcuts', label: 'Keyboard shortcuts', icon: Keyboard, shortcuts: ['?'], run: () => showShortcuts(actions) },
];
