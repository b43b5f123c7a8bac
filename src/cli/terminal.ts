import { plainText } from '../util/plain-text.js';

const CLEAR_LINE = '\r\x1b[K';
let progressShown = false;

export function wantsColor(): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR ? !['0', 'false'].includes(FORCE_COLOR) : process.stdout.isTTY === true && TERM !== 'dumb';
}

export function clearProgress(): void {
  if (progressShown) process.stderr.write(CLEAR_LINE);
  progressShown = false;
}

export function showProgress({ done, total }: { done: number; total: number }): void {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') return;
  clearProgress();
  progressShown = done < total;
  if (progressShown) process.stderr.write(`Fetching remote files: ${done} of ${total}`);
}

/** One line on standard error, since standard output holds only the report. */
export function log(message: string): void {
  clearProgress();
  process.stderr.write(`altschema: ${plainText(message)}\n`);
}

/** Resolves once a pipe has taken all of the text, or its reader has gone. */
export function print(text: string): Promise<void> {
  clearProgress();
  return new Promise((resolve, reject) => {
    process.stdout.write(text, (error?: NodeJS.ErrnoException | null) =>
      error && error.code !== 'EPIPE' ? reject(error) : resolve(),
    );
  });
}
