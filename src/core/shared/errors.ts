/** The user's input is at fault. The message is one line that names the cause, fit to show as it is. */
export class InputError extends Error {
  override name = 'InputError';
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
