// The grids of the MATLAB Reservoir Simulation Toolbox: `G`, a `grdecl` struct, or a bare `cartDims`.
import { InputError } from '../../../../core/shared/errors.ts';
import { product, type Samples, type Triple, type Variable } from '../contents.ts';
import type { NamedArray } from './workspace.ts';

const MOST_GRIDS = 1000;
const GRID_MARK = /(?<=^|\.)(cartDims|cells\.facePos)$/;
const TOPOLOGY =
  /(?<=^|\.)((faces|nodes|edges|nnc)\.\w+|cells\.(num|facePos|faces|indexMap|volumes|centroids|nodes|nodePos|edges|edgePos|cpgeometry\.\w+)|cartDims|COORD|ZCORN|ACTNUM)$/;

export interface MrstGrid {
  /** What leads the names of its fields, such as `G.`. */
  prefix: string;
  /** The number of active cells. */
  count: number;
  /** Absent if the cells do not lie in rows and layers. */
  box?: Box;
}

export interface Box extends Pick<Variable, 'spacing' | 'firstRow'> {
  shape: Triple;
  /** 2 or 3, which settles what the columns of a tensor mean. */
  dimension: number;
  /** Where each active cell lies in the box, from 1. Absent if all lie in order. */
  indexMap?: Samples;
  /** 0 for each cell of the box that is not active. */
  actnum?: Samples;
  /** The cells differ in size, so `spacing` is their mean. */
  uneven: boolean;
}

type Fields = (field: string) => NamedArray | undefined;

/** The mean distance between the planes that the nodes lie on, if they lie on no more than a box has. */
function sideOf(coordinates: Samples, cells: number): { side: number; uneven: boolean } | undefined {
  const distinct = new Set<number>();
  for (const coordinate of coordinates) if (distinct.add(coordinate).size > Math.min(cells + 1, 2 ** 16)) return;
  const planes = Float64Array.from(distinct).sort();
  const side = (planes[planes.length - 1] - planes[0]) / (planes.length - 1);
  const uneven = planes.some((plane, k) => Math.abs(plane - planes[0] - k * side) > 1e-4 * side);
  // Removed cells take their nodes along, and the mean of the rest says nothing of them.
  return side > 0 && (!uneven || planes.length === cells + 1) ? { side, uneven } : undefined;
}

function nodesOf(fields: Fields): Samples[] {
  const coords = fields('nodes.coords');
  if (coords) {
    const [rows] = coords.axes;
    return [0, 1, 2].map((axis) => coords.values.subarray(axis * rows, (axis + 1) * rows));
  }
  const pillars = fields('COORD')?.values;
  if (!pillars) return [];
  const along = (axis: number) => pillars.slice(0, pillars.length / 3).map((_, k) => pillars[3 * k + axis]);
  return [along(0), along(1), fields('ZCORN')?.values ?? new Uint8Array()];
}

function geometryOf(fields: Fields, shape: Triple): Pick<Box, 'spacing' | 'firstRow' | 'uneven'> {
  const nodes = nodesOf(fields);
  if (nodes.length === 0) return { uneven: false };
  const [x, y] = nodes;
  // In a turned grid, the first index does not run along x.
  const second = x.findIndex((_, k) => x[k] !== x[0] || y[k] !== y[0]);
  if (second < 0 || y[second] !== y[0]) return { uneven: false };
  const sides = nodes.map((coordinates, axis) => sideOf(coordinates, shape[axis]));
  return {
    spacing: [sides[0]?.side, sides[1]?.side, sides[2]?.side],
    firstRow: sides[1] && y[y.length - 1] > y[0] ? 'bottom' : undefined,
    uneven: sides.some((side) => side?.uneven),
  };
}

/** A refined grid keeps its parent's `cartDims`, with several cells at one place. */
function isOneToOne(indexMap: Samples, places: number): boolean {
  const sorted = indexMap.toSorted();
  return sorted.every((place, k) => Number.isInteger(place) && place > (k ? sorted[k - 1] : 0) && place <= places);
}

function gridAt(prefix: string, fields: Fields): MrstGrid {
  const sides = [...(fields('cartDims')?.values.subarray(0, 4) ?? [])];
  const indexMap = fields('cells.indexMap')?.values;
  const stated = fields('cells.num')?.values[0] ?? indexMap?.length;
  const places = product(sides);
  const isBox =
    [2, 3].includes(sides.length) &&
    sides.every((side) => Number.isSafeInteger(side) && side > 0) &&
    (indexMap ? indexMap.length === stated && isOneToOne(indexMap, places) : (stated ?? places) === places);
  if (!isBox) return { prefix, count: stated ?? 0 };

  const shape: Triple = [sides[0], sides[1], sides[2] ?? 1];
  const box: Box = { shape, dimension: sides.length, ...geometryOf(fields, shape) };
  if (indexMap && (indexMap.length < places || indexMap.some((place, k) => place !== k + 1))) box.indexMap = indexMap;
  const actnum = fields('ACTNUM')?.values;
  if (indexMap || actnum?.length !== places || !actnum.includes(0)) return { prefix, count: stated ?? places, box };
  const active = Uint32Array.from(actnum.keys(), (k) => (actnum[k] ? k + 1 : 0)).filter(Boolean);
  return { prefix, count: active.length, box: { ...box, actnum, indexMap: active } };
}

/** The grids among the arrays, and the arrays that do not describe a grid. */
export function separateGrids(arrays: NamedArray[]): { grids: MrstGrid[]; others: NamedArray[] } {
  const byName = new Map(arrays.map((array) => [array.name, array]));
  const prefixes = new Set(arrays.flatMap(({ name }) => (GRID_MARK.test(name) ? name.replace(GRID_MARK, '') : [])));
  if (prefixes.size > MOST_GRIDS) throw new InputError(`The file has more than ${MOST_GRIDS} grids`);
  return {
    grids: [...prefixes].map((prefix) => gridAt(prefix, (field) => byName.get(prefix + field))),
    others: arrays.filter(({ name }) => !(TOPOLOGY.test(name) && prefixes.has(name.replace(TOPOLOGY, '')))),
  };
}
