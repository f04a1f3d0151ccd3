// Classical coarsening (Ruge and Stüben, 1987). Row i of S lists the points on which i depends strongly.
import { F64s, I32s } from './support/arrays';
import { Csr, Pattern } from './support/records';

const FINE = -1;
const UNDECIDED = 0;
const COARSE = 1;
const NONE = -1;

/**
 * An entry is strong if it is below limits[row] = threshold · (the row's most negative entry).
 * Counts them into S.starts[row + 1] if `counting`, and lists them otherwise.
 */
export function findStrong(
  from: i32,
  to: i32,
  _thread: i32,
  A: Csr,
  threshold: f64,
  limits: F64s,
  counting: i32,
  S: Pattern,
): void {
  const values = A.values;
  const indices = A.indices;
  const out = S.indices;
  for (let row = from; row < to; row++) {
    const first = A.starts[row];
    const end = A.starts[row + 1];
    if (counting) {
      let least = f64x2.splat(0);
      for (let at = first; at < end; at++) least = f64x2.pmin(least, f64x2.splat(values[at]));
      const limit = threshold * f64x2.extract_lane(least, 0);
      let count = 0;
      for (let at = first; at < end; at++) count += <i32>(values[at] < limit);
      limits[row] = limit;
      S.starts[row + 1] = count;
    } else {
      const limit = limits[row];
      for (let at = first, place = S.starts[row], last = S.starts[row + 1]; place < last; at++) {
        out[place] = indices[at];
        place += <i32>(values[at] < limit);
      }
    }
  }
}

/** A point's place in the queues of undecided points, of which there is one for each measure. */
@unmanaged
class Link {
  next!: i32;
  previous!: i32;
  measure!: i32;
  state!: i32;
}

function linkOf(links: I32s, point: i32): Link {
  return changetype<Link>(links.from(4 * point));
}

/** The queues are rings; that of measure m passes through the extra link size + m. */
function enqueue(links: I32s, size: i32, point: i32, measure: i32): void {
  const link = linkOf(links, point);
  const ring = linkOf(links, size + measure);
  link.measure = measure;
  link.next = size + measure;
  link.previous = ring.previous;
  linkOf(links, ring.previous).next = point;
  ring.previous = point;
}

function dequeue(links: I32s, point: i32): void {
  const link = linkOf(links, point);
  linkOf(links, link.previous).next = link.next;
  linkOf(links, link.next).previous = link.previous;
}

/** Changes the measure of each undecided point in a row of S. Returns the highest new measure. */
function reweigh(S: Pattern, row: i32, links: I32s, change: i32): i32 {
  let highest = 0;
  for (let at = S.starts[row], end = S.starts[row + 1]; at < end; at++) {
    const point = S.indices[at];
    if (linkOf(links, point).state !== UNDECIDED) continue;
    const measure = linkOf(links, point).measure + change;
    dequeue(links, point);
    enqueue(links, S.rows, point, measure);
    highest = max(highest, measure);
  }
  return highest;
}

/**
 * The first pass: the point that most others depend on becomes coarse, and those become fine.
 * T is the transpose of S. `links` is zero, with four words for each point and for each of `measures`.
 */
export function chooseCoarse(S: Pattern, T: Pattern, links: I32s, measures: i32, states: I32s): void {
  const size = S.rows;
  for (let ring = size; ring < size + measures; ring++) linkOf(links, ring).next = linkOf(links, ring).previous = ring;
  for (let point = 0; point < size; point++) {
    if (S.starts[point] === S.starts[point + 1]) linkOf(links, point).state = FINE;
    else enqueue(links, size, point, T.starts[point + 1] - T.starts[point]);
  }
  for (let top = measures - 1; top > 0;) {
    const point = linkOf(links, size + top).next;
    if (point >= size) {
      top--;
      continue;
    }
    dequeue(links, point);
    linkOf(links, point).state = COARSE;
    for (let at = T.starts[point], end = T.starts[point + 1]; at < end; at++) {
      const dependent = T.indices[at];
      if (linkOf(links, dependent).state !== UNDECIDED) continue;
      dequeue(links, dependent);
      linkOf(links, dependent).state = FINE;
      top = max(top, reweigh(S, dependent, links, 1));
    }
    reweigh(S, point, links, -1);
  }
  for (let point = 0; point < size; point++) states[point] = linkOf(links, point).state === COARSE ? COARSE : FINE;
}

/**
 * The second pass: two fine points that are strongly connected must share a coarse one.
 * Turns `states` into coarse numbers, -1 at fine points, and returns how many there are. `marks` is zero.
 */
export function completeCoarse(S: Pattern, states: I32s, marks: I32s): i32 {
  const starts = S.starts;
  const indices = S.indices;
  for (let point = 0; point < S.rows; point++) {
    if (states[point] === COARSE) continue;
    const end = starts[point + 1];
    for (let at = starts[point]; at < end; at++) marks[indices[at]] = states[indices[at]] * (point + 1);
    let promoted = NONE;
    for (let at = starts[point]; at < end; at++) {
      const other = indices[at];
      if (states[other] === COARSE) continue;
      let k = starts[other];
      const last = starts[other + 1];
      while (k < last && marks[indices[k]] !== point + 1) k++;
      if (k < last) continue;
      // One such neighbour becomes coarse. If there are two, the point itself does.
      if (promoted !== NONE) {
        promoted = point;
        break;
      }
      promoted = other;
      marks[other] = point + 1;
    }
    if (promoted !== NONE) states[promoted] = COARSE;
  }
  let count = 0;
  for (let point = 0; point < S.rows; point++) {
    const coarse = <i32>(states[point] === COARSE);
    states[point] = select(count, NONE, coarse);
    count += coarse;
  }
  return count;
}
