import { expose, transfer } from 'comlink';
import '../src/browser/messaging/posting.ts';
import { flowLines } from '../src/core/analysis/flow-lines.ts';
import type { Setup } from '../src/experiment/setup/setup.ts';
import { pictureMedium, thumbnailOf } from '../src/browser/pictures/medium-picture.ts';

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
