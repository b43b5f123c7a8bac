import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { altschema, ROOT } from '../support/command.js';
import { folderWith } from '../support/files.js';

const LANGUAGE_PAGES = fs.readdirSync('docs/languages').map((name) => `docs/languages/${name}`);

/** Each command of a page's console blocks, with the output that the page shows. */
function commandsIn(markdown: string) {
  const blocks = [...markdown.matchAll(/```console\n([^]*?)```/g)].map(([, block]) => block);
  return blocks
    .flatMap((block) => block.split(/^\$ altschema /m).slice(1))
    .map((part) => {
      const [command, ...lines] = part.trimEnd().split('\n');
      const pattern = lines
        .map((line) => (line === '...' ? '[^]*' : `${line.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')}\\n`))
        .join('');
      return {
        args: command.match(/'[^']*'|\S+/g).map((arg) => arg.replace(/^'|'$/g, '')),
        output: new RegExp(`^${pattern}`),
      };
    });
}

test.for(
  ['README.md', 'docs/asyncapi.md', 'docs/command.md', ...LANGUAGE_PAGES].filter(
    (page) => commandsIn(fs.readFileSync(page, 'utf8')).length > 0,
  ),
)('the commands in %s print what it shows', async (page) => {
  const markdown = fs.readFileSync(page, 'utf8');
  const files = [...markdown.matchAll(/With `([^`]+)`:\n\n```\w*\n([^]*?)```/g)].map(([, name, text]) => [name, text]);
  const cwd = files.length > 0 ? folderWith(Object.fromEntries(files)) : path.join(ROOT, 'examples');
  for (const { args, output } of commandsIn(markdown)) expect((await altschema(cwd, args)).stdout).toMatch(output);
});
