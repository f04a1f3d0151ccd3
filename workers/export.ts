import { expose } from 'comlink';
import '../src/ui/compute/posting.ts';
import { zipBundle } from '../src/formats/bundle/bundle.ts';
import { fieldFile, zipMatrices } from '../src/formats/bundle/single-files.ts';
import { writeSetupJson } from '../src/formats/write/setup-json.ts';
import type { Setup } from '../src/experiment/setup.ts';

const exporter = {
  fieldFile,
  zipMatrices,
  writeSetupJson,
  async zipBundle(setup: Setup, onStage: (solver: number, stage: string) => void) {
    const { zip } = await zipBundle(setup, { threads: 1, onEvent: ({ solver, stage }) => onStage(solver, stage) });
    return zip;
  },
};

export type ExportApi = typeof exporter;
expose(exporter);
