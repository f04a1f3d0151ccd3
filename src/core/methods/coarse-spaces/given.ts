// A coarse space of the user's own: its functions as the rows of a matrix.
import { z } from 'zod';
import type { Problem } from '../../fem/problem.ts';
import { csrOf, entryCount, rowOf, valuesOf, type Csr, type SparseRow } from '../../linalg/sparse.ts';
import { nearestAmong, placeOf } from '../../mesh/mesh.ts';
import { Arena } from '../../runtime/arena.ts';
import { InputError } from '../../shared/errors.ts';
import { numberList } from '../../shared/lists.ts';
import { largestSize } from '../../shared/range.ts';
import { cutOff, type CoarseBasis } from './coarse-basis.ts';
import { defineCoarseSpace } from './coarse-space-kind.ts';

const LARGEST_INDEX = 2 ** 29;
const indexList = numberList({ min: 0, max: LARGEST_INDEX, integer: true }, 'a whole number, counted from 0');

function faultIn({ columns, starts, indices, values }: BasisRows): string | undefined {
  if (starts[0] !== 0 || starts.at(-1) !== indices.length || starts.some((start, k) => start < starts[k - 1])) {
    return 'starts must rise from 0 to the number of indices';
  }
  if (values.length !== indices.length) return `has ${indices.length} indices, but ${values.length} values`;
  const stray = indices.find((index) => index >= columns);
  return stray === undefined ? undefined : `has the index ${stray}, but only ${columns} columns`;
}

const rowsSchema = z.strictObject({
  rows: z.int().optional(),
  columns: z.int().min(1).max(LARGEST_INDEX),
  starts: indexList,
  indices: indexList,
  values: numberList({ min: -1e60, max: 1e60 }, 'a finite number, of size at most 1e60'),
});

export type BasisRows = z.output<typeof rowsSchema>;

const basisSchema = rowsSchema.superRefine((rows, context) => {
  const message = faultIn(rows);
  if (message) context.addIssue({ code: 'custom', message });
});

/** Sorted, without zeros, and with repeated indices added up. */
function rowOnNodes({ starts, indices, values }: BasisRows, row: number, nodeOf: (index: number) => number): SparseRow {
  const entries = new Map<number, number>();
  for (let at = starts[row]; at < starts[row + 1]; at++) {
    const node = nodeOf(indices[at]);
    entries.set(node, (entries.get(node) ?? 0) + values[at]);
  }
  const nodes = Int32Array.from(entries.keys())
    .filter((node) => entries.get(node) !== 0)
    .sort();
  return { indices: nodes, values: Float64Array.from(nodes, (node) => entries.get(node) ?? 0) };
}

/** Each function belongs to the node that is nearest to the centre of its squares. */
function anchored(arena: Arena, { mesh }: Problem, functions: Csr): CoarseBasis {
  const anchorOf = (row: number) => {
    const nodes = rowOf(functions, row);
    const values = valuesOf(functions, row);
    const peak = largestSize(values);
    const weights = values.map((value) => (value / peak) ** 2);
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    const moment = (axis: number) =>
      weights.reduce((sum, weight, k) => sum + weight * mesh.coordinate(nodes[k], axis), 0);
    return nearestAmong(
      mesh,
      nodes,
      mesh.spacing.map((_, axis) => moment(axis) / total),
    );
  };
  const rows = [...Array(functions.rows).keys()].filter((row) => rowOf(functions, row).length > 0);
  const anchors = Float64Array.from(rows.flatMap((row) => placeOf(mesh, anchorOf(row))));
  const kept = rows.map((row) => ({ indices: rowOf(functions, row), values: valuesOf(functions, row) }));
  return { functions: csrOf(arena, kept, functions.columns), anchors };
}

export const given = defineCoarseSpace({
  kind: 'given',
  label: 'Your own basis',
  summary:
    'The functions are the rows of a matrix, with a column for each unknown or for each node. ' +
    '`basis` holds it as `columns`, `starts`, `indices` and `values`.',
  requires: ['problem'],
  options: {
    basis: basisSchema,
    /** Where it came from, such as a file's name. */
    name: z.string().max(300).optional(),
  },
  title: ({ name }) => ['Own basis', name?.slice(-40) ?? 'given'],
  bytesPerNode: ({ basis }, { nodes }) => 200 + (80 * basis.values.length) / nodes,
  *build({ basis }, { arena, problem, note }) {
    const { mesh, nodes } = problem;
    if (basis.columns !== nodes.length && basis.columns !== mesh.nodeCount) {
      throw new InputError(
        `The basis has ${basis.columns} values for each function, but this problem has ${nodes.length} unknowns ` +
          `and ${mesh.nodeCount} nodes. A basis fits only the mesh and the fixed sides that it was made for`,
      );
    }
    const nodeOf = basis.columns === nodes.length ? (unknown: number) => nodes[unknown] : Number;
    const rows: SparseRow[] = [];
    for (let row = 0; row + 1 < basis.starts.length; row++) {
      rows.push(rowOnNodes(basis, row, nodeOf));
      yield { fraction: row / basis.starts.length };
    }
    const scratch = arena.child();
    const whole = csrOf(scratch, rows, mesh.nodeCount);
    const free = cutOff(scratch, problem, whole);
    const space = anchored(arena, problem, free);
    if (entryCount(free) < entryCount(whole)) note('The basis has values at fixed nodes, which are set to zero.');
    const empty = rows.length - space.functions.rows;
    if (empty > 0) note(`Left out ${empty} of the given functions, which are zero at every unknown.`);
    scratch.release();
    return space;
  },
});
