import type { Survey } from '../../../../workers/import.ts';
import { ALPHA_LIMITS } from '../../../core/media/medium-kind.ts';
import { controlsOf } from '../../../core/shared/options.ts';
import { choicesSchema, importOptions, type Choices } from '../../../formats/read/support/choices.ts';
import { showShape } from '../../../formats/read/support/contents.ts';
import { Field, NumberField } from '../../shared/controls/Field.tsx';
import { NumberInput, TextInput } from '../../shared/controls/inputs.tsx';
import { Select } from '../../shared/controls/Menu.tsx';
import { OptionFields } from '../../shared/controls/OptionFields.tsx';
import { countText } from '../../shared/format.ts';
import { notify } from '../../shared/notices.ts';
import { likelyShapes, readShape, SPE10_LAYER } from './choosing.ts';

interface Props {
  survey: Survey;
  given: Partial<Choices>;
  /** The last choices that gave a slice, so that the controls stay while one of them is wrong. */
  preview: Survey['preview'];
  choose: (change: Partial<Choices>) => void;
}

const withoutFlatSide = (shape: number[]) => (shape[2] === 1 ? shape.slice(0, 2) : shape);

function Dimensions({ survey: { variable }, given, choose }: Props) {
  const shape = given.shape ?? variable?.shape;
  const commit = (text: string) => {
    const sides = readShape(text);
    if (sides || !text.trim()) choose({ shape: sides });
    else notify(`Dimensions are two or three whole numbers, such as 60 × 220, not “${text.slice(0, 40)}”.`, 'error');
  };
  return (
    <>
      <Field
        label="Dimensions"
        help={`Cells along $x$, $y$ and perhaps $z$. The ${variable ? countText(variable.count) : ''} values fill them with $x$ fastest.`}
      >
        <TextInput
          className="input dimensions"
          label="Dimensions"
          placeholder="nx × ny × nz"
          value={shape ? showShape(withoutFlatSide(shape)) : ''}
          onCommit={commit}
        />
      </Field>
      {variable &&
        !shape &&
        likelyShapes(variable.count).map((sides) => (
          <button key={String(sides)} className="button" onClick={() => choose({ shape: sides })}>
            Try {showShape(sides)}
          </button>
        ))}
    </>
  );
}

function ChoiceFields({
  keys,
  choices,
  choose,
}: { keys: (keyof Choices)[]; choices: Choices } & Pick<Props, 'choose'>) {
  return (
    <OptionFields
      options={Object.fromEntries(keys.map((key) => [key, importOptions[key]]))}
      value={choices}
      onChange={(next) =>
        choose(Object.fromEntries(keys.flatMap((key) => (next[key] === choices[key] ? [] : [[key, next[key]]]))))
      }
    />
  );
}

const DEFAULTS = choicesSchema.parse({});
const layerControl = new Map(controlsOf(importOptions)).get('layer')!;

function SliceFields({ preview, given, choose }: Props & { preview: NonNullable<Props['preview']> }) {
  const { shape, layers, labels, hasZeros, hasMissing, assumed } = preview;
  const choices = { ...preview.choices, ...given };
  const fields = (...keys: (keyof Choices)[]) => <ChoiceFields {...{ keys, choices, choose }} />;
  const mayBeSpe10 = assumed.cellWidth && choices.plane === 'xy' && SPE10_LAYER.every((side, k) => side === shape[k]);
  const [cellWidth, cellHeight] = choices.axes === 'swapped' ? [10, 20] : [20, 10];
  return (
    <>
      {shape[2] > 1 && fields('plane')}
      {layers > 1 && (
        <NumberField
          control={{ label: 'Layer', help: layerControl.help, min: 1, max: layers, slider: [1, layers], integer: true }}
          value={choices.layer}
          onChange={(layer) => choose({ layer })}
        />
      )}
      <h3>Values</h3>
      {fields('meaning', 'threshold', 'below', 'above')}
      {choices.meaning === 'labels' &&
        labels?.map((label) => (
          <Field key={label} label={`α for ${label}`} help="">
            <NumberInput
              label={`α for ${label}`}
              {...ALPHA_LIMITS}
              value={choices.phases?.[label] ?? preview.choices.phases?.[label] ?? 1}
              onChange={(alpha) =>
                choose({ meaning: 'labels', phases: { ...preview.choices.phases, ...given.phases, [label]: alpha } })
              }
            />
          </Field>
        ))}
      {hasZeros && fields('zeros', 'zeroValue')}
      {hasMissing && fields('missing', 'missingValue')}
      <h3>Cells</h3>
      {fields('cellWidth', 'cellHeight')}
      {mayBeSpe10 && (
        <button className="button" onClick={() => choose({ cellWidth, cellHeight })}>
          Use SPE10’s 20 × 10 ft
        </button>
      )}
      {fields('step', 'coarsening')}
      <h3>Orientation</h3>
      {fields('firstRow', 'firstColumn', 'axes')}
    </>
  );
}

export function ImportFields(props: Props) {
  const { survey, preview, given, choose } = props;
  const { variables, variable } = survey;
  return (
    <div className="fields import-fields">
      <h3>Grid</h3>
      {variables.length > 1 && (
        <Field label="Variable" help="The array in the file that gives the medium.">
          <Select
            label="Variable"
            value={variable?.name ?? variables[0]}
            choices={Object.fromEntries(variables.map((name) => [name, name]))}
            onChange={(name) => choose({ variable: name, ...(variable?.shape && { shape: undefined }) })}
          />
        </Field>
      )}
      {variables.length > 1 && variable && (
        <Field label="Vertical α" help="A second array for the conductivity up the slice, such as PERMY beside PERMX.">
          <Select
            label="Vertical α"
            value={given.vertical ?? preview?.choices.vertical ?? variable.name}
            choices={Object.fromEntries(variables.map((name) => [name, name === variable.name ? 'The same' : name]))}
            onChange={(vertical) => choose({ vertical })}
          />
        </Field>
      )}
      <Dimensions {...props} />
      {survey.isRaw && (
        <ChoiceFields keys={['type', 'byteOrder', 'offset']} choices={{ ...DEFAULTS, ...given }} choose={choose} />
      )}
      {preview && <SliceFields {...props} preview={preview} />}
    </div>
  );
}
