import { messageOf } from './words.js';

/** A reason the run can't go on that the user can put right. The command prints it as one line and exits 2. */
export class UsageError extends Error {
  override name = 'UsageError';
}

/** Work was refused for exceeding a stated limit. The message is the cause alone, as a clause that names the limit. */
export class LimitError extends Error {}

export function whyNotRun(error: unknown): string {
  return error instanceof UsageError ? error.message : `Could not run: ${messageOf(error)}`;
}

/** The result, or undefined when the work throws. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
