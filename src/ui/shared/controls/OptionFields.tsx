// Controls made from the options that the core's registries declare.
import type { Condition } from '../../../core/fem/conditions.ts';
import type { Formula } from '../../../core/formula/evaluate.ts';
import { controlsOf, entryOf, type Kind, type KindControl, type Options } from '../../../core/shared/options.ts';
import type { Gesture } from '../gesture.ts';
import { Field, NumberField } from './Field.tsx';
import { lazyComponent } from './Loading.tsx';
import { Select } from './Menu.tsx';

const FormulaField = lazyComponent(() => import('./FormulaField.tsx'), 'FormulaField', null);
const SideField = lazyComponent(() => import('./SideField.tsx'), 'SideField', null);

export type Values = Record<string, unknown>;
export type Spec = Values & { kind: string };

interface Editing<Value> {
  value: Value;
  /** What it is given may lack defaults, and is not yet validated. */
  onChange: (value: Value, gesture?: Gesture) => void;
  /** Why this value cannot work, if it cannot. */
  refusal?: (value: Value) => string | undefined;
  /** What holds for the numbers that are left out. */
  implied?: Record<string, number | undefined>;
}

/** Another kind, with the options that it shares with the present one. */
export function asKind({ kind, options }: Kind, spec: Spec): Spec {
  const shared = Object.entries(spec).filter(([key, value]) => options[key]?.safeParse(value).success);
  return { ...Object.fromEntries(shared), kind };
}

export function KindField({ control, ...editing }: Editing<Spec> & { control: Omit<KindControl, 'type'> }) {
  const { label, help, kinds } = control;
  const { value, onChange, refusal } = editing;
  const entry = entryOf(kinds, value);
  const changed = (kind: string) => (kind === value.kind ? value : asKind(entryOf(kinds, { kind }), value));
  return (
    <>
      <Field label={label} help={[help, `${entry.label}: ${entry.summary}`]} citation={entry.citation}>
        <Select
          label={label}
          value={value.kind}
          choices={Object.fromEntries(kinds.map((kind) => [kind.kind, kind.label]))}
          onChange={(kind) => onChange(changed(kind))}
          refusal={(kind) => refusal?.(changed(kind))}
        />
      </Field>
      <div className="fields nested">
        <OptionFields options={entry.options} {...editing} />
      </div>
    </>
  );
}

export function OptionFields<Value extends Values>({
  options,
  value,
  onChange,
  refusal,
  implied,
}: Editing<Value> & { options: Options }) {
  return controlsOf(options).map(([key, control]) => {
    if (control.applies && !control.applies(value)) return null;
    const part = {
      onChange: (next: unknown, gesture?: Gesture) => onChange({ ...value, [key]: next }, gesture),
      refusal: (next: unknown) => refusal?.({ ...value, [key]: next }),
    };
    if (control.type === 'kind') return <KindField key={key} control={control} value={value[key] as Spec} {...part} />;
    if (control.type === 'formula')
      return <FormulaField key={key} control={control} value={value[key] as Formula} {...part} />;
    if (control.type === 'side')
      return <SideField key={key} control={control} value={value[key] as Condition<Formula>} {...part} />;
    if (control.type === 'number') {
      const given = value[key] as number | undefined;
      const onClear = control.otherwise && given !== undefined ? () => part.onChange(undefined) : undefined;
      const shown = given ?? implied?.[key] ?? 1;
      return <NumberField key={key} control={control} value={shown} onChange={part.onChange} onClear={onClear} />;
    }
    return (
      <Field key={key} label={control.label} help={control.help}>
        <Select label={control.label} value={value[key] as string} choices={control.choices} {...part} />
      </Field>
    );
  });
}
