import { spawn } from 'node:child_process';
import path from 'node:path';

export const ROOT = path.resolve(import.meta.dirname, '../..');
export const MAIN = path.join(ROOT, 'dist/altschema.js');

/** Without what npm, git or a CI runner told the tests themselves. */
const INHERITED = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_|GITHUB_|GIT_|NODE_ENV$|(NO|FORCE)_COLOR$|\w+_proxy$)/i.test(name),
  ),
);

/** Runs a program without blocking, so that this process can serve it. */
export function execute(program: string, args: string[], { cwd = ROOT, env = {}, input = '' } = {}) {
  const child = spawn(program, args, { cwd, env: { ...INHERITED, ...env } });
  const [stdout, stderr] = [child.stdout, child.stderr].map(async (stream) =>
    Buffer.concat(await stream.toArray()).toString(),
  );
  child.stdin.on('error', () => {}).end(input);
  return new Promise<{ status: number; stdout: string; stderr: string }>((resolve, reject) => {
    child
      .on('error', reject)
      .on('close', async (status) => resolve({ status, stdout: await stdout, stderr: await stderr }));
  });
}

/** The standard output of a program that must succeed. */
export async function mustRun(program: string, args: string[], options = {}) {
  const { status, stdout, stderr } = await execute(program, args, options);
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} exited with ${status}:\n${stdout}${stderr}`);
  return stdout;
}

/** The built command. A string is split at spaces. */
export function altschema(cwd: string, args: string | string[], options = {}) {
  return execute(process.execPath, [MAIN, ...(typeof args === 'string' ? args.split(' ') : args)], { cwd, ...options });
}

export const GIT_ENV = {
  GIT_CONFIG_GLOBAL: '/dev/null',
  GIT_AUTHOR_NAME: 'test',
  GIT_AUTHOR_EMAIL: 'test@example.org',
  GIT_COMMITTER_NAME: 'test',
  GIT_COMMITTER_EMAIL: 'test@example.org',
};

export function git(cwd: string, ...args: string[]) {
  return mustRun('git', args, { cwd, env: GIT_ENV });
}

/** Makes the folder a repository with everything in it committed. */
export async function commitAll(dir: string) {
  await git(dir, 'init', '-q');
  await git(dir, 'add', '-A');
  await git(dir, 'commit', '-qm', 'Start');
}
