// Dense work on the components of a torn interface.
import type { ComponentPairs, ComponentRoom, Substructures } from '../generated/kernels.ts';
import { patternOf, rowOf, type Pattern } from '../linalg/sparse.ts';
import { Arena } from '../runtime/arena.ts';
import { inStage, type Steps } from '../shared/steps.ts';
import { componentsByPiece, type Interface } from './interface.ts';
import { largestPiece, startsOf, type Tearing } from './tearing.ts';

/** Multiplications in one task, and between two pauses. */
const WORK_PER_TASK = 1 << 18;
const TASKS_PER_PAUSE = 1 << 9;

/** Calls a kernel on `count` matrices with up to `side` rows, a run of them at a time. */
export function* inRuns(
  { threads }: Arena,
  count: number,
  side: number,
  call: (first: number, count: number, grain: number) => void,
): Steps<void> {
  const tasks = (side ** 3 + 1) / WORK_PER_TASK;
  const run = Math.max(threads, Math.ceil(TASKS_PER_PAUSE / tasks));
  for (let first = 0; first < count; first += run) {
    call(first, Math.min(run, count - first), Math.ceil(1 / tasks));
    yield { fraction: first / count };
  }
}

export const sizeOfComponent = ({ componentStarts }: Substructures, component: number): number =>
  componentStarts[component + 1] - componentStarts[component];

export function roomFor(arena: Arena, rows: number, piece = 0): ComponentRoom {
  const side = rows + (rows & 1);
  const longest = piece && piece + side;
  const numbers = arena.uncleared.f64(arena.threads * (8 * side * (side + 1) + longest ** 2));
  return { side, longest, numbers, integers: arena.i32(2 * arena.threads * longest) };
}

export interface EigenTask {
  /** The components that have an eigenproblem. */
  chosen: number[];
  /** Whether another component stays beside this one, while its pieces' other nodes are eliminated. */
  isCompanion: (component: number, other: number) => boolean;
  solve: (
    count: number,
    grain: number,
    chosen: Int32Array,
    companions: Pattern,
    room: ComponentRoom,
    pairs: ComponentPairs,
  ) => void;
}

/** For each copy of the chosen components, its piece's places on their companions. */
function companionsOf(
  arena: Arena,
  cut: Interface,
  { condensed, parts, placeOf }: Tearing,
  { chosen, isCompanion }: EigenTask,
) {
  const byPiece = componentsByPiece(cut);
  const lists: number[][] = Array.from(parts.copyPieces, () => []);
  let side = 0;
  for (const component of chosen) {
    const sharers = cut.piecesOf[component];
    const nodes = [...new Set(sharers.flatMap((piece) => byPiece[piece]))]
      .filter((other) => other !== component && isCompanion(component, other))
      .flatMap((other) => [...rowOf(condensed.components, other)]);
    sharers.forEach((piece, k) => (lists[parts.copyStarts[component] + k] = nodes.map((node) => placeOf(piece, node))));
    side = Math.max(side, sizeOfComponent(parts, component) + nodes.length);
  }
  return { companions: patternOf(arena, lists, 0), side };
}

export function* componentPairs(
  arena: Arena,
  cut: Interface,
  tearing: Tearing,
  task: EigenTask,
): Steps<ComponentPairs> {
  const { parts } = tearing;
  const starts = startsOf(
    arena,
    cut.piecesOf.map((_, component) => sizeOfComponent(parts, component) ** 2),
  );
  const [vectors, images] = [0, 1].map(() => arena.f64(starts[cut.components.count]));
  const pairs = { starts, values: arena.f64(tearing.operator.size), vectors, images };
  const scratch = arena.child();
  const { companions, side } = companionsOf(scratch, cut, tearing, task);
  const room = roomFor(scratch, side, largestPiece(parts));
  const chosen = scratch.i32From(task.chosen);
  const runs = inRuns(arena, chosen.length, room.longest, (first, count, grain) =>
    task.solve(count, grain, chosen.subarray(first), companions, room, pairs),
  );
  yield* inStage('Solving the edges’ eigenproblems', runs);
  scratch.release();
  return pairs;
}

/** The eigenpairs of one component, ascending. */
export interface EdgePairs {
  nodes: Int32Array;
  values: Float64Array;
  vectors: Float64Array[];
  images: Float64Array[];
}

export function pairsOn({ parts, condensed }: Tearing, pairs: ComponentPairs, component: number): EdgePairs {
  const size = sizeOfComponent(parts, component);
  const first = pairs.starts[component];
  const rowsOf = (numbers: Float64Array) =>
    Array.from({ length: size }, (_, rank) => numbers.subarray(first + rank * size, first + (rank + 1) * size));
  return {
    nodes: rowOf(condensed.components, component),
    values: pairs.values.subarray(parts.componentStarts[component], parts.componentStarts[component + 1]),
    get vectors() {
      return rowsOf(pairs.vectors);
    },
    get images() {
      return rowsOf(pairs.images);
    },
  };
}

/** So that rounding, and with it the scale of α, does not decide for an eigenvalue that equals the threshold. */
const TIE = 1 - 1e-9;

export const countBelow = (values: ArrayLike<number>, threshold: number): number =>
  Array.from(values).filter((value) => value < TIE * threshold).length;
