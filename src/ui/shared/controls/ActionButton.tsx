import type { ComponentProps } from 'react';
import { shortcutText, type Action } from '../action.ts';
import { IconButton } from './IconButton.tsx';

/** The button of an action that has an icon. */
export function ActionButton({ action, ...button }: { action: Action } & Partial<ComponentProps<typeof IconButton>>) {
  return (
    <IconButton icon={action.icon!} label={action.label} keys={shortcutText(action)} onClick={action.run} {...button} />
  );
}
