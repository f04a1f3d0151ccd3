// The condition on one side of the domain.
import type { Condition } from '../../../core/fem/conditions.ts';
import { DATA_RANGE, TRANSFER_RANGE } from '../../../core/fem/boundaries.ts';
import type { Formula } from '../../../core/formula/evaluate.ts';
import type { SideControl } from '../../../core/shared/options.ts';
import type { Gesture } from '../gesture.ts';
import { Field } from './Field.tsx';
import { FormulaField } from './FormulaField.tsx';
import { Select } from './Menu.tsx';

type Given = Condition<Formula> | undefined;

export const CONDITION_LABELS = { sealed: 'No flow', value: 'Value', flux: 'Flux', robin: 'Robin' };
type ConditionKind = keyof typeof CONDITION_LABELS;

export function conditionKindOf(condition: Given): ConditionKind {
  if (!condition) return 'sealed';
  return condition.flux !== undefined ? 'flux' : condition.transfer === undefined ? 'value' : 'robin';
}

const OPTIONS = {
  value: {
    label: 'Value v',
    symbol: 'v',
    help: 'On the side, or with Robin’s condition just outside it.',
    ...DATA_RANGE,
  },
  flux: {
    label: 'Inflow q',
    symbol: 'q',
    help: 'For each unit of length. It is negative where the flow leaves.',
    ...DATA_RANGE,
  },
  transfer: {
    label: 'Transfer t',
    symbol: 't',
    help: '$t\\,(v - u)$ flows in for each unit of length. At $0$ the side is sealed, and a large $t$ holds $u$ at $v$.',
    ...TRANSFER_RANGE,
  },
};

interface Props {
  control: Omit<SideControl, 'type'>;
  value: Given;
  onChange: (value: Given, gesture?: Gesture) => void;
  refusal?: (value: Given) => string | undefined;
}

export function SideField({ control: { label, help }, value: condition, onChange, refusal }: Props) {
  const value = condition?.value ?? 0;
  const as = { sealed: undefined, value: { value }, flux: { flux: 0 }, robin: { value, transfer: 1 } };
  const parts = (['value', 'flux', 'transfer'] as const).filter((part) => condition?.[part] !== undefined);
  return (
    <div className="fields" role="group" aria-label={`${label} side`}>
      <Field label={label} help={help}>
        <Select
          label={`${label} side`}
          value={conditionKindOf(condition)}
          choices={CONDITION_LABELS}
          onChange={(kind) => onChange(as[kind as ConditionKind])}
        />
      </Field>
      <div className="fields nested">
        {parts.map((part) => (
          <FormulaField
            key={part}
            control={OPTIONS[part]}
            value={condition?.[part]}
            onChange={(next, gesture) => onChange({ ...condition, [part]: next }, gesture)}
            refusal={(next) => refusal?.({ ...condition, [part]: next })}
          />
        ))}
      </div>
    </div>
  );
}
