import { isOnTwoStrips } from '../../../experiment/setup/methods.ts';
import { remesh } from '../../../experiment/setup/remesh.ts';
import { coarseMeshOptions, LIMITS } from '../../../experiment/setup/setup.ts';
import { Field } from '../../shared/controls/Field.tsx';
import { NumberInput } from '../../shared/controls/inputs.tsx';
import { OptionFields } from '../../shared/controls/OptionFields.tsx';
import { Segmented } from '../../shared/controls/Segmented.tsx';
import { currentSetup, edit, useSetup } from '../../state/experiment.ts';

const SIDES = Object.fromEntries([32, 64, 128, 256, 512, 1024].map((side) => [side, String(side)]));
const CELLS = { min: 2, max: LIMITS.cellsASide, integer: true };

const setCells = (nx: number, ny: number) => edit(remesh(currentSetup(), [nx, ny]));

/** Two strips stay two. Any other coarse cell keeps its number of fine cells. */
function rescale(nx: number, ny: number) {
  const setup = currentSetup();
  const { coarseMesh, mesh, solvers } = setup;
  const hasStrips = solvers.some((solver) => isOnTwoStrips(setup, solver));
  const ratio = Math.ceil((coarseMesh.ratio * nx) / mesh.cells[0]);
  edit({ ...remesh(setup, [nx, ny]), ...(hasStrips && { coarseMesh: { ...coarseMesh, ratio } }) });
}

export function MeshSection() {
  const [nx, ny] = useSetup(({ mesh }) => mesh.cells);
  const coarseMesh = useSetup((setup) => setup.coarseMesh);
  const longer = Math.max(nx, ny);
  const scaled = (cells: number, side: string) => Math.max(2, Math.round((cells * Number(side)) / longer));
  return (
    <>
      <Field label="Fine cells" help="Cells across and up. Each has width $h$ and is cut into two triangles.">
        <div className="row pair">
          <NumberInput label="Cells across" value={nx} {...CELLS} onChange={(cells) => setCells(cells, ny)} />×
          <NumberInput label="Cells up" value={ny} {...CELLS} onChange={(cells) => setCells(nx, cells)} />
        </div>
      </Field>
      <Segmented
        label="Cells on the longer side"
        value={String(longer)}
        choices={SIDES}
        onChange={(side) => rescale(scaled(nx, side), scaled(ny, side))}
      />
      <OptionFields
        options={coarseMeshOptions}
        value={coarseMesh}
        onChange={(next, gesture) => edit({ coarseMesh: next }, gesture)}
      />
    </>
  );
}
