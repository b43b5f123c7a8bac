import vm from 'node:vm';
import { once } from './memo.js';

export class TimeBoundError extends Error {
  constructor(milliseconds: number) {
    super(`it ran past the time limit of ${milliseconds} ms (limits.timeoutMs)`);
  }
}

const makeRunner = once(() => ({ context: vm.createContext({}), script: new vm.Script('work()') }));

/**
 * Runs synchronous work and stops it after `milliseconds`, even inside a regular expression or WebAssembly.
 * Stopped work runs none of its `catch` or `finally` blocks.
 */
export function withTimeBound<T>(milliseconds: number, work: () => T): T {
  const runner = makeRunner();
  runner.context.work = work;
  try {
    return runner.script.runInContext(runner.context, { timeout: milliseconds, displayErrors: false }) as T;
  } catch (error) {
    if ((error as { code?: string } | null)?.code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new TimeBoundError(milliseconds);
  } finally {
    runner.context.work = undefined;
  }
}

/** Work that starts this late in a shared bound waits for the next, so that each gets all but this share of it. */
const SHARED_PART = 0.01;

/** Gives each piece of work its own time bound. A bound costs a thread, so pieces that end quickly share one. */
export function eachWithTimeBound<T>(milliseconds: number, works: readonly (() => T)[]): (T | TimeBoundError)[] {
  const results: (T | TimeBoundError)[] = [];
  while (results.length < works.length) {
    try {
      withTimeBound(milliseconds, () => {
        const until = performance.now() + milliseconds * SHARED_PART;
        do results.push(works[results.length]!());
        while (results.length < works.length && performance.now() < until);
      });
    } catch (error) {
      if (!(error instanceof TimeBoundError)) throw error;
      if (results.length < works.length) results.push(error);
    }
  }
  return results;
}
