import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseDocument } from '../../src/parse/parse.js';
import { parseYamlAsSpectral } from '../../src/parse/spectral-yaml.js';
import { parseYaml } from '../../src/parse/yaml.js';
import { assertLikeSpectral, Json, pathsOf, Yaml } from './compare.js';
import { damaged, jsonTexts, yamlTexts } from './texts.js';

const URL = 'file:///api.json';
const sample = (texts, numRuns) => fc.sample<string>(texts, { numRuns, seed: 5 });

function compareAll(texts: string[], parser = Yaml) {
  let ranges = 0;
  for (const text of texts) {
    const document = parseDocument(text, URL, { referenced: parser === Json });
    // Spectral's parser throws or never returns here, so there is nothing to compare with.
    if (document.diagnostics[0]?.code === 'parser') continue;
    // Spectral puts all of such a text on one line.
    if (text.includes('\r') && !text.includes('\n')) continue;
    try {
      ranges += assertLikeSpectral(document, parser);
    } catch (cause) {
      throw new Error(`Differs from Spectral: ${JSON.stringify(text)}`, { cause });
    }
  }
  return ranges;
}

describe("the same data, diagnostics and ranges as Spectral's parsers", () => {
  it('for YAML', () => expect(compareAll(sample(yamlTexts, 1500))).toBeGreaterThan(10_000));
  it('for JSON', () => expect(compareAll(sample(jsonTexts, 500))).toBeGreaterThan(4000));
  it('for referenced JSON', () => expect(compareAll(sample(jsonTexts, 500), Json)).toBeGreaterThan(4000));
  it('for damaged YAML', () => expect(compareAll(sample(damaged(yamlTexts), 600))).toBeGreaterThan(1000));

  it('for damaged JSON', () => {
    const texts = sample(damaged(jsonTexts), 400);
    expect(compareAll(texts, Json)).toBeGreaterThan(300);
    // Valid JSON is spared the YAML parser's complaints about tabs and line breaks.
    const broken = texts.filter((text) => Json.parse(text).diagnostics.some(({ code }) => code !== 20));
    expect(compareAll(broken)).toBeGreaterThan(100);
  });

  it.each([
    '',
    '# only a comment\n',
    'just text',
    '\n{}\n',
    'a:\n- k:\n  -\n- b\n',
    'q:\n- "item" key: value\n',
    'url: {{host}}/pets\n',
    'a: !include other.yaml\nb: !custom 1\r\n',
    '? [x, y]\n: 1\nb: 2\n',
    'a: 1\n---\nb: 2\n',
    'a:\t1\n',
    ' {a: [2\nx]}',
    'a: |+\n  x\n\n ',
    '"k | #": | # it\n  x\n',
    'a: &x {k: 1}\nb: {"<<": *x, <<: [{j: 2}, {j: 3}]}\n',
  ])('for %j', (text) => {
    const document = parseDocument(text, URL);
    expect(() => assertLikeSpectral(document)).not.toThrow();
  });
});

it('takes the fast path for most YAML, and agrees there with the fallback on every path', () => {
  const view = (document) => ({
    data: document.data,
    diagnostics: document.diagnostics,
    places: [...pathsOf(document.data)].map((path) => [document.rangeOf(path), document.writtenPath(path)]),
  });
  const fastOnes = (texts: string[]) =>
    texts.map((text) => parseYaml(text, URL)).filter((fast) => fast && 'data' in fast);
  const whole = fastOnes(sample(yamlTexts, 500));
  expect(whole.length).toBeGreaterThan(300);
  for (const fast of [...whole, ...fastOnes(sample(damaged(yamlTexts), 3000))]) {
    expect(view(fast), fast.text).toEqual(view(parseYamlAsSpectral(fast.text, URL)));
  }
});
