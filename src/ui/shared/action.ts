import type { LucideIcon } from 'lucide-react';
import type { Entry } from './registry.ts';

export interface Action extends Entry {
  icon?: LucideIcon;
  /** Such as `b`, `?` or `mod+shift+z`, where `mod` is Control or Command. The first is the one shown. */
  shortcuts?: string[];
  /** The part of the page that it belongs to. A link that hides the part also takes the shortcut away. */
  part?: string;
  run: () => void;
}

const MOD = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl';

export const shortcutText = ({ shortcuts }: Pick<Action, 'shortcuts'>) =>
  shortcuts?.[0].replace('mod', MOD).replace(/\b[a-z]/g, (letter) => letter.toUpperCase());
