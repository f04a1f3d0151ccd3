import type { Action } from '../shared/action.ts';
import { currentSetup } from '../state/experiment.ts';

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
