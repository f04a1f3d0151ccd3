// The medium on screen. A worker builds it, since a random field can take seconds.
import { create } from 'zustand';
import type { MediumApi } from '../../../workers/medium.ts';
import { pictureMedium, type MediumPicture } from '../../browser/pictures/medium-picture.ts';
import { messageOf } from '../../core/shared/errors.ts';
import { mediumKey } from '../../experiment/setup/keys.ts';
import type { Setup } from '../../experiment/setup/setup.ts';
import { Restartable, WorkerLost } from '../shared/restartable.ts';
import { useAwaitingConsent } from '../state/consent.ts';
import { currentSetup, followSetup } from '../state/experiment.ts';
import mediumScript from '../../../workers/medium.ts?worker&url';

export const mediumWorker = new Restartable<MediumApi>(mediumScript);

export const useMedium = create<{ picture?: MediumPicture; pending: boolean; error?: string }>(() => ({
  pending: true,
}));

const cellsOf = ({ mesh: { cells } }: Setup) => cells[0] * cells[1];

/** Such a medium takes a few milliseconds, less than a worker takes to start. */
const isQuick = (setup: Setup) =>
  cellsOf(setup) <= 128 * 128 && setup.paint.length <= 50 && !('correlationLength' in setup.medium);

/** A medium above this size is not waited for, once a smaller mesh is wanted. */
const SLOW_CELLS = 512 * 512;

let building: Setup | undefined;
let shownKey = '';

/** The Setup on screen, noted as the one being built. */
function takeNewest(): Setup {
  building = currentSetup();
  shownKey = mediumKey(building);
  return building;
}

/** Builds one medium at a time, and then the newest that was asked for meanwhile. */
async function refresh() {
  if (useAwaitingConsent.getState()) return;
  if (building) {
    if (cellsOf(building) > Math.max(SLOW_CELLS, cellsOf(currentSetup()))) mediumWorker.end();
    return;
  }
  while (mediumKey(currentSetup()) !== shownKey) {
    let setup = takeNewest();
    // The edit's own task is long enough without the medium's drawing.
    if (isQuick(setup)) await new Promise((resolve) => setTimeout(resolve));
    else useMedium.setState({ pending: true });
    try {
      const picture = isQuick(setup)
        ? pictureMedium(setup)
        : await mediumWorker.insist((remote) => remote.pictureMedium((setup = takeNewest())));
      // A stroke made meanwhile is already on screen, and must not blink.
      if (currentSetup().paint.length <= setup.paint.length) useMedium.setState({ picture, error: undefined });
    } catch (error) {
      useMedium.setState({ picture: undefined, error: messageOf(error) });
      if (error instanceof WorkerLost && mediumKey(currentSetup()) === shownKey) {
        // The next change of any kind tries again.
        shownKey = '';
        break;
      }
    }
  }
  building = undefined;
  if (useMedium.getState().pending) useMedium.setState({ pending: false });
}

export function startMedium(): void {
  followSetup(() => void refresh());
  useAwaitingConsent.subscribe(() => queueMicrotask(() => void refresh()));
}
