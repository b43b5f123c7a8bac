import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { UsageError } from '../../util/errors.js';

function gitFiles(command: string, ...args: string[]): string[] {
  const { status, stdout, stderr, error } = spawnSync('git', [command, '-z', ...args], {
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (status !== 0) throw new UsageError(`--affected needs git: ${error?.message ?? stderr.split('\n')[0]}`);
  return stdout.split('\0').flatMap((name) => (name === '' ? [] : path.resolve(name)));
}

/** The files in git's index, at or below the working directory. */
export function trackedFiles(): string[] {
  return gitFiles('ls-files');
}

/** pre-commit never names these. With `--from-ref` and on a push, it gives a range of commits in place of the index. */
export function deletedFiles(): string[] {
  const { PRE_COMMIT_FROM_REF: from, PRE_COMMIT_TO_REF: to } = process.env;
  const change = from && to ? `${from}...${to}` : '--cached';
  return gitFiles('diff', '--name-only', '--relative', '--no-renames', '--diff-filter=D', change, '--');
}
