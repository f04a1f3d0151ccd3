// What a file holds. All of it is plain data that can be posted between threads.
import { InputError } from '../../../core/shared/errors.ts';
import type { Range } from '../../../core/shared/range.ts';
import type { Choices } from './choices.ts';

export type Triple = [x: number, y: number, z: number];
export type Side = 'top' | 'bottom';

export type Samples =
  Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array | Float32Array | Float64Array;

export interface Variable {
  name: string;
  /** In the file's order. A value that is not finite is missing. */
  values: Samples;
  /** Absent if the file does not give the dimensions. */
  shape?: Triple;
  /** Steps through `values` along x, y and z, where x is not the fastest. */
  strides?: Triple;
  /** Each cell has two values in a row: those of its lower right and its upper left triangle. */
  byTriangle?: boolean;
  /** Why the values cannot be trusted until dimensions that fit them are given. */
  doubt?: string;
  /** Says where `shape` comes from, if it is only the likeliest. */
  assumedShape?: string;
  /** The sides of a cell, as far as the file gives them. */
  spacing?: Partial<Triple>;
  /** Where the first row (y) and the first layer (z) lie, if the format settles it. */
  firstRow?: Side;
  firstLayer?: Side;
  /** Laid out as on a screen, so the first row is probably the top. */
  asSeen?: boolean;
  /** Brightness rather than a physical quantity. */
  picture?: boolean;
}

export interface FileContents {
  format: string;
  /** The file's name, if it is known. */
  name?: string;
  /** At least one; the likeliest to be α comes first. */
  variables: Variable[];
  /** What was applied, skipped or assumed while reading. */
  notes: string[];
}

export interface ReadOptions {
  name?: string;
  /** The dimensions, if the user has given them. An Eclipse include file needs them to apply a BOX. */
  shape?: Triple;
  /** How a raw volume is stored. A type makes any file one. */
  raw?: Partial<Pick<Choices, 'type' | 'byteOrder' | 'offset'>>;
  /** The bytes of a file that this one includes, if they are at hand. */
  include?: (path: string) => Uint8Array | undefined;
}

export interface ReadContext extends ReadOptions {
  note: (text: string) => void;
}

export interface Format<Source> {
  format: string;
  label: string;
  /** For a file chooser. The content decides the format. */
  extensions: string[];
  recognises(source: Source, name?: string): boolean;
  /** A reader that needs a library loads it here, so that other files do not pay for it. */
  read(source: Source, context: ReadContext): Variable[] | Promise<Variable[]>;
}

/** A file that cannot be read as this format until the user has given, or corrected, its `ReadOptions`. */
export class OptionsNeeded extends InputError {
  readonly format: string;

  constructor(format: string, message: string) {
    super(message);
    this.format = format;
  }
}

export const product = (sides: number[]): number => sides.reduce((count, side) => count * side, 1);
export const showShape = (sides: number[]): string => sides.join(' × ');

/** Dimensions as a file declares them. */
export function checkedShape([nx, ny = 1, nz = 1]: number[], where: string): Triple {
  if ([nx, ny, nz].every((side) => Number.isSafeInteger(side) && side > 0)) return [nx, ny, nz];
  throw new InputError(`The dimensions in ${where} must be positive whole numbers, not ${showShape([nx, ny, nz])}`);
}

/** Those of the user's choices that reading needs. */
export function readOptionsOf({ shape, type, byteOrder, offset }: Partial<Choices>): ReadOptions {
  return { shape: shape && checkedShape(shape, 'the shape'), raw: { type, byteOrder, offset } };
}

export function statisticsOf(values: Samples): Range & { missing: number } {
  let min = Infinity;
  let max = -Infinity;
  let missing = 0;
  for (let k = 0; k < values.length; k++) {
    const value = values[k];
    if (!Number.isFinite(value)) missing++;
    else {
      if (value < min) min = value;
      if (value > max) max = value;
    }
  }
  return { min, max, missing };
}

/** The values with NaN where they are missing. Floating-point arrays are changed in place. */
export function withMissing(values: Samples, isMissing: (value: number, at: number) => boolean): Samples {
  if (!values.some(isMissing)) return values;
  const isFloat = values instanceof Float64Array || values instanceof Float32Array;
  const marked = isFloat ? values : new (values.BYTES_PER_ELEMENT > 2 ? Float64Array : Float32Array)(values);
  for (let k = 0; k < marked.length; k++) if (isMissing(marked[k], k)) marked[k] = NaN;
  return marked;
}

/** One of `width` interleaved columns. */
export function columnOf(values: Samples, width: number, column: number): Samples {
  if (width === 1) return values;
  const picked = values.slice(0, values.length / width);
  for (let row = 0; row < picked.length; row++) picked[row] = values[row * width + column];
  return picked;
}

/** Names of a permeability or a conductivity, with any unit: the plain ones, and then the abbreviations. */
const LIKELY_NAMES = [
  /perm|conduct|alpha|(^|\.)k_?[xyz]{0,2}( ?[[(][a-z].*)?$/i,
  /(^|\.)(k_?(h|s|sat|11)|hk|(log|log10|ln)_?k|klogh?)( ?[[(][a-z].*)?$/i,
];

/** Puts first what has a likely name, and last what is named like a coordinate. */
export function likeliestFirst(variables: Variable[]): Variable[] {
  const rank = ({ name }: Variable) => {
    const likely = LIKELY_NAMES.findIndex((pattern) => pattern.test(name));
    return likely >= 0 ? likely : LIKELY_NAMES.length + Number(/^[xyzij]$/i.test(name));
  };
  return variables.toSorted((a, b) => rank(a) - rank(b));
}
