import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { altschema } from '../support/command.js';
import { project, withSchemas } from '../support/lint.js';
import { xsd } from '../support/xml.js';

const SMALL_HEAP = { env: { NODE_OPTIONS: '--max-old-space-size=512' } };
const OTHER_FAULT = 'Other: { ALT(xmlSchema, pet.xsd#Pett) }';

async function outputOf(dir: string, args = 'lint api.yaml') {
  const { status, stdout, stderr } = await altschema(dir, args, SMALL_HEAP);
  expect(status).toBeLessThanOrEqual(2);
  expect(stderr).not.toMatch(/\n\s+at /);
  return stdout + stderr;
}

function withSize(files, name: string, mebibytes: number) {
  const dir = project({ ...files, [name]: '' });
  fs.truncateSync(path.join(dir, name), mebibytes * 2 ** 20 + 1);
  return dir;
}

test('a description, a target and a payload past their size', async () => {
  const files = { 'api.yaml': withSchemas(`A: { ALT(xmlSchema, big) }\nB: { type: object }\n${OTHER_FAULT}`) };
  expect(await outputOf(withSize({}, 'api.yaml', 256))).toContain('limit of 256 MiB');
  expect(await outputOf(withSize(files, 'big', 64))).toMatch(/limit of 64 MiB[^]*`Pett`/);
  expect(await outputOf(withSize(files, 'big', 64), 'validate api.yaml big --schema B')).toContain('limit of 64 MiB');
});

test('nesting in a description, a target and a payload', async () => {
  const deep = `${'{"items":'.repeat(100_000)}{}${'}'.repeat(100_000)}`;
  const dir = project({
    'deep.yaml': withSchemas(`A: ${deep}`),
    'deep.json': deep,
    'api.yaml': withSchemas(`A: { ALT(jsonSchema, deep.json) }\nB: { type: object }\n${OTHER_FAULT}`),
  });
  expect(await outputOf(dir, 'lint deep.yaml')).toContain('500');
  expect(await outputOf(dir)).toMatch(/500[^]*`Pett`/);
  expect(await outputOf(dir, 'validate api.yaml deep.json --schema B')).toContain('500');
});

test('a chain of imports', async () => {
  const chain = Array.from({ length: 2100 }, (_, index) => [
    `${index}.xsd`,
    xsd(`<xs:include schemaLocation="${index + 1}.xsd"/>`),
  ]);
  const dir = project({
    ...Object.fromEntries(chain),
    'api.yaml': withSchemas(`A: { ALT(xmlSchema, 0.xsd) }\n${OTHER_FAULT}`),
  });
  expect(await outputOf(dir)).toMatch(/limit of 2000 imports[^]*`Pett`/);
});

test('YAML aliases and XML entities that multiply', async () => {
  const levels = Array.from({ length: 30 }, (_, level) => level + 1);
  const aliases = levels.map((level) => `S${level}: &s${level} { allOf: [*s${level - 1}, *s${level - 1}] }`);
  const entities = levels.map((level) => `<!ENTITY e${level} "&e${level - 1};&e${level - 1};">`);
  const dir = project({
    'aliases.yaml': withSchemas(`S0: &s0 {}\n${aliases.join('\n')}`),
    'api.yaml': withSchemas('A: { allOf: [{ ALT(xmlSchema, pet.xsd) }, { ALT(schematron, pet.sch) }] }'),
    'bomb.xml': `<!DOCTYPE Toy [<!ENTITY e0 "x">${entities.join('')}]><Toy>&e30;</Toy>`,
  });
  expect(await outputOf(dir, 'lint aliases.yaml')).toMatch(/alias.*limit|limit.*alias/);
  expect(await outputOf(dir, 'validate api.yaml bomb.xml --schema A')).toMatch(/entit/);
});

test('a runaway pattern or XPath is stopped, and the other checks go on', async () => {
  const endless = 'every $a in 1 to 9999, $b in 1 to 9999, $c in 1 to 9999 satisfies $a + $b + $c > 0';
  const dir = project({
    '.altschema.yaml': 'limits: { timeoutMs: 1000 }',
    'slow.json': '{ "pattern": "^(a+)+\\\\1?$" }',
    'slow.sch': `<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2"><pattern><rule context="/"><assert test="${endless}"/></rule></pattern></schema>`,
    'api.yaml': withSchemas(
      `A: { ALT(jsonSchema, slow.json), example: ${'a'.repeat(60)}b }\nB: { ALT(schematron, slow.sch), example: <a/> }\n${OTHER_FAULT}`,
    ),
  });
  expect(await outputOf(dir)).toMatch(/api.yaml:4.*time limit of 1000 ms[^]*api.yaml:5.*time limit[^]*`Pett`/);
});

test('a long chain of references, and references that double at each step', async () => {
  const link = (index: number) => `{ $ref: '#/components/schemas/S${index}' }`;
  const schemas = Array.from(
    { length: 20_000 },
    (_, index) => `S${index}: { allOf: [${link(index + 1)}, ${link(index + 1)}], items: ${link(0)} }`,
  );
  const dir = project({ 'api.yaml': withSchemas(`${schemas.join('\n')}\nS20000: { ALT(xmlSchema, pet.xsd#Pett) }`) });
  expect(await outputOf(dir)).toContain('Did you mean `Pet`?');
});
