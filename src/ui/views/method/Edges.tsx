// A multiscale function whose edge values the user drags.
import { useState } from 'react';
import { levelOn } from '../../../browser/pictures/colour-maps.ts';
import type { MediumPicture } from '../../../browser/pictures/medium-picture.ts';
import { edgeConductivity, editFinder, profileOf } from '../../../core/methods/coarse-spaces/edge-values.ts';
import type { BasisPicture } from '../../../experiment/inspections/basis.ts';
import { methodKey } from '../../../experiment/setup/keys.ts';
import type { SolverSpec } from '../../../experiment/setup/setup.ts';
import { useInspection, type Inspected } from '../../compute/inspections.ts';
import { useResults } from '../../compute/results.ts';
import { Quantity } from '../../shared/controls/Quantity.tsx';
import { Segmented } from '../../shared/controls/Segmented.tsx';
import { countText } from '../../shared/format.ts';
import type { Gesture } from '../../shared/gesture.ts';
import { useSetup } from '../../state/experiment.ts';
import { addMethod, useChosenPlace, useMethodColour } from '../../state/methods.ts';
import { hasCoarseSpace } from '../common/applies.ts';
import { editCoarseSpace, useMethodWhere } from '../common/choosing.tsx';
import { useHeld, useMediumUnder } from '../common/held.ts';
import { MethodChoice } from '../common/MethodChoice.tsx';
import { SingleField } from '../fields/SingleField.tsx';
import { nodesAlong, spokesAt, turned, withProfile } from './edge-edits.ts';
import { EdgeProfile } from './EdgeProfile.tsx';
import { Remark } from './Sheet.tsx';
import '../common/structure.css';

const isMultiscale = hasCoarseSpace('multiscale');

const editsOf = (solver: SolverSpec) =>
  solver.kind === 'schwarz' && solver.coarseSpace.kind === 'multiscale' ? solver.coarseSpace.edits : undefined;

function Outcome({ method, basis }: { method: number; basis: Inspected<BasisPicture | null> }) {
  const run = useResults(({ runs }) => runs.at(method));
  const result = useHeld(run?.result, !run?.result);
  const solvers = useSetup((setup) => setup.solvers);
  const solver = solvers[method];
  const plain = solver.kind === 'schwarz' && {
    ...solver,
    name: undefined,
    coarseSpace: { ...solver.coarseSpace, edits: undefined },
  };
  const isCompared = solvers.some((other) => methodKey(other) === methodKey(plain as SolverSpec));
  return (
    <div className="row edge-outcome">
      <span className={basis.pending ? 'stale' : undefined}>
        Energy <output aria-label="Energy">{basis.value && <Quantity value={basis.value.energy} />}</output>
      </span>
      <span className={run?.state === 'done' ? undefined : 'stale'}>
        Iterations <output aria-label="Iterations">{result && countText(result.iterations)}</output>
      </span>
      {editsOf(solver) && (
        <span className="row push">
          {!isCompared && (
            <button className="button" onClick={() => addMethod(plain as SolverSpec)}>
              Compare
            </button>
          )}
          <button className="button" onClick={() => editCoarseSpace(method, { edits: undefined })}>
            Reset
          </button>
        </span>
      )}
    </div>
  );
}

function Editor({ method, basis, picture }: { method: number; basis: BasisPicture; picture: MediumPicture }) {
  const edits = useSetup(({ solvers }) => editsOf(solvers[method])) ?? [];
  const colour = useMethodColour(method);
  const [arrow, setArrow] = useState<string>();
  const [scope, setScope] = useState<'one' | 'all'>('one');
  const spokes = spokesAt(picture.coarse, basis.anchor);
  const editOf = editFinder(edits);
  const spoke = spokes.find((each) => each.arrow === arrow) ?? spokes.find((each) => editOf(each.edge)) ?? spokes.at(0);
  if (!spoke) return <Remark>No coarse edge here has a node between its ends. Take a larger coarse ratio.</Remark>;

  const { edge } = spoke;
  const edit = editOf(edge);
  const profile = edit
    ? turned(profileOf(edit, edge.length), spoke)
    : nodesAlong(picture, spoke).map((node) => basis.values[basis.nodes.indexOf(node)] ?? 0);
  const conductivityOn = edgeConductivity(picture, picture);
  const shades = Array.from({ length: edge.length }, (_, k) => levelOn(picture.scale, conductivityOn(edge, k)) / 255);
  const shownScope = edit ? (edit.from ? 'one' : 'all') : scope;

  const write = (next: number[], gesture?: Gesture, to = shownScope, others = edits) => {
    setArrow(spoke.arrow);
    editCoarseSpace(method, { edits: withProfile(others, spoke, next, to === 'all') }, gesture);
  };
  function changeScope(to: typeof scope) {
    setScope(to);
    if (edit)
      write(
        profile,
        undefined,
        to,
        edits.filter((other) => other !== edit),
      );
  }
  return (
    <div className="edge-editor">
      <div className="row">
        <Segmented
          label="Edge"
          value={spoke.arrow}
          choices={Object.fromEntries(spokes.map((each) => [each.arrow, each.arrow]))}
          onChange={setArrow}
        />
        <Segmented
          label="Edges that change"
          value={shownScope}
          choices={{ one: 'This edge', all: 'All like it' }}
          onChange={changeScope}
        />
      </div>
      <EdgeProfile
        {...{ profile, colour }}
        shades={spoke.isReversed ? shades.reverse() : shades}
        name={spoke.name}
        onChange={write}
      />
    </div>
  );
}

export function EdgesView() {
  const method = useMethodWhere(isMultiscale);
  const newest = useInspection(method, 'basis', { at: useChosenPlace(), rank: 0 });
  // The first edit renames the method, and the picture under the pointer must not go with the old name.
  const basis = { ...useHeld(newest, newest.pending && !newest.value), pending: newest.pending };
  const picture = useMediumUnder(basis.grid, basis.pending);
  if (!basis.value || !picture) {
    return <Remark>{basis.error ?? (basis.value === null ? 'No coarse node is free here.' : 'Solving…')}</Remark>;
  }
  return (
    <div className="study edges">
      <div className="study-figures">
        <figure>
          <figcaption>
            <MethodChoice among={isMultiscale} />
          </figcaption>
          <div className="study-figures">
            <SingleField inspected={basis} symbol="Φ" absent="" description="The edited function" />
          </div>
        </figure>
        <figure>
          <Editor method={method} basis={basis.value} picture={picture} />
        </figure>
      </div>
      <Outcome {...{ method, basis }} />
    </div>
  );
}
