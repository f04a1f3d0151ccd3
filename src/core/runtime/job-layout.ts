// Byte addresses at the start of memory, as in kernels/support/job.ts.
export const EPOCH = 192;
export const STOPPED = 200;
export const ARGUMENTS = 512;
/** Records passed as arguments are laid out from here. */
export const RECORDS = 1024;
export const PAGE = 65536;
/** The first page belongs to the job; the heap follows. */
export const HEAP_START = PAGE;
