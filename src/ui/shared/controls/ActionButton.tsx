import type { ComponentProps } from 'react';
import { actions } from '../../app/actions.ts';
import { shortcutText } from '../../app/shortcuts.ts';
import { IconButton } from './IconButton.tsx';

/** The button of an action that has an icon. */
export function ActionButton({
  action: id,
  ...button
}: { action: string } & Partial<ComponentProps<typeof IconButton>>) {
  const action = actions.find((each) => each.id === id)!;
  return (
    <IconButton icon={action.icon!} label={action.label} keys={shortcutText(action)} onClick={action.run} {...button} />
  );
}
