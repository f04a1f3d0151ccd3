// What the user settles about a file. These are the controls of the import dialog and the keys of a `file` medium.
import { z } from 'zod';
import { coarseningOption } from '../../../core/media/averaging.ts';
import { ALPHA_LIMITS } from '../../../core/media/medium-kind.ts';
import { choiceOption, numberOption } from '../../../core/shared/options.ts';
import { MAX_BYTES } from './limits.ts';

const side = z.int().min(1);
const alpha = { ...ALPHA_LIMITS, logarithmic: true };
const length = { default: 1, min: 1e-12, max: 1e12 };
const replacements = {
  refuse: 'Not chosen',
  smallest: 'The smallest α',
  largest: 'The largest α',
  value: 'A given α',
};

export const RAW_TYPES = {
  uint8: '8 bits, unsigned',
  int8: '8 bits, signed',
  uint16: '16 bits, unsigned',
  int16: '16 bits, signed',
  uint32: '32 bits, unsigned',
  int32: '32 bits, signed',
  uint64: '64 bits, unsigned',
  int64: '64 bits, signed',
  float32: '32-bit floats',
  float64: '64-bit floats',
};

type Siblings = Record<string, unknown>;
const means = (meaning: string) => (siblings: Siblings) => siblings.meaning === meaning;

/** `variable`, `vertical`, `shape` and `phases` depend on the file, so they have no generated control. */
export const importOptions = {
  variable: z.string().max(300).optional(),
  /** The variable that gives the conductivity up the slice. `variable` then gives that across it. */
  vertical: z.string().max(300).optional(),
  shape: z.array(side).min(2).max(3).optional(),
  type: choiceOption({
    label: 'Type',
    help: 'How a raw volume stores each value.',
    choices: { auto: 'By name or size', ...RAW_TYPES },
    default: 'auto',
  }),
  byteOrder: choiceOption({
    label: 'Byte order',
    help: 'Most programs write the lowest byte of a value first. ImageJ writes the highest first.',
    choices: { little: 'Little-endian', big: 'Big-endian' },
    default: 'little',
  }),
  offset: numberOption({
    label: 'Header bytes',
    help: 'The bytes to skip before the first value of a raw volume.',
    default: 0,
    min: 0,
    max: MAX_BYTES,
    integer: true,
  }),
  plane: choiceOption({
    label: 'Slice',
    help: 'The two axes of the grid that span the medium.',
    choices: { xy: 'Horizontal (x, y)', xz: 'Vertical (x, z)', yz: 'Vertical (y, z)' },
    default: 'xy',
  }),
  layer: numberOption({
    label: 'Layer',
    help: 'Where the slice lies along the third axis, counted from 1 in the order of the file.',
    default: 1,
    min: 1,
    max: 1e9,
    integer: true,
  }),
  firstRow: choiceOption({
    label: 'First row',
    help: 'Where the first row of the slice lies.',
    choices: { bottom: 'At the bottom', top: 'At the top' },
    default: 'bottom',
  }),
  firstColumn: choiceOption({
    label: 'First column',
    help: 'Where the first column of the slice lies.',
    choices: { left: 'At the left', right: 'At the right' },
    default: 'left',
  }),
  axes: choiceOption({
    label: 'Axes',
    help: 'Swapping turns the rows of the slice into columns, before they are placed.',
    choices: { kept: 'As stored', swapped: 'Swapped' },
    default: 'kept',
  }),
  step: numberOption({
    label: 'Thinning',
    help: 'Makes one cell of this many along each side, to make a large image small enough to solve.',
    default: 1,
    min: 1,
    max: 1024,
    slider: [1, 16],
    integer: true,
  }),
  coarsening: coarseningOption(({ step }) => step !== 1),
  cellWidth: numberOption({
    label: 'Cell width',
    help: "The width of one of the file's cells, in any unit.",
    ...length,
  }),
  cellHeight: numberOption({
    label: 'Cell height',
    help: "The height of one of the file's cells, in the same unit.",
    ...length,
  }),
  meaning: choiceOption({
    label: 'Values are',
    help: 'How a stored value $v$ gives the coefficient: $\\alpha = v$, $e^v$, $10^v$, or one $\\alpha$ for each phase.',
    choices: {
      alpha: 'α itself',
      ln: 'Natural logarithms',
      log10: 'Base-10 logarithms',
      labels: 'Phase labels',
      threshold: 'Two phases, by a threshold',
    },
    default: 'alpha',
  }),
  /** α for each label. */
  phases: z.record(z.string(), z.number().min(alpha.min).max(alpha.max)).optional(),
  threshold: numberOption({
    label: 'Threshold',
    help: 'Values above it are one phase, and the rest are the other.',
    default: 0,
    min: -Number.MAX_VALUE,
    max: Number.MAX_VALUE,
    applies: means('threshold'),
  }),
  below: numberOption({
    label: 'α below',
    help: '$\\alpha$ up to the threshold.',
    default: 1,
    ...alpha,
    applies: means('threshold'),
  }),
  above: numberOption({
    label: 'α above',
    help: '$\\alpha$ above the threshold.',
    default: 1e6,
    ...alpha,
    applies: means('threshold'),
  }),
  zeros: choiceOption({
    label: 'Zeros become',
    help: '$\\alpha$ must be positive. The smallest and largest are those of the other cells in the slice.',
    choices: replacements,
    default: 'refuse',
    applies: means('alpha'),
  }),
  zeroValue: numberOption({
    label: 'α for zeros',
    help: 'In the unit of the other cells.',
    default: 1,
    ...alpha,
    applies: ({ meaning, zeros }) => meaning === 'alpha' && zeros === 'value',
  }),
  missing: choiceOption({
    label: 'Missing cells become',
    help: 'Cells that are empty, inactive, transparent, not finite or marked as having no data.',
    choices: replacements,
    default: 'refuse',
  }),
  missingValue: numberOption({
    label: 'α for missing cells',
    help: 'In the unit of the other cells.',
    default: 1,
    ...alpha,
    applies: ({ missing }) => missing === 'value',
  }),
};

export const choicesSchema = z.strictObject(importOptions);

export type Choices = z.output<typeof choicesSchema>;
