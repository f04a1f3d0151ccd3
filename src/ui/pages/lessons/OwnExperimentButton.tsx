import { FlaskConical } from 'lucide-react';
import { openSetup } from '../../state/address.ts';
import { takeBack, useHasAside } from './own-experiment.ts';

export function OwnExperimentButton() {
  if (!useHasAside()) return null;
  return (
    <button
      className="button quiet"
      title="Back to the experiment that you had before the lesson"
      onClick={() => void takeBack().then(openSetup)}
    >
      <FlaskConical /> Your experiment
    </button>
  );
}
