import type { LucideIcon } from 'lucide-react';
import type { Entry } from '../shared/registry.ts';
import { currentSetup } from '../state/experiment.ts';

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

function shortcutOf({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  // Shift is already part of a sign such as "?".
  return `${ctrlKey || metaKey ? 'mod+' : ''}${shiftKey && /^[a-z]$/i.test(key) ? 'shift+' : ''}${key.toLowerCase()}`;
}

/** Returns the function that stops listening. */
export function listenForShortcuts(actions: readonly Action[]): () => void {
  const listener = (event: KeyboardEvent) => {
    const typing =
      event.target instanceof Element && event.target.closest('input, textarea, [role=dialog], [role=menu]');
    if (typing || event.defaultPrevented || event.altKey) return;
    const action = actions.find(({ shortcuts }) => shortcuts?.includes(shortcutOf(event)));
    if (!action || currentSetup().view.hidden.includes(action.part ?? '')) return;
    event.preventDefault();
    action.run();
  };
  addEventListener('keydown', listener);
  return () => removeEventListener('keydown', listener);
}
