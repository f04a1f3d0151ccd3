import { unknownsOf } from '../../experiment/setup/methods.ts';
import { resumeRuns } from '../compute/runs.ts';
import { Dialog } from '../shared/controls/Dialog.tsx';
import { countText } from '../shared/format.ts';
import { useAwaitingConsent } from '../state/consent.ts';
import { currentSetup } from '../state/experiment.ts';
import { useWorkspace } from '../state/workspace.ts';

const close = () => useWorkspace.setState({ awaitsConsent: false });

function run() {
  close();
  resumeRuns();
}

export function CostlyLink() {
  if (!useAwaitingConsent()) return null;
  const setup = currentSetup();
  const methods = setup.solvers.length;
  return (
    <Dialog title="Run this large experiment?" onClose={close}>
      <p>
        This link asks for {methods === 1 ? 'one solve' : `${methods} solves`} with {countText(unknownsOf(setup))}{' '}
        unknowns. That may take a while and much memory. You can stop it at any time.
      </p>
      <div className="row">
        <button className="button push" onClick={close}>
          Open without running
        </button>
        <button className="button primary" onClick={run}>
          Run
        </button>
      </div>
    </Dialog>
  );
}
