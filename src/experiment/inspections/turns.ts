// A classical iteration, one subdomain solve at a time.
import { withBoundaryValues } from '../../core/fem/problem.ts';
import type { Grid } from '../../core/mesh/grid.ts';
import type { Turn } from '../../core/methods/method.ts';
import { clamp, rangeOf } from '../../core/shared/range.ts';
import type { Steps } from '../../core/shared/steps.ts';
import type { PreparedRun } from '../solving/solve.ts';
import { elementsOfSubdomain } from './basis.ts';
import { exactSolution } from './errors.ts';
import { compare, iterateAt, type Approximation } from './replay.ts';

/** A subdomain's own solution on a row of the grid. */
export interface RowCurve {
  subdomain: number;
  role: Turn['role'];
  /** At the nodes from this column on. */
  from: number;
  values: Float64Array;
}

export interface TurnPicture extends Approximation {
  /** The step that is under way, from 1, and how many of its `turns` are done. Both are 0 at the start. */
  step: number;
  turn: number;
  turns: number;
  /** The last one. */
  solved?: { role: Turn['role']; subdomain?: number; elements?: Int32Array };
  /** On the row: u, the iterate, and the latest solves that cross it, the newest last. */
  row: { exact: Float64Array; iterate: Float64Array; curves: RowCurve[] };
}

const MOST_CURVES = 12;
const STEPS_SHOWN = 4;

function curveOf(
  prepared: PreparedRun,
  { nx }: Grid,
  row: number,
  role: Turn['role'],
  local: NonNullable<Turn['local']>,
): RowCurve {
  const { problem } = prepared;
  const { mesh } = problem;
  const own = local.base.slice();
  local.unknowns.forEach((unknown, k) => (own[unknown] += local.correction[k]));
  const first = row * (nx + 1);
  const columns = Array.from(elementsOfSubdomain(prepared, local.subdomain) ?? []).flatMap((element) =>
    Array.from({ length: mesh.nodesPerElement }, (_, corner) => mesh.elementNode(element, corner) - first).filter(
      (i) => i >= 0 && i <= nx,
    ),
  );
  const { min, max } = rangeOf(columns);
  return {
    subdomain: local.subdomain,
    role,
    from: min,
    values: withBoundaryValues(problem, own).slice(first + min, first + max + 1),
  };
}

/** After `step` whole steps and `turn` solves of the next. `row` is the height of the row, in cells. */
export function* turnPicture(
  prepared: PreparedRun,
  args: { step: number; turn: number; row: number },
): Steps<TurnPicture | null> {
  const { problem, method, arena } = prepared;
  const { repeats } = method.solver;
  const { grid } = problem.mesh;
  if (!repeats || !grid) return null;
  const row = clamp(Math.round(args.row), 1, grid.ny - 1);
  const { step: whole } = yield* iterateAt(prepared, args.step);
  // The end of a step is shown as its last turn.
  const wanted = args.turn === 0 && whole > 0 ? { step: whole - 1, turn: Infinity } : { step: whole, turn: args.turn };

  const crosses = (unknown: number) => Math.floor(problem.nodes[unknown] / (grid.nx + 1)) === row;
  const done: Turn[] = [];
  let shown: Float64Array = new Float64Array();
  let turns = 0;
  for (let step = Math.max(0, wanted.step - STEPS_SHOWN + 1); step <= wanted.step; step++) {
    const x = arena.f64From((yield* iterateAt(prepared, step)).x);
    shown = x.slice();
    turns = 0;
    for (const turn of repeats.inTurn(arena, x)) {
      if (++turns > wanted.turn && step === wanted.step) continue;
      done.push(turn);
      if (turns === wanted.turn) shown = x.slice();
    }
    if (turns < wanted.turn) shown = x;
  }

  const approximation = yield* compare(prepared, shown);
  const onRow = (values: Float64Array) => values.slice(row * (grid.nx + 1), (row + 1) * (grid.nx + 1));
  const curves = done
    .flatMap(({ role, local }) => (local?.unknowns.some(crosses) ? { role, local } : []))
    .slice(-MOST_CURVES)
    .map(({ role, local }) => curveOf(prepared, grid, row, role, local));
  const last = done.at(-1);
  const subdomain = last?.local?.subdomain;
  const elements = subdomain === undefined ? undefined : (elementsOfSubdomain(prepared, subdomain) ?? undefined);
  return {
    ...approximation,
    step: last ? wanted.step + 1 : 0,
    turn: Math.min(turns, wanted.turn),
    turns,
    solved: last && { role: last.role, subdomain, elements },
    row: { exact: onRow((yield* exactSolution(prepared)).values), iterate: onRow(approximation.field.values), curves },
  };
}
