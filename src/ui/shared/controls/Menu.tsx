import { Check, ChevronDown } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import { Fragment, type ReactElement } from 'react';

export interface MenuItem {
  label: string;
  /** A second line. For a disabled item, it says why. */
  detail?: string;
  /** Stands above this item, and begins a group. */
  heading?: string;
  disabled?: boolean;
  checked?: boolean;
  onSelect: () => void;
}

interface MenuProps {
  trigger: ReactElement;
  /** Called only while the menu is open. */
  items: () => MenuItem[];
  /** Items are switches, and the menu stays open. */
  multiple?: boolean;
  /** On a large screen it opens at the side, in two columns. */
  long?: boolean;
}

function Items({ items, multiple }: Omit<MenuProps, 'trigger'>) {
  return items().map(({ label, detail, heading, disabled, checked, onSelect }, index) => (
    <Fragment key={index}>
      {heading && <DropdownMenu.Label className="menu-heading">{heading}</DropdownMenu.Label>}
      <DropdownMenu.Item
        className="menu-item"
        role={checked === undefined ? 'menuitem' : multiple ? 'menuitemcheckbox' : 'menuitemradio'}
        aria-checked={checked}
        disabled={disabled}
        onSelect={(event) => {
          if (multiple) event.preventDefault();
          onSelect();
        }}
      >
        {checked !== undefined && <Check visibility={checked ? 'visible' : 'hidden'} />}
        <span>
          {label}
          {detail && <small>{detail}</small>}
        </span>
      </DropdownMenu.Item>
    </Fragment>
  ));
}

export function Menu({ trigger, long, ...list }: MenuProps) {
  const isWide = long && matchMedia('(min-width: 1001px) and (min-height: 640px)').matches;
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className={`floating menu ${isWide ? 'wide' : ''}`}
          side={isWide ? 'right' : 'bottom'}
          align="start"
          sideOffset={4}
          collisionPadding={8}
        >
          <Items {...list} />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

interface SelectProps {
  label: string;
  value: string;
  /** Value -> label. */
  choices: Record<string, string>;
  onChange: (value: string) => void;
  /** Why a choice cannot work, if it cannot. */
  refusal?: (value: string) => string | undefined;
}

export function Select({ label, value, choices, onChange, refusal }: SelectProps) {
  const items = () => {
    // When the present choice cannot work either, the way out may lead through another that cannot.
    const stuck = refusal?.(value) !== undefined;
    return Object.entries(choices).map(([choice, text]) => {
      const detail = refusal?.(choice);
      return {
        label: text,
        detail,
        disabled: !stuck && !!detail,
        checked: choice === value,
        onSelect: () => choice !== value && onChange(choice),
      };
    });
  };
  return (
    <Menu
      items={items}
      trigger={
        <button className="select" aria-label={`${label}: ${choices[value]}`}>
          <span className="clip">{choices[value]}</span>
          <ChevronDown />
        </button>
      }
    />
  );
}
