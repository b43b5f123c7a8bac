// A further thread of `validate`. It takes inputs from the shared count until none is left.
import { parentPort, workerData } from 'node:worker_threads';
import { withRun } from '../run.js';
import { checkFiles } from './payload-file.js';
import { openChecker } from './subject.js';
import { takeAndCheck, type WorkerData } from './threads.js';

const { subject, inputs, options, taken } = workerData as WorkerData;

await withRun(options, async (run) => {
  const { checker, workspace } = await openChecker(subject, run);
  for await (const reply of takeAndCheck(inputs, taken, (batch) => checkFiles(batch, checker, workspace)))
    parentPort!.postMessage(reply);
});
