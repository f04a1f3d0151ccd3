// The first bytes of memory describe the job in hand. runtime/job-layout.ts has the same addresses.

/** Tasks not yet claimed, and tasks finished. Each has a cache line of its own. */
export const UNCLAIMED: usize = 64;
export const FINISHED: usize = 128;
/** Changes to wake sleeping threads. */
export const EPOCH: usize = 192;
export const SLEEPERS: usize = 196;
/** Set to end the threads, or by a thread that has failed. */
export const STOPPED: usize = 200;
export const KERNEL: usize = 256;
export const COUNT: usize = 260;
export const GRAIN: usize = 264;
export const TASKS: usize = 268;
const ARGUMENTS: usize = 512;
/** One result for each task. */
export const RESULTS: usize = 4096;
export const MOST_TASKS = 4096;

export function argument(slot: i32): f64 {
  return load<f64>(ARGUMENTS + ((<usize>slot) << 3));
}
