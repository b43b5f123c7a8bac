import { fork } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';

const ENV = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/_proxy$/i.test(name)));

/** Runs test files in a process group of its own, which can be ended when a mutant never returns. */
export class Runner {
  #child;

  constructor(root) {
    this.root = root;
  }

  async #start() {
    const options = { cwd: this.root, env: ENV, detached: true, stdio: ['ignore', 'ignore', 'ignore', 'ipc'] };
    this.#child = fork(path.join(this.root, 'mutation/worker.mjs'), options);
    await once(this.#child, 'message', { signal: AbortSignal.timeout(60_000) });
  }

  /** The outcome is `passed`, `failed` or `timeout`. */
  async run(file, env, mostSeconds) {
    if (!this.#child) await this.#start();
    const started = performance.now();
    this.#child.send({ file: path.join(this.root, file), env });
    const signal = AbortSignal.timeout(Math.ceil(mostSeconds * 1000));
    const [reply] = await once(this.#child, 'message', { signal }).catch(() => []);
    if (!reply) this.stop();
    const outcome = reply?.hasPassed ? 'passed' : 'failed';
    return { outcome: reply ? outcome : 'timeout', seconds: (performance.now() - started) / 1000 };
  }

  stop() {
    if (this.#child?.connected) process.kill(-this.#child.pid, 'SIGKILL');
    this.#child = undefined;
  }
}
