// The worker's side of an import. What the file holds stays here; the page gets a picture, and at last one slice.
import { InputError, messageOf } from '../../src/core/shared/errors.ts';
import type { Setup } from '../../src/experiment/setup/setup.ts';
import { isMatrixFile, parseWithBases, readBasis } from '../../src/formats/read/basis-file.ts';
import { resolveFileMedium } from '../../src/formats/read/file-medium.ts';
import { importMedium, previewImport, type Imported, type Preview } from '../../src/formats/read/import.ts';
import { dependsOnOptions, formats, readMediumFile } from '../../src/formats/read/registry.ts';
import { readSetupFile } from '../../src/formats/read/setup-file.ts';
import { variableOf } from '../../src/formats/read/slice.ts';
import type { Choices } from '../../src/formats/read/support/choices.ts';
import {
  OptionsNeeded,
  readOptionsOf,
  statisticsOf,
  type FileContents,
  type ReadOptions,
  type Triple,
} from '../../src/formats/read/support/contents.ts';
import { checkSize } from '../../src/formats/read/support/limits.ts';
import { decodeText, quote } from '../../src/formats/read/support/text.ts';
import { verticalSlice } from '../../src/formats/read/vertical.ts';
import { pictureSlice, type SlicePicture } from './slice-picture.ts';

/** What the dialog shows for one set of choices. */
export interface Survey {
  format?: string;
  /** The file is, or may be, a raw volume. */
  isRaw?: boolean;
  variables: string[];
  /** Of the chosen variable: how many values it has, and its dimensions if the file gives them. */
  variable?: { name: string; count: number; shape?: Triple };
  preview?: Omit<Preview, 'slice'> & { hasZeros: boolean; hasMissing: boolean; picture: SlicePicture };
  notes: string[];
  /** Why these choices give no medium. */
  problem?: string;
  /** No choice can help. */
  isHopeless?: boolean;
}

const files = new Map<string, Uint8Array>();
let main = '';
let last: { options: string; contents: FileContents } | undefined;

const baseName = (path: string) => path.split(/[\\/]/).at(-1)!.toLowerCase();
const fileAt = (path: string) => [...files].find(([name]) => baseName(name) === baseName(path))?.[1];

const isSetup = ([name, bytes]: [string, Uint8Array]) =>
  /\.jsonc?$/i.test(name) || /^\s*\{/.test(decodeText(bytes.subarray(0, Math.min(256, bytes.length & ~3))));

function bytesOf(name: string): Uint8Array {
  const bytes = fileAt(name);
  if (!bytes) throw new InputError(`The setup names the file ${quote(name)}: choose or drop the two together`);
  return bytes;
}

const read = (name: string, options: ReadOptions) =>
  readMediumFile(bytesOf(name), { ...options, name, include: fileAt });

async function contentsFor(given: Partial<Choices>): Promise<FileContents> {
  const options = readOptionsOf(given);
  if (!last || (dependsOnOptions(last.contents.format) && last.options !== JSON.stringify(options)))
    last = { options: JSON.stringify(options), contents: await read(main, options) };
  return last.contents;
}

/** A label that another layer brings in gets its assumed α, beside those that the user gave. PERMY goes with PERMX. */
function previewOf(contents: FileContents, given: Partial<Choices>): Preview {
  const preview = previewImport(contents, { ...given, phases: undefined });
  if (given.phases && preview.choices.phases) {
    preview.choices.phases = { ...preview.choices.phases, ...given.phases };
    delete preview.assumed.phases;
  }
  if (preview.likelyVertical) {
    preview.choices.vertical = preview.likelyVertical;
    preview.assumed.vertical = `${quote(preview.likelyVertical)} gives the vertical conductivity.`;
  }
  return preview;
}

async function survey(given: Partial<Choices>): Promise<Survey> {
  const found: Survey = { variables: [], notes: [] };
  try {
    const contents = await contentsFor(given);
    found.format = formats.find(({ format }) => format === contents.format)?.label;
    found.isRaw = contents.format === 'raw';
    found.variables = contents.variables.map(({ name }) => name);
    found.notes = [...contents.notes];
    if (files.size > 1 && !['grdecl', 'modflow'].includes(contents.format))
      found.notes.push(`Of the ${files.size} files, only this is read.`);
    const { name, values, shape } = variableOf(contents, given);
    found.variable = { name, count: values.length, shape };
    const { slice, ...preview } = previewOf(contents, given);
    const { picture, problem } = pictureSlice(slice, preview.choices, (note) => found.notes.push(note));
    const slices = [slice, verticalSlice(contents, preview.choices) ?? slice];
    const hasMissing = slices.some((each) => statisticsOf(each.values).missing > 0);
    const hasZeros = slices.some((each) => each.values.includes(0));
    return { ...found, problem, preview: { ...preview, picture, hasMissing, hasZeros } };
  } catch (error) {
    const format = error instanceof OptionsNeeded ? error.format : last?.contents.format;
    return { ...found, isRaw: format === 'raw', isHopeless: !format, problem: messageOf(error) };
  }
}

export const importer = {
  /** Takes a setup, a medium or a matrix, with any files that it names. A setup is read at once. */
  async open(chosen: File[]): Promise<{ name: string; setup?: Setup; notes?: string[]; isMatrix?: boolean }> {
    checkSize(
      chosen.reduce((sum, { size }) => sum + size, 0),
      chosen.length > 1 ? 'The set of files' : 'The file',
    );
    for (const file of chosen) files.set(file.name, new Uint8Array(await file.arrayBuffer()));
    const setupFile = [...files].find(isSetup);
    if (setupFile) {
      const { setup, notes } = await resolveFileMedium(readSetupFile(setupFile[1]), read);
      return { name: setupFile[0], setup: await parseWithBases(setup, async (path) => bytesOf(path)), notes };
    }
    const named = (pattern: RegExp) => [...files.keys()].find((name) => pattern.test(name));
    main = named(/\.data$/i) ?? named(/\.(grdecl|npf|lpf|upw|bcf)$/i) ?? chosen[0].name;
    return { name: main, isMatrix: isMatrixFile(bytesOf(main)) };
  },
  basis: (setup: Setup) => readBasis(bytesOf(main), main, setup),
  survey,
  take: async (given: Partial<Choices>): Promise<Imported> => {
    const contents = await contentsFor(given);
    const { phases, vertical } = previewOf(contents, given).choices;
    return importMedium(contents, { ...given, phases: given.phases && phases, vertical });
  },
};
