import { Fragment } from 'react';
import { Tip } from './IconButton.tsx';

interface Props<Value extends string> {
  label: string;
  value: Value | undefined;
  choices: Record<Value, string>;
  onChange: (value: Value) => void;
  /** Why a choice cannot work, if it cannot. */
  refusal?: (value: Value) => string | undefined;
}

/** A few short choices in a row. */
export function Segmented<Value extends string>({ label, value, choices, onChange, refusal }: Props<Value>) {
  return (
    <div className="segmented" role="group" aria-label={label}>
      {(Object.keys(choices) as Value[]).map((choice) => {
        const why = refusal?.(choice);
        const button = (
          <button
            aria-pressed={choice === value}
            aria-disabled={!!why}
            aria-description={why}
            onClick={() => why || onChange(choice)}
          >
            {choices[choice]}
          </button>
        );
        return <Fragment key={choice}>{why ? <Tip text={why}>{button}</Tip> : button}</Fragment>;
      })}
    </div>
  );
}
