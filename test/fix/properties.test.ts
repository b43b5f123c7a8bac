import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { dump, load } from 'js-yaml';
import { expect, test } from 'vitest';
import { runFixes, withFixes } from '../../src/run/fix.js';
import { runLint } from '../../src/run/lint.js';
import { LineIndex } from '../../src/parse/lines.js';
import { KEYWORD, project } from '../support/lint.js';

const SEEDED = { seed: 4, numRuns: 120 };
const shuffled = (object) =>
  fc.shuffledSubarray(Object.entries(object), { minLength: Object.keys(object).length }).map(Object.fromEntries);
const some = (members) => fc.record(members, { requiredKeys: [] });
const merged = (...parts) => fc.tuple(...parts).chain((objects) => shuffled(Object.assign({}, ...objects)));
const named = (keys, values) => fc.tuple(fc.constantFrom(...keys), values).map(([key, value]) => ({ [key]: value }));

const pair = merged(
  named(['type', 'schemaType'], fc.constantFrom('xmlSchema', 'XSD', 'schematron')),
  named(['location', 'externalValue'], fc.constantFrom('pet.xsd', '.\\pet.xsd#/Pet', "it's, [odd].xsd", 'é 😀\\a.xsd')),
  some({ usage: fc.constant('one\n  two\n') }),
);
const keyword = fc.oneof(
  named([KEYWORD, 'alternateSchema'], pair),
  named(['x-alternative-schemas', 'x-oas-draft-firstOf'], fc.array(pair, { minLength: 1, maxLength: 2 })),
);
const schema = fc.oneof(
  fc.record({ $ref: fc.constantFrom('pet.xsd#/Pet', '#/components/schemas/Plain') }),
  merged(
    some({
      description: fc.constantFrom('text', 'two\nlines\n\n'),
      externalDocs: fc.record({ url: fc.constant('pet.xsd') }),
      oneOf: fc.array(keyword, { minLength: 2, maxLength: 2 }),
    }),
    fc.oneof(keyword, fc.constant({})),
  ),
);
const holder = merged(keyword, some({ schema, 'x-note': fc.constant(null) }));
const description = fc
  .tuple(fc.constantFrom('3.0.3', '3.1.0'), schema, holder, holder)
  .map(([openapi, A, parameter, body]) => ({
    openapi,
    components: { schemas: { Plain: {}, A }, requestBodies: { B: { content: { 'text/xml': body } } } },
    paths: { '/a': { parameters: [parameter] } },
  }))
  .map((data) => JSON.parse(JSON.stringify(data)));

const asJson = (data) => fc.constantFrom('', '\t', '  ').map((indent) => JSON.stringify(data, null, indent));
const asYaml = (data) =>
  fc
    .record({
      indent: fc.constantFrom(2, 4),
      flowLevel: fc.constantFrom(-1, -1, 3, 5, 6),
      forceQuotes: fc.boolean(),
      seqNoIndent: fc.boolean(),
    })
    .chain((options) => {
      const lines = dump(data, options).split('\n');
      const commented = (every: number) =>
        lines.map((line, index) => (index % every === 0 && /[:}]/.test(line) ? `${line} # note ${index}` : line));
      return fc.constantFrom(1, 3, 1000).map((every) => commented(every).join('\n'));
    });
const texts = fc
  .tuple(
    description.chain((data) => fc.oneof(asJson(data), asYaml(data), asYaml(data))),
    fc.constantFrom('\n', '\r\n'),
  )
  .map(([text, newline]) => text.replaceAll('\n', newline));

const commentsIn = (text: string) => (text.match(/# note \d+/g) ?? []).sort();
const syntaxFaults = ({ findings }) => findings.filter(({ code }) => code === 'parser');

function saver() {
  const file = path.join(project({}), 'api.yaml');
  return (text: string) => {
    fs.writeFileSync(file, text);
    return [file];
  };
}

test('fixing converges, adds no syntax error, and keeps comments and line ends', async () => {
  const save = saver();
  let changed = 0;
  await fc.assert(
    fc.asyncProperty(texts, fc.boolean(), async (text, unsafe) => {
      const { result, files } = await runFixes(save(text), {}, unsafe);
      const after = files[0]?.after ?? text;
      changed += files.length;
      expect(syntaxFaults(result)).toEqual([]);
      expect((text.startsWith('{') ? JSON.parse : load)(after).openapi).toMatch(/^3/);
      expect(commentsIn(after)).toEqual(commentsIn(text));
      expect(after).not.toMatch(text.includes('\r') ? /[^\r]\n|\r[^\n]/ : /\r/);
      expect((await runFixes(save(after), {}, unsafe)).files).toEqual([]);
    }),
    SEEDED,
  );
  expect(changed).toBeGreaterThan(SEEDED.numRuns * 0.8);
});

test('a reported fix parses when applied alone, and the command changes no byte outside the reported edits', async () => {
  const save = saver();
  await fc.assert(
    fc.asyncProperty(texts, async (text) => {
      const lines = new LineIndex(text);
      const { findings } = await runLint(save(text), {});
      const fixes = withFixes(findings).flatMap(({ fix }) => fix ?? []);
      const spans = (fix) =>
        fix.edits.map(({ range, text }) => ({
          start: lines.offsetAt(range.start),
          end: lines.offsetAt(range.end),
          text,
        }));
      for (const fix of fixes) {
        const after = spans(fix).reduceRight(
          (all, edit) => all.slice(0, edit.start) + edit.text + all.slice(edit.end),
          text,
        );
        expect(() => load(after)).not.toThrow();
      }

      const [{ after } = { after: text }] = (await runFixes(save(text), {}, true, 1)).files;
      let [read, found] = [0, 0];
      const edits = fixes.flatMap(spans).sort((a, b) => a.start - b.start);
      for (const { start, end } of [...edits, { start: text.length, end: text.length }]) {
        const untouched = text.slice(read, start);
        expect(after.indexOf(untouched, found)).toBeGreaterThanOrEqual(0);
        found = after.indexOf(untouched, found) + untouched.length;
        read = Math.max(read, end);
      }
    }),
    SEEDED,
  );
});
