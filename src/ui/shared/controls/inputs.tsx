import { useState, type ComponentProps } from 'react';
import { readNumber, typedText } from '../format.ts';
import { dismissNotice, notify } from '../notices.ts';

interface TextProps extends Omit<ComponentProps<'input'>, 'value' | 'onChange'> {
  label: string;
  value: string;
  onCommit: (text: string) => void;
}

/** Takes effect on Enter or on leaving; Escape puts the old text back. */
export function TextInput({ label, value, onCommit, ...input }: TextProps) {
  const [draft, setDraft] = useState<string>();
  const commit = () => {
    if (draft !== undefined && draft !== value) onCommit(draft);
    setDraft(undefined);
  };
  return (
    <input
      className="input"
      aria-label={label}
      autoComplete="off"
      spellCheck={false}
      value={draft ?? value}
      onChange={(event) => setDraft(event.target.value)}
      onBlur={commit}
      onKeyDown={({ key }) => (key === 'Enter' ? commit() : key === 'Escape' && setDraft(undefined))}
      {...input}
    />
  );
}

interface NumberProps {
  label: string;
  value: number;
  min: number;
  max: number;
  integer?: boolean;
  onChange: (value: number) => void;
}

export function NumberInput({ label, value, min, max, integer, onChange }: NumberProps) {
  const commit = (text: string) => {
    const number = readNumber(text);
    if (number >= min && number <= max && (!integer || Number.isInteger(number))) {
      dismissNotice();
      return onChange(number);
    }
    const range = `from ${typedText(min, integer)} to ${typedText(max, integer)}`;
    notify(`${label} must be a ${integer ? 'whole ' : ''}number ${range}, not “${text.slice(0, 40)}”.`, 'error');
  };
  return <TextInput className="input number" label={label} value={typedText(value, integer)} onCommit={commit} />;
}
