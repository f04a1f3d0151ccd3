import { OutOfMemory } from '../shared/errors.ts';
import { HEAP_START, PAGE } from './job-layout.ts';

const CACHE_LINE = 64;

export interface Extent {
  start: number;
  end: number;
}

/**
 * A first-fit allocator over shared WebAssembly memory. Shared memory never moves when it grows,
 * so typed arrays over it stay valid, and their byte offsets are the kernels' pointers.
 */
export class Heap {
  private readonly memory: WebAssembly.Memory;
  /** Free extents below `top`, ascending and never touching. */
  private readonly gaps: Extent[] = [];
  private top = HEAP_START;
  /** The highest top so far. Memory beyond it is not resident. */
  peak = HEAP_START;
  buffer: ArrayBufferLike;

  /** The memory's maximum, and how many requests have passed it. */
  readonly reserved: number;
  shortages = 0;

  constructor(memory: WebAssembly.Memory, reserved: number) {
    this.reserved = reserved;
    this.memory = memory;
    this.buffer = memory.buffer;
  }

  get bytesInUse(): number {
    return this.gaps.reduce((bytes, { start, end }) => bytes - (end - start), this.top - HEAP_START);
  }

  allocate(bytes: number): Extent {
    const size = Math.max(1, Math.ceil(bytes / CACHE_LINE)) * CACHE_LINE;
    const index = this.gaps.findIndex(({ start, end }) => end - start >= size);
    const start = index < 0 ? this.top : this.gaps[index].start;
    const end = start + size;
    if (index < 0) {
      this.reach(end);
      this.top = end;
    } else if (end === this.gaps[index].end) this.gaps.splice(index, 1);
    else this.gaps[index].start = end;
    this.peak = Math.max(this.peak, end);
    return { start, end };
  }

  free({ start, end }: Extent): void {
    let index = this.gaps.findLastIndex((gap) => gap.start < start) + 1;
    if (this.gaps[index]?.start === end) end = this.gaps.splice(index, 1)[0].end;
    if (this.gaps[index - 1]?.end === start) start = this.gaps.splice(--index, 1)[0].start;
    if (end === this.top) this.top = start;
    else this.gaps.splice(index, 0, { start, end });
  }

  private reach(end: number): void {
    const needed = end - this.buffer.byteLength;
    if (needed <= 0) return;
    if (end > this.reserved) this.shortages++;
    // Growing interrupts every thread, so ask for half as much again first.
    const room = this.reserved - this.buffer.byteLength;
    for (const bytes of [Math.max(needed, Math.min(needed + end / 2, room)), needed]) {
      try {
        this.memory.grow(Math.ceil(bytes / PAGE));
        this.buffer = this.memory.buffer;
        return;
      } catch {
        continue;
      }
    }
    const size = end < 2 ** 30 ? `${Math.floor(end / 2 ** 20)} MB` : `${(end / 2 ** 30).toFixed(1)} GB`;
    throw new OutOfMemory(`this run needs more than ${size}. Try a coarser mesh`);
  }
}
