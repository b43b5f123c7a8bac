import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { RULES } from '../../functions/index.js';
import { strictSeverity } from '../../src/analysis/rule.js';
import { lint } from '../../src/index.js';
import { folderWith } from '../support/files.js';

const index = fs.readFileSync('docs/rules/README.md', 'utf8');

/** A block is `api.yaml`, unless the line before it names one file or two. */
function filesIn(markdown: string) {
  const blocks = [...markdown.matchAll(/(?:With `(\S+)`(?: and `(\S+)`)?:\n\n)?```\w+\n([^]*?)```/g)];
  const header = (text: string) => (text.startsWith('openapi') ? '' : 'openapi: 3.0.3\n');
  const entries = blocks.flatMap(([, name, twin, text]) =>
    name ? [name, twin].filter(Boolean).map((each) => [each, text]) : [['api.yaml', header(text) + text]],
  );
  return Object.fromEntries(entries);
}

function lintExample(head: string, section: string) {
  const files = { ...filesIn(index), ...filesIn(head), ...filesIn(section) };
  const dir = folderWith(files);
  const base = 'before/api.yaml' in files ? path.join(dir, 'before') : undefined;
  return lint(path.join(dir, 'api.yaml'), { base });
}

describe.for(RULES)('the page of $id', (rule) => {
  const name = rule.id.replace('altschema-', '');
  const [head, wrong, right] = fs.readFileSync(`docs/rules/${name}.md`, 'utf8').split(/^## (?:Wrong|Right)$/m);

  test('and the index agree with the record', () => {
    const severities = `Severity: ${rule.severity} in \`recommended\`, ${strictSeverity(rule)} in \`strict\`.`;
    expect(head).toContain(`# ${rule.id}\n\n${rule.summary}\n\n${severities}`);
    expect(head).toContain(rule.remedy);
    expect(index).toContain(`| [${name}](${name}.md) | ${rule.severity} | ${strictSeverity(rule)} | ${rule.summary} |`);
  });

  test('has a wrong example that the rule reports', async () => {
    expect((await lintExample(head, wrong)).map(({ code }) => code)).toContain(rule.id);
  });

  test('has a right example with no problem', async () => {
    const findings = await lintExample(head, right);
    expect(findings.filter(({ code, severity }) => code === rule.id || severity <= 1)).toEqual([]);
  });
});

test('every relative link in the docs leads to a file', () => {
  const pages = ['README.md', ...fs.readdirSync('docs', { recursive: true }).map((name) => `docs/${name}`)];
  const broken = pages
    .filter((page) => page.endsWith('.md'))
    .flatMap((page) =>
      [
        ...fs
          .readFileSync(page, 'utf8')
          .replace(/^```[^]*?^```/gm, '')
          .matchAll(/\]\((?!https?:|#)([^)#]+)/g),
      ]
        .filter(([, target]) => !fs.existsSync(path.join(path.dirname(page), target)))
        .map(([, target]) => `${page}: ${target}`),
    );
  expect(broken).toEqual([]);
});
