import { expose } from 'comlink';
import { FrugalEngine } from '../src/experiment/engine/frugal-engine.ts';
import type { Setup } from '../src/experiment/setup/setup.ts';
import { zipBundle } from '../src/formats/bundle/bundle.ts';
import { fieldFile, zipMatrices } from '../src/formats/bundle/single-files.ts';
import { writeSetupJson } from '../src/formats/write/setup-json.ts';
import '../src/browser/messaging/posting.ts';

const engines = new FrugalEngine();

const exporter = {
  fieldFile: fieldFile.bind(undefined, engines),
  zipMatrices: zipMatrices.bind(undefined, engines),
  writeSetupJson,
  async zipBundle(setup: Setup, onStage: (solver: number, stage: string) => void) {
    const { zip } = await engines.run(setup, (engine) =>
      zipBundle(setup, { engine, onEvent: ({ solver, stage }) => onStage(solver, stage) }),
    );
    return zip;
  },
  isCrowded: () => engines.isCrowded,
};

export type ExportApi = typeof exporter;
expose(exporter);
