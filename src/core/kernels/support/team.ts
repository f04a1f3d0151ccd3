// Runs a kernel over [0, count) as tasks of `grain` items. The tasks, and the order in which their results are summed,
// do not depend on the number of threads, so neither does any result.
// No local may be live across an atomic.wait: there, the baseline compiler of Node 20 (V8 11.3) overwrites one with zero.
import { dispatch } from './dispatch';
import { COUNT, EPOCH, FINISHED, GRAIN, KERNEL, MOST_TASKS, RESULTS, SLEEPERS, STOPPED, TASKS, UNCLAIMED } from './job';

/** Some hundred microseconds: longer than the gap between the kernels of an iteration. */
const SPINS = 400_000;
const NANOSECONDS_BETWEEN_LOOKS: i64 = 50_000;

function work(thread: i32): void {
  while (atomic.load<i32>(UNCLAIMED) > 0) {
    const left = atomic.sub<i32>(UNCLAIMED, 1);
    if (left <= 0) return;
    // The job cannot change while one of its tasks is unfinished.
    const task = load<i32>(TASKS) - left;
    const from = task * load<i32>(GRAIN);
    const result = dispatch(load<i32>(KERNEL), from, min(from + load<i32>(GRAIN), load<i32>(COUNT)), thread);
    store<f64>(RESULTS + ((<usize>task) << 3), result);
    atomic.add<i32>(FINISHED, 1);
  }
}

export function runTasks(kernel: i32, count: i32, leastGrain: i32): f64 {
  const grain = max(leastGrain, (count + MOST_TASKS - 1) / MOST_TASKS);
  if (count <= grain) return dispatch(kernel, 0, count, 0);
  const tasks = (count + grain - 1) / grain;
  store<i32>(KERNEL, kernel);
  store<i32>(COUNT, count);
  store<i32>(GRAIN, grain);
  store<i32>(TASKS, tasks);
  atomic.store<i32>(FINISHED, 0);
  atomic.store<i32>(UNCLAIMED, tasks);
  if (atomic.load<i32>(SLEEPERS) > 0) {
    atomic.add<i32>(EPOCH, 1);
    atomic.notify(EPOCH, -1);
  }
  work(0);
  let spins = 0;
  while (spins < SPINS && atomic.load<i32>(FINISHED) < tasks) spins++;
  while (atomic.load<i32>(FINISHED) < atomic.load<i32>(TASKS)) {
    if (atomic.load<i32>(STOPPED)) unreachable();
    atomic.wait<i32>(STOPPED, 0, NANOSECONDS_BETWEEN_LOOKS);
  }
  let sum: f64 = 0;
  for (let task = 0, end = atomic.load<i32>(TASKS); task < end; task++)
    sum += load<f64>(RESULTS + ((<usize>task) << 3));
  return sum;
}

/** Each instance, and so each thread, has its own globals. */
let ownThread = 0;

/** The life of every thread but the first. */
export function serve(thread: i32): void {
  ownThread = thread;
  while (!atomic.load<i32>(STOPPED)) {
    let spins = 0;
    while (spins < SPINS && atomic.load<i32>(UNCLAIMED) <= 0) spins++;
    if (spins === SPINS) {
      const epoch = atomic.load<i32>(EPOCH);
      atomic.add<i32>(SLEEPERS, 1);
      if (atomic.load<i32>(UNCLAIMED) <= 0 && !atomic.load<i32>(STOPPED)) atomic.wait<i32>(EPOCH, epoch, -1);
      atomic.sub<i32>(SLEEPERS, 1);
    }
    work(ownThread);
  }
}
