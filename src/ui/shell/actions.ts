// Everything that a shortcut can do. An action declares its label, its keys and its effect here, once.
import { Keyboard, Redo2, SunMoon, Undo2 } from 'lucide-react';
import { resumeRuns, stopRuns } from '../compute/runs.ts';
import { mediumActions } from '../medium/actions.ts';
import { currentSetup, setView, travel } from '../state/experiment.ts';
import { toggleTheme } from '../state/theme.ts';
import { copyLink } from './copy-link.tsx';
import { showShortcuts } from './ShortcutList.tsx';
import type { Action } from './shortcuts.ts';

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
  { id: 'copy-link', label: 'Copy the link', shortcuts: ['shift+c'], run: () => void copyLink() },
  { id: 'theme', label: 'Light or dark', icon: SunMoon, shortcuts: ['t'], run: toggleTheme },
  { id: 'shortcuts', label: 'Keyboard shortcuts', icon: Keyboard, shortcuts: ['?'], run: () => showShortcuts(actions) },
];
