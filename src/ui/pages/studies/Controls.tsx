import type { Setup } from '../../../experiment/setup/setup.ts';
import { STUDY_LIMITS, type Study } from '../../../experiment/setup/study.ts';
import { parameterOf, sweepable } from '../../../experiment/study/parameters.ts';
import { isRandom } from '../../../experiment/study/plan.ts';
import { Field } from '../../shared/controls/Field.tsx';
import { NumberInput, TextInput } from '../../shared/controls/inputs.tsx';
import { Select } from '../../shared/controls/Menu.tsx';
import { Segmented } from '../../shared/controls/Segmented.tsx';
import { readNumber, typedText } from '../../shared/format.ts';
import { dismissNotice, notify } from '../../shared/notices.ts';
import { edit } from '../../state/experiment.ts';

export function Controls({ setup, study }: { setup: Setup; study: Study }) {
  const change = (part: Partial<Study>) => edit({ study: { ...study, ...part } });
  const names = new Set([...sweepable(setup), study.parameter]);
  const labels = Object.fromEntries([...names].map((name) => [name, parameterOf(setup, name).label]));
  const readValues = (text: string) => {
    const words = text.split(/[\s,;]+/).filter(Boolean);
    const bad = words.find((word) => !Number.isFinite(readNumber(word)));
    if (bad) return notify(`Values must be numbers such as 64, 1e6 or 1/32, not “${bad.slice(0, 40)}”.`, 'error');
    dismissNotice();
    return void change({ values: [...new Set(words.map(readNumber))].sort((a, b) => a - b) });
  };
  return (
    <section className="pane study-controls" aria-label="Study">
      <Field label="Sweep" help="Everything else is as the other controls have it.">
        <Select
          label="Sweep"
          value={study.parameter}
          choices={labels}
          refusal={(name) => parameterOf(setup, name).refusal?.(setup)}
          onChange={(name) => change({ parameter: name, values: parameterOf(setup, name).usual })}
        />
      </Field>
      <Field label="Values" help={`Up to ${STUDY_LIMITS.values} numbers, with commas or spaces between them.`}>
        <TextInput
          label="Values"
          value={study.values.map((value) => typedText(value)).join(', ')}
          onCommit={readValues}
        />
      </Field>
      {isRandom(setup) && (
        <Field label="Seeds" help="Each point is repeated on this many fields, counting up from the medium’s seed.">
          <NumberInput
            label="Seeds"
            value={study.seeds}
            min={1}
            max={STUDY_LIMITS.seeds}
            integer
            onChange={(seeds) => change({ seeds })}
          />
        </Field>
      )}
      <Field
        label="κ from"
        help="The Ritz values of a solve cost nothing, but their $\kappa$ may be too low. Settled values take a few more solves."
      >
        <Segmented
          label="Kind of κ"
          value={study.condition}
          choices={{ ritz: 'Ritz', settled: 'Settled' }}
          onChange={(condition) => change({ condition })}
        />
      </Field>
    </section>
  );
}
