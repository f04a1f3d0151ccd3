// The medium on screen. A worker builds it, since a random field can take seconds.
import { create } from 'zustand';
import type { MediumApi } from '../../../workers/medium.ts';
import { messageOf } from '../../core/errors.ts';
import { pictureMedium, type MediumPicture } from '../drawing/medium-picture.ts';
import type { Setup } from '../../experiment/setup.ts';
import { useAwaitingConsent } from '../state/consent.ts';
import { currentSetup, followSetup } from '../state/experiment.ts';
import { mediumKey } from './keys.ts';
import { Restartable } from './restartable.ts';

export const mediumWorker = new Restartable<MediumApi>(
  () => new Worker(new URL('../../../workers/medium.ts', import.meta.url), { type: 'module' }),
);

export const useMedium = create<{ picture?: MediumPicture; pending: boolean; error?: string }>(() => ({
  pending: true,
}));

/** Such a medium takes a few milliseconds, less than a worker takes to start. */
const isQuick = ({ mesh: { cells }, medium, paint }: Setup) =>
  cells[0] * cells[1] <= 128 * 128 && paint.length <= 50 && !('correlationLength' in medium);

let building = false;
let shownKey = '';

/** Builds one medium at a time, and then the newest that was asked for meanwhile. */
async function refresh() {
  if (building || useAwaitingConsent.getState()) return;
  building = true;
  for (let setup = currentSetup(); mediumKey(setup) !== shownKey; setup = currentSetup()) {
    const wanted = setup;
    shownKey = mediumKey(wanted);
    useMedium.setState({ pending: true });
    try {
      const picture = isQuick(wanted)
        ? pictureMedium(wanted)
        : await mediumWorker.insist((remote) => remote.pictureMedium(wanted));
      // A stroke made meanwhile is already on screen, and must not blink.
      if (currentSetup().paint.length <= wanted.paint.length) useMedium.setState({ picture, error: undefined });
    } catch (error) {
      useMedium.setState({ picture: undefined, error: messageOf(error) });
    }
    useMedium.setState({ pending: false });
  }
  building = false;
}

export function startMedium(): void {
  followSetup(() => void refresh());
  useAwaitingConsent.subscribe(() => queueMicrotask(() => void refresh()));
}
