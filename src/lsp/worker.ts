// The thread on which the language server checks. It answers one question at a time.
import { on } from 'node:events';
import { parentPort } from 'node:worker_threads';
import { whyNotRun } from '../util/errors.js';
import type { Question, ThreadReply } from './messages.js';
import { Session } from './session.js';

const session = new Session();

async function answer({ id, name, args }: Question): Promise<ThreadReply> {
  try {
    return { id, result: await (session[name] as (...all: unknown[]) => unknown)(...args) };
  } catch (error) {
    return { id, error: whyNotRun(error) };
  }
}

for await (const [question] of on(parentPort!, 'message')) parentPort!.postMessage(await answer(question as Question));
