import type { LucideIcon } from 'lucide-react';
import { Tooltip } from 'radix-ui';
import type { ComponentProps, ReactElement, ReactNode } from 'react';

export function Tip({ text, side, children }: { text: ReactNode; side?: 'right'; children: ReactElement }) {
  return (
    <Tooltip.Root>
      <Tooltip.Trigger asChild>{children}</Tooltip.Trigger>
      <Tooltip.Portal>
        <Tooltip.Content className="tip" side={side} sideOffset={5} collisionPadding={8}>
          {text}
        </Tooltip.Content>
      </Tooltip.Portal>
    </Tooltip.Root>
  );
}

interface Props extends ComponentProps<'button'> {
  icon: LucideIcon;
  label: string;
  /** The shortcut, as it is shown. */
  keys?: string;
  side?: 'right';
}

export function IconButton({ icon: Icon, label, keys, side, ...button }: Props) {
  return (
    <Tip
      side={side}
      text={
        <>
          {label} {keys && <kbd>{keys}</kbd>}
        </>
      }
    >
      <button className="icon-button" aria-label={label} {...button}>
        <Icon />
      </button>
    </Tip>
  );
}
