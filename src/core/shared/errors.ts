/** The user's input is at fault. The message is one line that names the cause, fit to show as it is. */
export class InputError extends Error {
  override name = 'InputError';
}

export class OutOfMemory extends InputError {
  constructor(cause: string) {
    super(`Out of memory: ${cause}`);
  }
}

/** Puts the name of a file or a variable before any fault that the work finds in it. */
export function naming<Result>(name: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
