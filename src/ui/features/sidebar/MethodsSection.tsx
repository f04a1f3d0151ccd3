import { ChevronRight, Equal, Plus, X } from 'lucide-react';
import { useState } from 'react';
import { solvers as solverKinds } from '../../../core/catalogue.ts';
import { automaticRobin } from '../../../core/methods/schwarz/robin.ts';
import type { Kind } from '../../../core/shared/options.ts';
import { isRecord } from '../../../experiment/link/json.ts';
import { describeIssue } from '../../../experiment/setup/errors.ts';
import { differingSettings, refusalOf } from '../../../experiment/setup/methods.ts';
import { sameSettings } from '../../../experiment/setup/same-settings.ts';
import { solverSchema, type SolverSpec } from '../../../experiment/setup/setup.ts';
import { Field } from '../../shared/controls/Field.tsx';
import { IconButton, Tip } from '../../shared/controls/IconButton.tsx';
import { TextInput } from '../../shared/controls/inputs.tsx';
import { Menu, type MenuItem } from '../../shared/controls/Menu.tsx';
import { KindField, type Spec } from '../../shared/controls/OptionFields.tsx';
import type { Gesture } from '../../shared/gesture.ts';
import { currentSetup, edit, setView, useSetup } from '../../state/experiment.ts';
import { addMethod, MOST_METHODS, removeMethod, useChosenMethod, useMethodNames } from '../../state/methods.ts';
import { hasAggregates } from '../../views/common/applies.ts';
import { Swatch } from '../../views/common/Swatch.tsx';
import { chooseBasis } from '../import/receive-files.ts';
import { presets } from './presets.ts';

const SOLVER_CONTROL = { label: 'Solver', help: '', kinds: solverKinds as readonly Kind[] };

/** A basis of one's own is chosen as a file. */
const awaitsFile = ({ coarseSpace }: Spec) =>
  isRecord(coarseSpace) && coarseSpace.kind === 'given' && !coarseSpace.basis;

function refusal(spec: Spec): string | undefined {
  if (awaitsFile(spec)) return undefined;
  const { data, error } = solverSchema.safeParse(spec, { reportInput: true });
  return data ? refusalOf(currentSetup(), data) : describeIssue(error.issues);
}

function MethodEditor({ index, spec }: { index: number; spec: SolverSpec }) {
  const replace = (next: Spec, gesture?: Gesture) =>
    awaitsFile(next)
      ? chooseBasis(index)
      : edit({ solvers: currentSetup().solvers.with(index, next as SolverSpec) }, gesture);
  const space = spec.kind === 'schwarz' ? spec.coarseSpace : undefined;
  const ratio = useSetup(({ coarseMesh }) => coarseMesh.ratio);
  const layers = spec.kind === 'schwarz' && 'layers' in spec.subdomains ? spec.subdomains.layers : Math.ceil(ratio / 2);
  const robin = Number(automaticRobin(ratio, layers, space?.kind !== 'none').toPrecision(3));
  return (
    <div className="fields method-editor">
      <KindField control={SOLVER_CONTROL} value={spec} onChange={replace} refusal={refusal} implied={{ robin }} />
      {space?.kind === 'multiscale' && (
        <button className="button" onClick={() => setView({ method: index, stage: 'edges', page: 'lab' })}>
          Edit a function’s edges
        </button>
      )}
      {space?.kind === 'given' && (
        <>
          <p className="muted clip">{space.name}</p>
          <button className="button" onClick={() => chooseBasis(index)}>
            Load another basis…
          </button>
        </>
      )}
      <Field label="Name" help="">
        <TextInput
          label="Name"
          placeholder="Automatic"
          maxLength={80}
          value={spec.name ?? ''}
          onCommit={(name) => replace({ ...spec, name: name.trim() || undefined })}
        />
      </Field>
    </div>
  );
}

/** Shown only while the methods differ in more than what they are. */
function SameSettingsButton() {
  const setup = useSetup((whole) => whole);
  const chosen = useChosenMethod();
  const names = useMethodNames();
  if (differingSettings(setup.solvers).size === 0) return null;
  const same = sameSettings(setup, chosen);
  const tip = same
    ? `Settings differ between these methods. Give them all those of ${names[same.model]}.`
    : 'Settings differ between these methods, and no method has settings with which all can run on this mesh.';
  return (
    <Tip text={tip}>
      <button className="button" aria-disabled={!same} onClick={() => same && edit({ solvers: same.solvers })}>
        <Equal /> Give all the same settings
      </button>
    </Tip>
  );
}

export function MethodsSection() {
  const solvers = useSetup((setup) => setup.solvers);
  const names = useMethodNames();
  const chosen = useChosenMethod();
  const [open, setOpen] = useState<number>();
  const full = solvers.length >= MOST_METHODS;

  const offer = (label: string, spec: Spec): MenuItem => {
    const detail = refusal(spec);
    return {
      label,
      detail,
      disabled: !!detail,
      onSelect: () => {
        if (awaitsFile(spec)) return chooseBasis('new');
        if (!addMethod(spec as SolverSpec)) return;
        setOpen(solvers.length);
        const {
          solvers: all,
          view: { overlays },
        } = currentSetup();
        const drawn = hasAggregates(all[solvers.length]) ? [...new Set([...overlays, 'aggregates'])] : overlays;
        setView({ method: solvers.length, overlays: drawn });
      },
    };
  };
  const additions = () => [
    offer(`A copy of ${names[chosen]}`, { ...solvers[chosen], name: undefined }),
    ...Object.entries(presets).flatMap(([heading, group]) =>
      group.map(({ label, spec }, k) => ({ ...offer(label, spec), heading: k === 0 ? heading : undefined })),
    ),
  ];
  const toggle = (index: number) => {
    setOpen(open === index ? undefined : index);
    setView({ method: index });
  };
  const remove = (index: number) => {
    setOpen(undefined);
    removeMethod(index);
  };

  return (
    <>
      <ul className="methods">
        {solvers.map((spec, index) => (
          <li key={index}>
            <div className="row">
              <button className="row method" aria-expanded={open === index} onClick={() => toggle(index)}>
                <Swatch method={index} />
                <span>{names[index]}</span>
                <ChevronRight className="push" />
              </button>
              {solvers.length > 1 && (
                <IconButton icon={X} label={`Remove ${names[index]}`} onClick={() => remove(index)} />
              )}
            </div>
            {open === index && <MethodEditor index={index} spec={spec} />}
          </li>
        ))}
      </ul>
      <SameSettingsButton />
      <Menu
        long
        items={additions}
        trigger={
          <button className="button" disabled={full}>
            {full ? (
              'Six methods at most'
            ) : (
              <>
                <Plus /> Add a method
              </>
            )}
          </button>
        }
      />
    </>
  );
}
