/** Runs work one piece at a time, in the order in which it comes. A failure does not hold up what follows. */
export class Queue {
  private last: Promise<unknown> = Promise.resolve();

  run<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const result = this.last.then(work);
    this.last = result.catch(() => {});
    return result;
  }
}
