// Two ways to stop synchronous work. A hard bound stops anything, but starts a thread each time. A deadline costs next
// to nothing, but relies on the work to check it, or else to ask for the hard bound.
import vm from 'node:vm';
import { once } from './memo.js';

export class TimeBoundError extends Error {
  constructor(milliseconds: number) {
    super(`it ran past the time limit of ${milliseconds} ms (limits.timeoutMs)`);
  }
}

const CHECKS_PER_CLOCK_READING = 128;

class Deadline {
  /** Why the work was told to stop. It is kept here, since the work may catch what is thrown. */
  interruption: Error | undefined;
  checksLeft = CHECKS_PER_CLOCK_READING;
  /** Set at the first reading, so that short work never reads the clock. */
  #end: number | undefined;

  constructor(private readonly milliseconds: number) {}

  readClock(): void {
    const now = performance.now();
    this.#end ??= now + this.milliseconds;
    if (now > this.#end) this.interruption ??= new TimeBoundError(this.milliseconds);
    if (this.interruption) throw this.interruption;
    this.checksLeft = CHECKS_PER_CLOCK_READING;
  }
}

/** That of the work at hand, unless it runs under a hard bound or under none. */
let deadline: Deadline | undefined;

const NEEDS_HARD_BOUND = new Error('The work starts again under a hard time bound.');

/** For each round of a loop or a recursion that could take long. Throws once the time is up. */
export function checkDeadline(): void {
  if (deadline !== undefined && --deadline.checksLeft <= 0) deadline.readClock();
}

/** Comes before code that does not check the deadline. Under one, it throws, and the work is started again. */
export function requireHardBound(): void {
  if (deadline === undefined) return;
  deadline.interruption ??= NEEDS_HARD_BOUND;
  deadline.checksLeft = 0;
  throw deadline.interruption;
}

const makeRunner = once(() => ({ context: vm.createContext({}), script: new vm.Script('work()') }));

/**
 * Runs synchronous work and stops it after `milliseconds`, even inside a regular expression or WebAssembly.
 * Stopped work runs none of its `catch` or `finally` blocks.
 */
export function withTimeBound<T>(milliseconds: number, work: () => T): T {
  const runner = makeRunner();
  const outer = deadline;
  deadline = undefined;
  runner.context.work = work;
  try {
    return runner.script.runInContext(runner.context, { timeout: milliseconds, displayErrors: false }) as T;
  } catch (error) {
    if ((error as { code?: string } | null)?.code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new TimeBoundError(milliseconds);
  } finally {
    runner.context.work = undefined;
    deadline = outer;
  }
}

/** The work's result, or what interrupted it. */
function withDeadline<I, T>(milliseconds: number, item: I, work: (item: I) => T): T | Error {
  const outer = deadline;
  const own = new Deadline(milliseconds);
  deadline = own;
  try {
    const result = work(item);
    return own.interruption ?? result;
  } catch (error) {
    if (!own.interruption) throw error;
    return own.interruption;
  } finally {
    deadline = outer;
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

/**
 * Gives the work on each item its own deadline. From the first that requires the hard bound, they get that instead.
 * So work may be interrupted and started again.
 */
export function eachWithDeadline<I, T>(
  milliseconds: number,
  items: readonly I[],
  work: (item: I) => T,
): (T | TimeBoundError)[] {
  const results: (T | TimeBoundError)[] = [];
  for (const item of items) {
    const result = withDeadline(milliseconds, item, work);
    if (result === NEEDS_HARD_BOUND) {
      const rest = items.slice(results.length).map((each) => () => work(each));
      return results.concat(eachWithTimeBound(milliseconds, rest));
    }
    results.push(result);
  }
  return results;
}
