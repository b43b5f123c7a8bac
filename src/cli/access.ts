import { MAX_DESCRIPTION_BYTES } from '../load/limits.js';
import type { InputOptions } from '../run/inputs/inputs.js';
import type { RunOptions } from '../run/run.js';
import { UsageError } from '../util/errors.js';
import { oneOf, type ACCESS_FLAGS, type Parsed } from './arguments.js';
import { showProgress } from './terminal.js';

const ENCODINGS = ['utf8', 'utf-8', 'ascii', 'utf16le', 'ucs2', 'ucs-2', 'latin1', 'base64'];

async function readStdin(): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > MAX_DESCRIPTION_BYTES) throw new UsageError('Standard input is larger than the limit of 256 MiB.');
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** What the flags that all reading commands share ask of the engine. */
export function accessOptions(flags: Parsed<typeof ACCESS_FLAGS>['values']): RunOptions & InputOptions {
  let stdin: Promise<Uint8Array> | undefined;
  return {
    offline: flags.offline,
    root: flags.root,
    config: flags.config,
    encoding: flags.encoding === undefined ? undefined : oneOf('--encoding', flags.encoding, ENCODINGS),
    stdinFilepath: flags['stdin-filepath'],
    readStdin: () => (stdin ??= readStdin()),
    onProgress: flags.quiet ? undefined : showProgress,
  };
}
