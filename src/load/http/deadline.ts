import { LoadError } from '../resource.js';

const TICK_MS = 50;
/** A longer gap between ticks means that this process was busy, not that the server was slow. */
const LONGEST_COUNTED_GAP_MS = 250;

/** Gives up on `work` after `timeoutMs`. Time in which a compile kept us from listening does not count. */
export async function withDeadline<T>(work: Promise<T>, timeoutMs: number): Promise<T> {
  let clock: NodeJS.Timeout | undefined;
  const deadline = new Promise<never>((_resolve, reject) => {
    let [waited, lastTick] = [0, performance.now()];
    clock = setInterval(() => {
      const now = performance.now();
      waited += Math.min(now - lastTick, LONGEST_COUNTED_GAP_MS);
      lastTick = now;
      if (waited >= timeoutMs) reject(new LoadError('failed', `timed out after ${timeoutMs} ms`));
    }, TICK_MS);
  });
  try {
    return await Promise.race([work, deadline]);
  } finally {
    clearInterval(clock);
  }
}
