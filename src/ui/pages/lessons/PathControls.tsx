// The lab's own controls, but only those at some paths of the Setup.
import { Field } from '../../shared/controls/Field.tsx';
import { OptionFields, type Values } from '../../shared/controls/OptionFields.tsx';
import { Segmented } from '../../shared/controls/Segmented.tsx';
import { currentSetup, loadSetup, useSetup } from '../../state/experiment.ts';
import { useMethodNames } from '../../state/methods.ts';
import { Swatch } from '../../views/common/Swatch.tsx';
import { optionAt, parentOf } from './script/path-options.ts';
import { valueAt, withValue } from './script/paths.ts';

const SIDES = Object.fromEntries([32, 64, 128, 256].map((side) => [side, String(side)]));

function MeshControl() {
  const across = useSetup(({ mesh }) => mesh.cells[0]);
  return (
    <Field label="Cells a side" help="The mesh width $h$ is one over this number.">
      <Segmented
        label="Cells a side"
        value={String(across)}
        choices={SIDES}
        onChange={(side) => loadSetup(withValue(currentSetup(), 'mesh.cells', [Number(side), Number(side)]))}
      />
    </Field>
  );
}

function PathControl({ path }: { path: string }) {
  const setup = useSetup((whole) => whole);
  const options = optionAt(setup, path);
  const [key] = Object.keys(options);
  if (!key) return null;
  return (
    <OptionFields
      options={options}
      value={valueAt(setup, parentOf(path)) as Values}
      onChange={(next, gesture) => loadSetup(withValue(currentSetup(), path, next[key]), gesture)}
    />
  );
}

const methodOf = (path = '') => /^solvers\.(\d+)/.exec(path)?.[1];

export function PathControls({ paths }: { paths: string[] }) {
  const names = useMethodNames();
  return paths
    .filter((path) => path !== 'paint')
    .map((path, k) => {
      const method = methodOf(path);
      return (
        <div key={path} className="fields path-control">
          {method && method !== methodOf(paths[k - 1]) && names.length > 1 && (
            <p className="row muted">
              <Swatch method={Number(method)} /> {names[Number(method)]}
            </p>
          )}
          {path === 'mesh.cells' ? <MeshControl /> : <PathControl path={path} />}
        </div>
      );
    });
}
