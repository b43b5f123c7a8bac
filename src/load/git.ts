import { spawnSync } from 'node:child_process';

export interface GitResult {
  readonly output: Buffer;
  /** The first line of git's complaint, if it failed. */
  readonly failure?: string;
}

export function runGit(args: readonly string[], options: { cwd?: string; input?: string } = {}): GitResult {
  const { status, stdout, stderr, error } = spawnSync('git', args, { ...options, maxBuffer: Infinity });
  if (status === 0) return { output: stdout };
  return { output: Buffer.alloc(0), failure: error?.message ?? stderr.toString().split('\n')[0] };
}
