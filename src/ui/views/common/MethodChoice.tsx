import { Select } from '../../shared/controls/Menu.tsx';
import { setView, useSetup } from '../../state/experiment.ts';
import { useMethodNames } from '../../state/methods.ts';
import { methodWhere, type MethodTest } from './applies.ts';
import { Swatch } from './Swatch.tsx';

/** The name of the method that a view shows, as a menu if others pass the test too. */
export function MethodChoice({ among = () => true }: { among?: MethodTest }) {
  const solvers = useSetup((setup) => setup.solvers);
  const method = useSetup((setup) => methodWhere(setup, among));
  const names = useMethodNames();
  const choices = [...names.entries()].filter(([index]) => among(solvers[index]));
  return (
    <div className="row method-choice">
      <Swatch method={method} />
      {choices.length > 1 ? (
        <Select
          label="Method shown"
          value={String(method)}
          choices={Object.fromEntries(choices)}
          onChange={(index) => setView({ method: Number(index) })}
        />
      ) : (
        <span className="clip">{names[method]}</span>
      )}
    </div>
  );
}
