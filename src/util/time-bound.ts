import vm from 'node:vm';

export class TimeBoundError extends Error {
  constructor(milliseconds: number) {
    super(`it ran past the time limit of ${milliseconds} ms (limits.timeoutMs)`);
  }
}

let runner: { context: vm.Context; script: vm.Script } | undefined;

/**
 * Runs synchronous work and stops it after `milliseconds`, even inside a regular expression or WebAssembly.
 * Stopped work runs none of its `catch` or `finally` blocks.
 */
export function withTimeBound<T>(milliseconds: number, work: () => T): T {
  runner ??= { context: vm.createContext({}), script: new vm.Script('work()') };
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
