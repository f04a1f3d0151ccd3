/** Storage may be blocked or full. The work is then left undone, and the result is undefined. */
export function withStorage<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
