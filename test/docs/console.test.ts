// Runs every altschema command that the docs show in a block of code.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { commitAll, execute, GIT_ENV, MAIN, ROOT } from '../support/command.js';
import { folderWith } from '../support/files.js';

const PAGES = ['README.md', ...fs.readdirSync('docs', { recursive: true }).map((name) => `docs/${name}`)];
const COMMAND = /^[ -]*(?:npx )?(altschema [a-z]+.*)$/gm;

function patternOf(lines: string[]) {
  const escaped = (line) => `${line.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')}\\n`;
  return new RegExp(`^${lines.map((line) => (line === '...' ? '[^]*' : escaped(line))).join('')}`);
}

/** A `console` block shows each command's output. In a script or a CI job, a command must at least be able to run. */
function commandsIn(markdown: string) {
  return [...markdown.matchAll(/^```(\w+)\n([^]*?)^```/gm)].flatMap(([, language, block]) => {
    if (language !== 'console') return [...block.matchAll(COMMAND)].map(([, line]) => ({ line }));
    return block
      .split(/^\$ /m)
      .slice(1)
      .map((part) => part.trimEnd().split('\n'))
      .map(([line, ...lines]) => ({ line, output: patternOf(lines) }));
  });
}

/** The files that the page gives, or else a copy of the examples, as a repository. */
async function folderFor(markdown: string) {
  const files = [...markdown.matchAll(/With `([^`]+)`:\n\n```\w*\n([^]*?)```/g)].map(([, name, text]) => [name, text]);
  const dir = folderWith(Object.fromEntries(files));
  if (files.length === 0) fs.cpSync(path.join(ROOT, 'examples'), dir, { recursive: true });
  await commitAll(dir);
  return dir;
}

const withCommands = PAGES.filter(
  (page) => page.endsWith('.md') && commandsIn(fs.readFileSync(page, 'utf8')).length > 0,
);

test.for(withCommands)('the commands in %s run, and print what it shows', async (page) => {
  const markdown = fs.readFileSync(page, 'utf8');
  const options = { cwd: await folderFor(markdown), env: { ...GIT_ENV, NODE: process.execPath, MAIN } };
  for (const { line, output } of commandsIn(markdown)) {
    const script = `altschema() { "$NODE" "$MAIN" "$@"; }\n${line}`;
    const { status, stdout, stderr } = await execute('bash', ['-c', script], options);
    if (output) expect(stdout + stderr, line).toMatch(output);
    else expect(status < 2 && !/Cannot read.*payload-valid/.test(stdout), `${line}: ${stdout}${stderr}`).toBe(true);
  }
});
