import { Info } from 'lucide-react';
import { Popover } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import { Typeset } from './Typeset.tsx';

interface Props extends Pick<Popover.PopoverProps, 'open' | 'onOpenChange'> {
  trigger: ReactElement;
  label: string;
  children: ReactNode;
}

export function Popup({ trigger, label, children, ...state }: Props) {
  return (
    <Popover.Root {...state}>
      <Popover.Trigger asChild>{trigger}</Popover.Trigger>
      <Popover.Portal>
        <Popover.Content className="floating popup" aria-label={label} sideOffset={6} collisionPadding={8}>
          {children}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

interface HelpProps {
  about: string;
  /** Paragraphs, with TeX between dollar signs. */
  text: string | (string | undefined)[];
  citation?: string;
}

export function Help({ about, text, citation }: HelpProps) {
  const label = `About: ${about}`;
  return (
    <Popup
      label={label}
      trigger={
        <button className="help" aria-label={label}>
          <Info />
        </button>
      }
    >
      {[text].flat().map(
        (paragraph) =>
          paragraph && (
            <p key={paragraph}>
              <Typeset text={paragraph} />
            </p>
          ),
      )}
      {citation && <cite>{citation}</cite>}
    </Popup>
  );
}
