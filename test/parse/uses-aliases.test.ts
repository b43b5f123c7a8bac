import fc from 'fast-check';
import { EVENT_ID, parseEvents } from 'js-yaml';
import { expect, it } from 'vitest';
import { usesAliases } from '../../src/parse/uses-aliases.js';
import { damaged, yamlTexts } from './texts.js';

it.each([
  'a: &x 1\nb: *x',
  '[&é 1,*é]',
  '{"a":&x 1,"b":*x}',
  '{" &q":&x 1, b: *x}',
  `a: &${'n'.repeat(100)} 1\r\nb: *${'n'.repeat(100)}\r\n`,
  'a: {<<: {k: 1}}',
  'a: {"<<" : {k: 1}}',
  '{"\\u003c\\u003C": {}}',
  '? << # merge\n: {k: 1}',
])('says yes to %j', (text) => expect(usesAliases(text)).toBe(true));

it.each([
  'description: A *bold* word & **more**, R&D &amp; *emphasis',
  'url: /pets?a=1&b=2\ntype: "*/*"',
  'description: |\n  * item\n  cat <<EOF && ls *',
  'a: &unused 1',
])('says no to %j', (text) => expect(usesAliases(text)).toBe(false));

it('misses no alias that has an anchor', () => {
  let withAliases = 0;
  for (const text of fc.sample(fc.oneof(yamlTexts, damaged(yamlTexts)), { seed: 5, numRuns: 2000 })) {
    let events;
    try {
      events = parseEvents(text, {}).filter((event) => event.anchorStart >= 0);
    } catch {
      continue;
    }
    const names = (isAlias) =>
      events
        .filter(({ type }) => (type === EVENT_ID.ALIAS) === isAlias)
        .map((e) => text.slice(e.anchorStart, e.anchorEnd));
    if (!names(true).some((name) => names(false).includes(name))) continue;
    withAliases++;
    expect(usesAliases(text), text).toBe(true);
  }
  expect(withAliases).toBeGreaterThan(100);
});
