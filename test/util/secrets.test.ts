import { expect, test } from 'vitest';
import { locationProblem } from '../../src/description/location.js';
import { sourceOf } from '../../src/load/urls.js';
import { maskSecrets, maskUrls } from '../../src/util/secrets.js';
import { altschema } from '../support/command.js';
import { project, withSchemas } from '../support/lint.js';

const WITH_SECRETS = [
  'https://user:HUSH@a.invalid/a.xsd',
  'https://HUSH@a.invalid/a.xsd',
  'https://user:a@HUSH@a.invalid/a.xsd',
  'https://user:ab/HUSH+cd@a.invalid/a.xsd',
  'https://user:12/HUSH+cd@a.invalid/a.xsd',
  'https://user:/HUSH@a.invalid:8443/a.xsd',
  'https://first.last:12/HUSH@a.invalid/a.xsd',
  'https://ab/HUSH@a.invalid/a.xsd',
  'https://user:12#HUSH@a.invalid/a.xsd',
  'https://user:12?HUSH@a.invalid/a.xsd',
  'https://user:ab HUSH@a.invalid/a.xsd',
  'https://user:ab/HUSH@registry/a.xsd',
  'https://a.invalid/a.xsd?HUSH',
  'https://a.invalid/a.xsd?raw&HUSH',
  'https://a.invalid/a.xsd?token=HUSH&x=1',
  'https://a.invalid/a.xsd;jsessionid=HUSH',
];

test.for(WITH_SECRETS)('%s is masked in a line of text and in a name', (url) => {
  const line = `location: "${url}" # note`;
  expect(maskSecrets(line)).toHaveLength(line.length);
  expect(maskSecrets(line)).toMatch(/^location: "https:.*\/a\.xsd.*" # note$/);
  for (const shown of [maskSecrets(line), maskUrls(line), sourceOf(url)]) expect(shown).not.toMatch(/hush/i);
});

test.for([
  '"https:\\/\\/user:HUSH@a.invalid\\/a.xsd"',
  'a.xsd?HUSH',
  '/schemas?key=HUSH',
  '//a.invalid/#access_token=HUSH',
])('%s is masked in a line of text', (line) => expect(maskSecrets(line)).not.toContain('HUSH'));

test.for([
  'https://a.invalid/service?wsdl',
  'https://a.invalid/@scope/pkg@1.2.3/a.xsd',
  'https://a.invalid:8443/pkg@1.2.3/a.xsd',
  'https://a.invalid/users/me@example.org/a.xsd',
  'http://127.0.0.1:8080/me@example.org/a.xsd',
])('%s holds no secret', (url) => {
  expect([maskSecrets(url), sourceOf(url), locationProblem(url)]).toEqual([url, url, undefined]);
});

test('text that is no URL stays as it is', () => {
  const line = 'schemaFormat: application/vnd.apache.avro;version=1.9.0 # Why? pattern: ^a?b$';
  expect(maskSecrets(line)).toBe(line);
});

test('no report shows a secret, in a message of ours or of another rule', async () => {
  const schemas = WITH_SECRETS.map((url, index) => `S${index}: { ALT(xmlSchema, "${url}") }`);
  const rule = 'echo: { given: $..location, message: "{{value}}", then: { function: falsy } }';
  const dir = project({
    'api.yaml': withSchemas(schemas.join('\n')),
    '.spectral.yaml': `extends: [spectral-altschema]\nrules: { ${rule} }`,
  });
  for (const args of ['lint', 'lint -f json', 'list']) {
    const { stdout, stderr } = await altschema(dir, `${args} api.yaml --offline`);
    expect(stdout).toContain('a.invalid');
    expect(stdout + stderr).not.toMatch(/hush/i);
  }
});
