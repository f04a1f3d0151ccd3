export interface Progress {
  /** In plain words, such as "Factorising the subdomains". Without it, the stage goes on. */
  stage?: string;
  fraction?: number;
  /** What an iteration has found so far. It costs a copy, so it is made only on request. */
  snapshot?: () => object;
}

/** Long work is a generator. Wherever it yields, its caller may report progress, let other work run, or abandon it. */
export type Steps<Result> = Generator<Progress | undefined, Result, void>;

/** Runs the work to its end without a pause. */
export function finish<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** The same work, reported as one stage. */
export function* inStage<Result>(stage: string, steps: Steps<Result>): Steps<Result> {
  yield { stage };
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    yield { stage, fraction: step.value?.fraction };
  }
}

/** A result that needs no pause, for where Steps are expected. */
export function* atOnce<Result>(result: Result): Steps<Result> {
  yield;
  return result;
}
