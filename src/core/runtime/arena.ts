import type { Kernels } from '../generated/kernels.ts';
import type { Extent, Heap } from './heap.ts';

export interface Machine {
  heap: Heap;
  kernels: Kernels;
  threads: number;
}

/** Zeroing this many numbers is worth a task. */
const CLEARING_GRAIN = 1 << 16;

/**
 * Owns arrays that the kernels can see, and frees them together. A function allocates its result from the arena
 * that it is given, and its temporaries from a child. Releasing an arena releases its children, so an error leaks nothing.
 */
export class Arena {
  readonly kernels: Kernels;
  /** Kernels that need room to work in take one share for each thread. */
  readonly threads: number;
  private readonly machine: Machine;
  private readonly parent?: Arena;
  private readonly children = new Set<Arena>();
  private extents: Extent[] = [];

  constructor(machine: Machine, parent?: Arena) {
    this.machine = machine;
    this.parent = parent;
    this.kernels = machine.kernels;
    this.threads = machine.threads;
  }

  /** Arrays begin as zeros. */
  f64(length: number): Float64Array {
    const start = this.allocate(8 * length);
    return new Float64Array(this.machine.heap.buffer, start, length);
  }

  i32(length: number): Int32Array {
    const start = this.allocate(4 * length);
    return new Int32Array(this.machine.heap.buffer, start, length);
  }

  i64(length: number): BigInt64Array {
    const start = this.allocate(8 * length);
    return new BigInt64Array(this.machine.heap.buffer, start, length);
  }

  /** Arrays that hold anything at first. They save a pass over memory, and pages never written are never resident. */
  get uncleared(): Pick<Arena, 'f64' | 'i32'> {
    const { heap } = this.machine;
    const place = (bytes: number) => [this.allocate(bytes, false), heap.buffer] as const;
    return {
      f64: (length) => {
        const [start, buffer] = place(8 * length);
        return new Float64Array(buffer, start, length);
      },
      i32: (length) => {
        const [start, buffer] = place(4 * length);
        return new Int32Array(buffer, start, length);
      },
    };
  }

  f64From(values: ArrayLike<number>): Float64Array {
    const copy = this.uncleared.f64(values.length);
    copy.set(values);
    return copy;
  }

  i32From(values: ArrayLike<number>): Int32Array {
    const copy = this.uncleared.i32(values.length);
    copy.set(values);
    return copy;
  }

  child(): Arena {
    const child = new Arena(this.machine, this);
    this.children.add(child);
    return child;
  }

  /** Runs `work` with a child arena that is released afterwards. */
  scratch<Result>(work: (scratch: Arena) => Result): Result {
    const child = this.child();
    try {
      return work(child);
    } finally {
      child.release();
    }
  }

  release(): void {
    for (const child of this.children) child.release();
    for (const extent of this.extents.toReversed()) this.machine.heap.free(extent);
    this.extents = [];
    this.parent?.children.delete(this);
  }

  private allocate(bytes: number, cleared = true): number {
    const extent = this.machine.heap.allocate(bytes);
    this.extents.push(extent);
    if (!cleared) return extent.start;
    // Fresh memory is zero already, but this way the threads share its page faults, and take one a page.
    const numbers = new Float64Array(this.machine.heap.buffer, extent.start, (extent.end - extent.start) / 8);
    this.kernels.clear(numbers.length, CLEARING_GRAIN, numbers);
    return extent.start;
  }
}
