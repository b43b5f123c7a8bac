import os from 'node:os';
import type { Worker } from 'node:worker_threads';
import type { ReadingOptions } from '../../links/workspace.js';
import type { Progress } from '../../load/resource.js';
import type { AccessOptions } from '../../public/types.js';
import { packageFile } from '../../util/package.js';
import type { Input } from '../inputs/inputs.js';
import type { CheckedFile } from './payload-file.js';
import type { Subject } from './subject.js';

const MOST_THREADS = 8;
const BATCH_MS = 50;
const LARGEST_BATCH = 32;
/** A new thread compiles the schemas and warms up again. It pays when the work that is left is this many times that. */
const WORTHWHILE = 6;

export interface Job {
  readonly subject: Subject;
  readonly inputs: readonly Input[];
  readonly options: AccessOptions & ReadingOptions;
}

/** `taken` counts the inputs that some thread has begun. */
export interface WorkerData extends Job {
  readonly taken: Int32Array;
}

export type WorkerReply = { readonly first: number; readonly files: readonly CheckedFile[] };

type Check = (inputs: readonly Input[]) => Promise<CheckedFile[]>;

/** Takes inputs from the shared count until none is left, each time about as many as take `BATCH_MS`. */
export async function* takeAndCheck(
  inputs: readonly Input[],
  taken: Int32Array,
  check: Check,
): AsyncIterable<WorkerReply> {
  let size = 1;
  let first = Atomics.add(taken, 0, size);
  while (first < inputs.length) {
    const started = performance.now();
    const files = await check(inputs.slice(first, first + size));
    const fitting = Math.floor((size * BATCH_MS) / (performance.now() - started));
    size = Math.max(1, Math.min(LARGEST_BATCH, 2 * size, fitting));
    yield { first, files };
    first = Atomics.add(taken, 0, size);
  }
}

function threadsWanted(): { most: number; isForced: boolean } {
  const asked = Number(process.env.ALTSCHEMA_THREADS);
  return asked >= 1
    ? { most: Math.floor(asked), isForced: true }
    : { most: Math.min(MOST_THREADS, os.availableParallelism()), isForced: false };
}

/** Checks the inputs here, and once that promises to take long, on other threads too. The result is the same either way. */
export async function checkOnThreads(
  job: Job,
  check: Check,
  onProgress?: (progress: Progress) => void,
): Promise<CheckedFile[]> {
  const { inputs } = job;
  const total = inputs.length;
  const taken = new Int32Array(new SharedArrayBuffer(4));
  const files = new Map<number, CheckedFile>();
  const workers: Worker[] = [];
  const { most, isForced } = threadsWanted();
  let running = 0;
  let settle = (): void => {};
  const keep = (reply: WorkerReply): void => {
    for (const [offset, file] of reply.files.entries()) files.set(reply.first + offset, file);
    if (files.size === total) settle();
  };
  const start = async (): Promise<void> => {
    if (most === 1) return;
    const threads = await import('node:worker_threads');
    for (; running < most - 1; running++) {
      const worker = new threads.Worker(packageFile('dist', 'validate-worker.js'), {
        workerData: { ...job, taken } satisfies WorkerData,
      });
      worker.on('message', keep);
      // Whatever a thread fails on is done again here, where the failure is reported.
      worker.on('error', () => {}).on('exit', () => --running === 0 && settle());
      workers.push(worker);
    }
  };
  try {
    let startUpMs: number | undefined;
    for await (const reply of takeAndCheck(inputs, taken, check)) {
      keep(reply);
      const [done, now] = [Math.min(total, Atomics.load(taken, 0)), performance.now()];
      // The first payload is part of warming up, and the pace shows only after as long again.
      startUpMs ??= now;
      const pays = now > 2 * startUpMs && ((now - startUpMs) / done) * (total - done) > WORTHWHILE * startUpMs;
      if (workers.length === 0 && done < total && (isForced || pays)) await start();
      onProgress?.({ done, total, what: 'Checking payloads' });
    }
    if (files.size < total && running > 0) {
      await new Promise<void>((resolve) => {
        settle = resolve;
      });
    }
    for (const [index, input] of inputs.entries()) if (!files.has(index)) files.set(index, (await check([input]))[0]!);
    return inputs.map((_, index) => files.get(index)!);
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
