import { charsetNamed } from '../load/charsets.js';
import { MAX_DESCRIPTION_BYTES } from '../load/limits.js';
import type { InputOptions } from '../run/inputs/inputs.js';
import type { RunOptions } from '../run/run.js';
import { UsageError } from '../util/errors.js';
import { once } from '../util/memo.js';
import { quote } from '../util/words.js';
import type { ACCESS_FLAGS, Parsed } from './arguments.js';
import { showProgress } from './terminal.js';

function checkedEncoding(name: string | undefined): string | undefined {
  if (name === undefined || name === 'base64' || charsetNamed(name)) return name;
  throw new UsageError(`--encoding takes a name such as utf8, utf16le, latin1 or windows-1252, not ${quote(name)}.`);
}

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
  return {
    offline: flags.offline,
    root: flags.root,
    config: flags.config,
    encoding: checkedEncoding(flags.encoding),
    stdinFilepath: flags['stdin-filepath'],
    readStdin: once(readStdin),
    onProgress: flags.quiet ? undefined : showProgress,
  };
}
