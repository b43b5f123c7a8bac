import type { Progress } from '../load/resource.js';
import { plainText } from '../util/plain-text.js';

const CLEAR_LINE = '\r\x1b[K';
const REDRAW_MS = 100;
let progressShown = false;
let shownAt = 0;

export function wantsColor(): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR ? !['0', 'false'].includes(FORCE_COLOR) : process.stdout.isTTY === true && TERM !== 'dumb';
}

export function clearProgress(): void {
  if (progressShown) process.stderr.write(CLEAR_LINE);
  progressShown = false;
}

export function showProgress({ done, total, what = 'Fetching remote files' }: Progress): void {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') return;
  if (done >= total) return clearProgress();
  if (progressShown && total > 1 && performance.now() - shownAt < REDRAW_MS) return;
  clearProgress();
  [progressShown, shownAt] = [true, performance.now()];
  process.stderr.write(
    plainText(total > 1 ? `${what}: ${done} of ${total}` : what).slice(0, (process.stderr.columns || 80) - 1),
  );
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
