// Calls kernels with typed arrays and records in place of pointers.
import { signatures, type Kernels } from '../generated/kernels.ts';
import { ARGUMENTS, PAGE, RECORDS } from './job-layout.ts';

export interface KernelExports {
  dispatch: (kernel: number, from: number, to: number, thread: number) => number;
  runTasks: (kernel: number, count: number, grain: number) => number;
  serve: (thread: number) => void;
}

type Word = number | ArrayBufferView | undefined;

function wordOf(value: Word): number {
  if (typeof value !== 'object') return value ?? 0;
  if (value.buffer instanceof ArrayBuffer) throw new Error('A kernel was given an array that is not from an arena');
  return value.byteOffset;
}

export function bindKernels(exports: KernelExports, memory: WebAssembly.Memory): Kernels {
  const slots = new Float64Array(memory.buffer, ARGUMENTS, (RECORDS - ARGUMENTS) / 8);
  const words = new Uint32Array(memory.buffer, 0, PAGE / 4);
  const bound = signatures.map(({ name, parallel, records }, id) => {
    const skip = parallel ? 2 : 0;
    const call = (...given: (Word | Record<string, Word>)[]): number => {
      let free = RECORDS / 4;
      for (let slot = 0; slot < records.length; slot++) {
        const fields = records[slot];
        const value = given[slot + skip];
        slots[slot] = fields ? 4 * free : wordOf(value as Word);
        if (fields) for (const field of fields) words[free++] = wordOf((value as Record<string, Word>)[field]);
      }
      return parallel ? exports.runTasks(id, given[0] as number, given[1] as number) : exports.dispatch(id, 0, 0, 0);
    };
    return [name, call];
  });
  return Object.fromEntries(bound) as Kernels;
}
