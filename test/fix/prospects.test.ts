import fs from 'node:fs';
import { expect, test } from 'vitest';
import { altschema } from '../support/command.js';
import { project, SCHEMAS, withSchemas } from '../support/lint.js';
import { serve } from '../support/server.js';

test('a fix writes only links that work, and only --fix-unsafe fetches documentation', async () => {
  const asked = [];
  const origin = await serve(({ url }, response) =>
    response.end((asked.push(url), url === '/raw.xsd' ? SCHEMAS['pet.xsd'] : '<html></html>')),
  );
  const kept = [
    `B: { $ref: gone.xsd }`,
    `C: { $ref: "pet.xsd#Pett" }`,
    `D: { externalDocs: { url: "${origin}/page.xsd" } }`,
  ];
  const api = withSchemas(
    [`A: { $ref: "pet.xsd#/Pet" }`, `E: { externalDocs: { url: "${origin}/raw.xsd" } }`, ...kept].join('\n'),
  );
  const dir = project({ 'api.yaml': api });
  const saved = () => fs.readFileSync(`${dir}/api.yaml`, 'utf8');
  expect((await altschema(dir, 'lint --fix')).stdout).toContain('Did you mean `Pet`?');
  expect([saved(), asked]).toEqual([api, []]);
  const { stdout } = await altschema(dir, 'lint --fix-unsafe -D -f json');
  expect(JSON.parse(stdout).map(({ code }) => code)).toEqual(['altschema-foreign-ref', 'altschema-foreign-ref']);
  expect(saved().match(/location: [^ ]*/g)).toEqual([
    'location: "pet.xsd#Pet"',
    expect.stringContaining(`${origin}/raw.xsd`),
  ]);
  for (const line of kept) expect(saved()).toContain(line);
});
