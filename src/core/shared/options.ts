// An option is declared once: its schema validates a Setup, and its description drives the controls and the docs.
import { z } from 'zod';

// Compiled validators need `eval`, which the page's Content-Security-Policy forbids.
z.config({ jitless: true });

interface Described {
  /** Plain words; the symbol, if any, comes second. */
  label: string;
  /** One or two sentences. Maths stands between dollar signs, in TeX. */
  help: string;
  /** Whether the option has any effect, given the values of its siblings. */
  applies?: (siblings: Record<string, unknown>) => boolean;
}

export interface NumberControl extends Described {
  type: 'number';
  /** Without it, the option may be left out, and `otherwise` says what then holds. */
  default?: number;
  otherwise?: string;
  min: number;
  max: number;
  /** The part of [min, max] that a slider covers. Without it the value is typed. */
  slider?: readonly [number, number];
  integer?: boolean;
  logarithmic?: boolean;
}

/** A number or a formula. */
export interface FormulaControl extends Omit<NumberControl, 'type' | 'default' | 'integer'> {
  type: 'formula';
  default?: number | string;
  /** Stands before the typeset formula, in TeX. */
  symbol?: string;
  /** Several formulas, with commas between them. */
  isList?: boolean;
}

/** The condition on one side of the domain. */
export interface SideControl extends Described {
  type: 'side';
}

export interface ChoiceControl<Value extends string = string> extends Described {
  type: 'choice';
  default: NoInfer<Value>;
  /** Value -> label. */
  choices: Record<Value, string>;
}

export interface KindControl extends Described {
  type: 'kind';
  kinds: readonly Kind[];
}

export type Control = NumberControl | FormulaControl | SideControl | ChoiceControl | KindControl;

export type Options = Record<string, z.ZodType>;

/** One entry of a registry: a medium, a coarse space, a solver. */
export interface Kind<Name extends string = string, Shape extends Options = Options> {
  kind: Name;
  label: string;
  /** One or two sentences. Maths stands between dollar signs, in TeX. */
  summary: string;
  citation?: string;
  options: Shape;
}

export type Values<Shape extends Options> = { [Key in keyof Shape]: z.output<Shape[Key]> };

/** A registry's entry as it stands in a parsed Setup, with every default filled in. */
export type SpecOf<Entry> =
  Entry extends Kind<infer Name, infer Shape> ? z.output<z.ZodObject<{ kind: z.ZodLiteral<Name> } & Shape>> : never;

/** The same as a user writes it. */
export type InputOf<Entry> =
  Entry extends Kind<infer Name, infer Shape> ? z.input<z.ZodObject<{ kind: z.ZodLiteral<Name> } & Shape>> : never;

const controls = new WeakMap<z.ZodType, Control>();

export function described<Schema extends z.ZodType>(schema: Schema, control: Control): Schema {
  controls.set(schema, control);
  return schema;
}

const numberSchema = ({ integer, min, max }: Omit<NumberControl, 'type'>) =>
  (integer ? z.int() : z.number()).min(min).max(max);

export function numberOption(control: Omit<NumberControl, 'type'> & { default: number }) {
  return described(numberSchema(control).default(control.default), { type: 'number', ...control });
}

export function optionalNumber(control: Omit<NumberControl, 'type' | 'default'> & { otherwise: string }) {
  return described(numberSchema(control).optional(), { type: 'number', ...control });
}

/** The seed of a random stream. */
export const seedOption = (words: Described) =>
  numberOption({ ...words, default: 1, min: 0, max: 2 ** 32 - 1, integer: true });

export function choiceOption<const Value extends string>(control: Omit<ChoiceControl<Value>, 'type'>) {
  const schema = z.enum(Object.keys(control.choices)).default(control.default);
  return described(schema as z.ZodType as z.ZodDefault<z.ZodType<Value, Value>>, { type: 'choice', ...control });
}

/** The schema of `{kind, ...options}` for any entry of a registry. */
export function kindSchema<Entry extends Kind>(kinds: readonly Entry[]): z.ZodType<SpecOf<Entry>, InputOf<Entry>> {
  const [first, ...rest] = kinds.map(({ kind, options }) => z.strictObject({ kind: z.literal(kind), ...options }));
  return z.discriminatedUnion('kind', [first, ...rest]) as z.ZodType as z.ZodType<SpecOf<Entry>, InputOf<Entry>>;
}

export function kindOption<Entry extends Kind>(
  control: Described & { kinds: readonly Entry[]; default: NoInfer<InputOf<Entry>> },
) {
  return described(kindSchema(control.kinds).prefault(control.default), { type: 'kind', ...control });
}

/** The options that have a control, in the order of their declaration. */
export function controlsOf(options: Options): [key: string, control: Control][] {
  return Object.entries(options).flatMap(([key, schema]) => {
    const control = controls.get(schema);
    return control ? [[key, control] as [string, Control]] : [];
  });
}

export function entryOf<Entry extends Kind>(kinds: readonly Entry[], spec: { kind: string }): Entry {
  const entry = kinds.find(({ kind }) => kind === spec.kind);
  if (!entry) throw new Error(`No such kind: ${spec.kind}`);
  return entry;
}
