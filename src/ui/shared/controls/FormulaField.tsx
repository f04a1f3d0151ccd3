// A number or a formula, typeset as it is typed. Only what can be used reaches the experiment.
import { useEffect, useEffectEvent, useId, useRef, useState, type KeyboardEvent } from 'react';
import type { Formula } from '../../../core/formula/evaluate.ts';
import { faultIn } from '../../../core/formula/option.ts';
import { parseFormulas } from '../../../core/formula/parse.ts';
import { FormulaError } from '../../../core/formula/tokens.ts';
import type { FormulaControl } from '../../../core/shared/options.ts';
import { clamp } from '../../../core/shared/range.ts';
import { readNumber, typedText } from '../format.ts';
import type { Gesture } from '../gesture.ts';
import { Field, NumberSlider } from './Field.tsx';
import { TypesetFormula } from './Typeset.tsx';

/** Typing takes effect after a pause this long. */
const PAUSE_MS = 350;
const PLAIN_NUMBER = /^\s*[-+−]?(\d+[.,]?\d*|\.\d+)(e[-+−]?\d+)?\s*$/i;
/** About as many characters as a line of the field holds, and as fit beside the label. */
const LINE = 28;
const BESIDE = 8;
/** Characters that are quoted on either side of a fault. */
const CONTEXT = 12;

interface Props {
  control: Omit<FormulaControl, 'type'>;
  value: Formula | undefined;
  onChange: (value: Formula | undefined, gesture?: Gesture) => void;
  /** It has room for a formula even while it holds a short number. */
  isWide?: boolean;
  /** Why a value that can be read cannot be used, if it cannot. */
  refusal?: (value: Formula | undefined) => string | undefined;
}

/** What the user has typed, for as long as the value is `over`. */
interface Draft {
  text: string;
  over: Formula | undefined;
  refusal?: string;
}

const textOf = (value?: Formula) => (typeof value === 'number' ? typedText(value) : (value ?? ''));

function read(text: string, { isList, otherwise }: Props['control']): { value?: Formula; fault?: FormulaError } {
  if (otherwise && !text.trim()) return {};
  const number = !isList && PLAIN_NUMBER.test(text) ? readNumber(text) : NaN;
  return Number.isFinite(number) ? { value: number } : { value: text.trim(), fault: faultIn(text, isList) };
}

function Fault({ text, fault: { from, to, message } }: { text: string; fault: FormulaError }) {
  const end = Math.min(to, from + 2 * CONTEXT);
  return (
    <>
      {text.trim() && (
        <code>
          {from > CONTEXT && '…'}
          {text.slice(Math.max(0, from - CONTEXT), from)}
          <mark>{text.slice(from, end)}</mark>
          {text.slice(end, end + CONTEXT)}
          {end + CONTEXT < text.length && '…'}
        </code>
      )}
      {message.replace(
        /^(it|there|this|these|an?|at|after|write|brackets) /,
        (word) => word[0].toUpperCase() + word.slice(1),
      )}
      .
    </>
  );
}

export function FormulaField({ control, value, onChange, isWide, refusal }: Props) {
  const { label, help, min, max, symbol, isList, otherwise } = control;
  const [typed, setTyped] = useState<Draft>();
  const gesture = useRef<Gesture>({});
  const faultId = useId();
  const draft = typed?.over === value ? typed : undefined;
  const text = draft?.text ?? textOf(value);
  const { value: wanted, fault } = read(text, control);

  /** Returns whether the field now holds the experiment's value. */
  function commit(): boolean {
    if (!draft || fault) return !fault;
    if (wanted === value) return true;
    const isOutside = typeof wanted === 'number' && !(wanted >= min && wanted <= max);
    const why = isOutside ? `${label} must be from ${typedText(min)} to ${typedText(max)}` : refusal?.(wanted);
    setTyped(why ? { ...draft, refusal: why } : { text, over: wanted });
    if (!why) onChange(wanted, gesture.current);
    return !why;
  }

  const onPause = useEffectEvent(commit);
  useEffect(() => {
    const timer = setTimeout(onPause, PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text]);

  function finish() {
    if (commit()) setTyped(undefined);
    gesture.current = {};
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key === 'Escape') setTyped(undefined);
    if (event.key !== 'Enter') return;
    event.preventDefault();
    finish();
  }

  const shown = fault ? value : wanted;
  const isWrong = !!(fault ?? draft?.refusal);
  const isShort = !isWide && !isList && typeof wanted !== 'string' && text.length <= BESIDE;
  return (
    <div className="formula-field">
      <Field label={label} help={help}>
        <textarea
          className={isShort ? 'input number' : 'input formula'}
          aria-label={label}
          aria-invalid={isWrong}
          aria-describedby={faultId}
          placeholder={otherwise}
          rows={clamp(Math.ceil(text.length / LINE), 1, 6)}
          autoCapitalize="off"
          autoCorrect="off"
          spellCheck={false}
          value={text}
          onChange={({ target }) => setTyped({ text: target.value, over: value })}
          onBlur={finish}
          onKeyDown={onKeyDown}
        />
      </Field>
      {typeof value !== 'string' && <NumberSlider control={control} value={value ?? 0} onChange={onChange} />}
      {typeof shown === 'string' && (
        <div className={`typeset ${fault ? 'stale' : ''}`} role="math" aria-label={`${label}, typeset`} tabIndex={0}>
          <TypesetFormula trees={parseFormulas(shown, isList)} symbol={symbol} />
        </div>
      )}
      <p id={faultId} className="danger" aria-live="polite">
        {fault ? <Fault {...{ text, fault }} /> : draft?.refusal && `${draft.refusal}.`}
      </p>
    </div>
  );
}
