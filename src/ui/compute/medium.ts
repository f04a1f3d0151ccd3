// The medium on screen. A worker builds it, since a random field can take seconds.
import type { MediumApi } from '../../../workers/medium.ts';
import { pictureMedium } from '../../browser/pictures/medium-picture.ts';
import { messageOf } from '../../core/shared/errors.ts';
import { mediumKey } from '../../experiment/setup/keys.ts';
import type { Setup } from '../../experiment/setup/setup.ts';
import { Restartable, WorkerLost } from '../shared/restartable.ts';
import { followConsent } from '../state/consent.ts';
import { currentSetup, followSetup } from '../state/experiment.ts';
import { useWorkspace } from '../state/workspace.ts';
import { useResults, type KnownMedium } from './results.ts';
import mediumScript from '../../../workers/medium.ts?worker&url';

export const mediumWorker = new Restartable<MediumApi>(mediumScript);

export const useMedium = <Part>(select: (medium: KnownMedium) => Part) => useResults(({ medium }) => select(medium));

export const setMedium = (change: Partial<KnownMedium>) =>
  useResults.setState(({ medium }) => ({ medium: { ...medium, ...change } }));

const cellsOf = ({ mesh: { cells } }: Setup) => cells[0] * cells[1];

/** Such a medium takes a few milliseconds, less than a worker takes to start. */
const isQuick = (setup: Setup) =>
  cellsOf(setup) <= 128 * 128 && setup.paint.length <= 50 && !('correlationLength' in setup.medium);

/** A medium above this size is not waited for, once a smaller mesh is wanted. */
const SLOW_CELLS = 512 * 512;

class MediumBuilder {
  private building?: Setup;
  private shownKey = '';

  /** The Setup on screen, noted as the one being built. */
  private takeNewest(): Setup {
    this.building = currentSetup();
    this.shownKey = mediumKey(this.building);
    return this.building;
  }

  /** Builds one medium at a time, and then the newest that was asked for meanwhile. */
  async refresh(): Promise<void> {
    if (useWorkspace.getState().awaitsConsent) return;
    if (this.building) {
      if (cellsOf(this.building) > Math.max(SLOW_CELLS, cellsOf(currentSetup()))) mediumWorker.end();
      return;
    }
    while (mediumKey(currentSetup()) !== this.shownKey) {
      let setup = this.takeNewest();
      // The edit's own task is long enough without the medium's drawing.
      if (isQuick(setup)) await new Promise((resolve) => setTimeout(resolve));
      else setMedium({ pending: true });
      try {
        const picture = isQuick(setup)
          ? pictureMedium(setup)
          : await mediumWorker.insist((remote) => remote.pictureMedium((setup = this.takeNewest())));
        // A stroke made meanwhile is already on screen, and must not blink.
        if (currentSetup().paint.length <= setup.paint.length) setMedium({ picture, error: undefined });
      } catch (error) {
        setMedium({ picture: undefined, error: messageOf(error) });
        if (error instanceof WorkerLost && mediumKey(currentSetup()) === this.shownKey) {
          // The next change of any kind tries again.
          this.shownKey = '';
          break;
        }
      }
    }
    this.building = undefined;
    if (useResults.getState().medium.pending) setMedium({ pending: false });
  }
}

export function startMedium(): void {
  const builder = new MediumBuilder();
  followSetup(() => void builder.refresh());
  followConsent(() => void builder.refresh());
}
