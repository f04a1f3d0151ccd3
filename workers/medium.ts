import { expose } from 'comlink';
import { flowLines } from '../src/core/analysis/flow-lines.ts';
import { pictureMedium, thumbnailOf } from '../src/ui/drawing/medium-picture.ts';

const medium = { pictureMedium, thumbnailOf, flowLines };

export type MediumApi = typeof medium;
expose(medium);
