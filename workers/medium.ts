import { expose, transfer } from 'comlink';
import { pictureMedium, thumbnailOf } from '../src/browser/pictures/medium-picture.ts';
import { flowLines } from '../src/core/analysis/flow-lines.ts';
import type { Setup } from '../src/experiment/setup/setup.ts';
import '../src/browser/messaging/posting.ts';

const medium = {
  pictureMedium(setup: Setup) {
    const picture = pictureMedium(setup);
    return transfer(picture, [picture.alpha.buffer, picture.canvas.alpha.buffer, picture.levels.buffer]);
  },
  thumbnailOf,
  flowLines,
};

export type MediumApi = typeof medium;
expose(medium);
