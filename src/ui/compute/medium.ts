// The medium on screen. A worker builds it, since a random field can take seconds.
import { create } from 'zustand';
import type { MediumApi } from '../../../workers/medium.ts';
import { messageOf } from '../../core/errors.ts';
import type { MediumPicture } from '../drawing/medium-picture.ts';
import { currentSetup, followSetup } from '../state/experiment.ts';
import { mediumKey } from './keys.ts';
import { Restartable } from './restartable.ts';

export const mediumWorker = new Restartable<MediumApi>(
  () => new Worker(new URL('../../../workers/medium.ts', import.meta.url), { type: 'module' }),
);

export const useMedium = create<{ picture?: MediumPicture; pending: boolean; error?: string }>(() => ({ pending: true }));

let building = false;
let shownKey = '';

/** Builds one medium at a time, and then the newest that was asked for meanwhile. */
async function refresh() {
  if (building) return;
  building = true;
  for (let setup = currentSetup(); mediumKey(setup) !== shownKey; setup = currentSetup()) {
    const wanted = setup;
    shownKey = mediumKey(wanted);
    useMedium.setState({ pending: true });
    try {
      useMedium.setState({ picture: await mediumWorker.insist((remote) => remote.pictureMedium(wanted)), error: undefined });
    } catch (error) {
      useMedium.setState({ picture: undefined, error: messageOf(error) });
    }
    useMedium.setState({ pending: false });
  }
  building = false;
}

export const startMedium = () => followSetup(() => void refresh());
