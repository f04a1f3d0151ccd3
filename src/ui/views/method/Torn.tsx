import { useMemo } from 'react';
import type { MediumPicture } from '../../../browser/pictures/medium-picture.ts';
import type { EdgeLine } from '../../../core/analysis/edge-lines.ts';
import type { NodalField } from '../../../core/fem/fields.ts';
import { useInspection } from '../../compute/inspections.ts';
import { ColourBar } from '../../render/canvas/ColourBar.tsx';
import { valueScale } from '../../render/canvas/scales.ts';
import { Quantity } from '../../shared/controls/Quantity.tsx';
import { Segmented } from '../../shared/controls/Segmented.tsx';
import { numberText } from '../../shared/format.ts';
import { setView, useView } from '../../state/experiment.ts';
import { useChosenPlace } from '../../state/methods.ts';
import { AlongEdge, Key, SIDE_COLOURS, sideNames } from '../common/AlongEdge.tsx';
import { isDualPrimal } from '../common/applies.ts';
import { useMethodWhere } from '../common/choosing.tsx';
import { useMediumUnder } from '../common/held.ts';
import { MethodChoice } from '../common/MethodChoice.tsx';
import { FieldFigure } from '../fields/SideBySide.tsx';
import { useIsFlat } from '../fields/SurfaceSwitch.tsx';
import { Remark } from './Sheet.tsx';

function Weights({ line, picture }: { line: EdgeLine; picture: MediumPicture }) {
  const [first, second, average, ...weights] = line.curves;
  const bySide = (lists: number[][]) => lists.map((ys, side) => ({ ys, colour: SIDE_COLOURS[side] }));
  return (
    <figure>
      <figcaption className="row keys">
        {sideNames(line).map((name, side) => (
          <Key key={name} colour={SIDE_COLOURS[side]}>
            {name}
          </Key>
        ))}
        <Key colour="var(--ink)" dashed>
          average
        </Key>
        <small className="muted push">
          at {'yx'[line.axis]} ={' '}
          {numberText(line.places[0][1 - line.axis] * [picture.grid.hy, picture.grid.hx][line.axis])}
        </small>
      </figcaption>
      <AlongEdge
        {...{ line: { ...line, sides: [] }, picture }}
        curves={[...bySide([first, second]), { ys: average, colour: 'var(--ink)', dashed: true }]}
        symbol="Φ"
        description="The two copies of the function on its costliest tear, and their average"
      />
      <AlongEdge
        {...{ line, picture }}
        curves={bySide(weights)}
        symbol="weight"
        description="The weight of each side along that edge"
      />
    </figure>
  );
}

export function TornView() {
  const method = useMethodWhere(isDualPrimal);
  const { value: found, ...state } = useInspection(method, 'tornBasis', {
    at: useChosenPlace(),
    rank: useView('rank'),
  });
  const picture = useMediumUnder(state.grid, state.pending);
  const scale = useMemo(() => valueScale(found ? [found.torn, found.average] : []), [found]);
  const flat = useIsFlat();
  const isAlongEdge = useView('alongEdge');
  if (!found || !picture) {
    return (
      <Remark>
        {state.error ??
          (found === null && !state.pending
            ? 'These pieces have no primal value, so there is no coarse function.'
            : 'Solving…')}
      </Remark>
    );
  }
  const figure = (name: string, field: NodalField) => (
    <figure>
      <figcaption className="row">
        <span>{name}</span>
        <small className="muted">
          energy <Quantity value={field.energy} />
        </small>
      </figcaption>
      <div className="study-figures">
        <FieldFigure
          inspected={{ ...state, value: field }}
          scale={scale}
          symbol="Φ"
          absent=""
          description={`The ${name.toLowerCase()} function`}
        />
        {flat && <ColourBar scale={scale} label="Φ" />}
      </div>
    </figure>
  );
  return (
    <div className="study" aria-busy={state.pending}>
      <div className={`study-figures ${state.pending ? 'stale' : ''}`}>
        {figure('Torn', found.torn)}
        {isAlongEdge && found.edge ? (
          <Weights line={found.edge} picture={picture} />
        ) : (
          figure('Averaged', found.average)
        )}
      </div>
      <div className="row explain-bar">
        <MethodChoice among={isDualPrimal} />
        <Segmented
          label="Beside the torn function"
          value={isAlongEdge && found.edge ? 'weights' : 'average'}
          choices={{ average: 'Average', weights: 'Weights' }}
          onChange={(shown) => setView({ alongEdge: shown === 'weights' || undefined })}
          refusal={(shown) => (shown === 'weights' && !found.edge ? 'This function is not torn.' : undefined)}
        />
        <output className="study-note push" data-fact="gain">
          Averaging multiplies the energy by{' '}
          <strong>
            <Quantity value={found.average.energy / found.torn.energy} />
          </strong>
          .
        </output>
      </div>
    </div>
  );
}
