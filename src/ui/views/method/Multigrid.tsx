// The levels of the two multigrid methods.
import { useInspection } from '../../compute/inspections.ts';
import { Quantity } from '../../shared/controls/Quantity.tsx';
import { Segmented } from '../../shared/controls/Segmented.tsx';
import { countText } from '../../shared/format.ts';
import { setView, useView } from '../../state/experiment.ts';
import { useChosenPlace } from '../../state/methods.ts';
import { SingleField } from '../fields/SingleField.tsx';
import { CoarsePoints, Windows } from '../medium/method-layers.tsx';
import { OverMedium, Remark, Sheet, surroundings, type SheetProps } from './Sheet.tsx';

/** A row for each level, which chooses it. */
function Levels({ headings, rows, chosen }: { headings: string[]; rows: string[][]; chosen: number }) {
  return (
    <table className="facts" aria-label="Levels">
      <thead>
        <tr>
          {['Level', ...headings].map((heading) => (
            <th key={heading} scope="col">
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((cells, level) => (
          <tr key={level}>
            <th scope="row">
              <button aria-pressed={level === chosen} onClick={() => setView({ level })}>
                Level {level}
              </button>
            </th>
            {cells.map((cell, column) => (
              <td key={column}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function AmgSheet({ method, picture }: SheetProps) {
  const { value } = useInspection(method, 'amgLevels', {});
  const wanted = useView('level');
  if (!value) return <Sheet figure={<Remark>Coarsening…</Remark>} />;
  const { sizes, complexity, reduced } = value;
  const level = Math.min(wanted, sizes.length - 1);
  const figure = (
    <OverMedium picture={picture} description={`The points of level ${level}`}>
      <CoarsePoints picture={picture} />
    </OverMedium>
  );
  const rows = sizes.map((size, k) => [countText(size), k > 0 ? `${Math.round((100 * size) / sizes[k - 1])}%` : '–']);
  return (
    <Sheet figure={figure}>
      {reduced && (
        <p>
          <strong>Red-black elimination</strong> takes level 0 to level 1 exactly. Multigrid solves for the rest.
        </p>
      )}
      <p>
        Dots are the points of level {level}
        {level < sizes.length - 1 ? '; black ones go on to the next' : ', which is solved directly'}. All the matrices
        hold{' '}
        <strong>
          <Quantity value={complexity} />
        </strong>{' '}
        times the entries of {reduced ? 'level 1' : <i>A</i>}.
      </p>
      <Levels headings={['Points', 'Kept']} rows={rows} chosen={level} />
    </Sheet>
  );
}

export function AsmgSheet({ method, picture }: SheetProps) {
  const shown = useView('levelFunction') ? 'basis' : 'windows';
  const levels = useInspection(method, 'asmgLevels', {}).value;
  const at = useChosenPlace();
  const level = Math.min(useView('level'), (levels?.length ?? 1) - 1);
  const window = useInspection(method, 'asmgWindow', { at, level }).value?.window;
  const basis = useInspection(method, 'asmgBasis', shown === 'basis' && level > 0 ? { at, level } : null);
  if (!levels) return <Sheet figure={<Remark>Building the levels…</Remark>} />;

  const figures = {
    windows: levels[level].windows ? (
      <OverMedium
        picture={picture}
        window={window && surroundings(window, picture.grid)}
        description={`A window of level ${level}`}
      >
        <Windows picture={picture} />
      </OverMedium>
    ) : (
      <Remark>The coarsest level is solved directly, and has no windows.</Remark>
    ),
    basis:
      level > 0 ? (
        <SingleField
          inspected={basis}
          symbol="Φ"
          absent="No coarse level"
          description={`A basis function of level ${level}`}
        />
      ) : (
        <Remark>The functions of level 0 are the fine hats. Choose a coarser level.</Remark>
      ),
  };
  const rows = levels.map(({ unknowns, windows }) => [countText(unknowns), windows?.join(' × ') ?? '–']);
  return (
    <Sheet figure={figures[shown]}>
      <Segmented
        label="Picture of the level"
        value={shown}
        choices={{ windows: 'Window', basis: 'Basis function' }}
        onChange={(next) => setView({ levelFunction: next === 'basis' || undefined })}
      />
      <p>
        {shown === 'windows'
          ? 'Windows of 8 × 8 cells overlap by half. Squares go on to the next level. Dots are eliminated; a dot’s area is this window’s share of its diagonal entry.'
          : 'A unit vector of this level, interpolated to the finest mesh.'}
      </p>
      <Levels headings={['Unknowns', 'Windows']} rows={rows} chosen={level} />
    </Sheet>
  );
}
