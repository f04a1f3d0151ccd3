import { X } from 'lucide-react';
import { Dialog as Radix } from 'radix-ui';
import type { ReactNode } from 'react';
import { useShell } from '../shell.ts';
import { Boundary } from './Loading.tsx';

/** Shows a `<Dialog>` from anywhere, in place of any other. */
export const showDialog = (dialog: ReactNode) => useShell.setState({ dialog, opener: document.activeElement });
export const closeDialog = () => useShell.setState({ dialog: undefined });
export const DialogHost = () => useShell((store) => store.dialog);

function returnFocus() {
  const { opener } = useShell.getState();
  if (opener instanceof HTMLElement) opener.focus();
}

interface Props {
  title: string;
  children: ReactNode;
  wide?: boolean;
  onClose?: () => void;
}

export function Dialog({ title, children, wide, onClose = closeDialog }: Props) {
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="scrim" />
        <Radix.Content
          className="floating dialog"
          data-wide={wide}
          aria-describedby={undefined}
          onCloseAutoFocus={returnFocus}
        >
          <Radix.Title>{title}</Radix.Title>
          <Boundary>{children}</Boundary>
          <Radix.Close className="icon-button dialog-close" aria-label="Close">
            <X />
          </Radix.Close>
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
