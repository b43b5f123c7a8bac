import { expect, test } from 'vitest';
import { parseTree } from '../../src/engines/xml/tree/parse.js';
import { compileXPath } from '../../src/engines/xpath/index.js';

function documentOf(size) {
  const lines = Array.from({ length: size }, (_, at) => {
    const key = at % 7 === 0 ? 'k0' : `k${at}`;
    const inner = at % 50 === 0 ? `<l id="k${at + 1}" ref="k0"><t>k1</t><t>k2</t></l>` : '';
    return `<l id="${key}" ref="k${(at * 3) % (size + 9)}" n="${at % 5}"><t>${key}</t>${inner}</l><m/>`;
  });
  return parseTree(`<r>${lines.join('')}</r>`).root;
}

const root = documentOf(160);
const forEach = (body) => compileXPath(`for $l in //l[position() mod 9 < 2] return $l/(${body})`);
const places = (nodes) => `string-join((${nodes}) ! concat(@id, @ref), ' ')`;
const evaluate = (body) => forEach(body).evaluate(root);
const AXES = ['preceding-sibling::', 'following-sibling::', 'preceding::', 'following::'];

// `boolean()` hides a comparison from the search for joins.
test.each([
  ...['//', '../', '$l/../descendant::', ...AXES].map((start) => [`${start}l[%]`, '@id = $l/@ref']),
  ...AXES.map((axis) => [`${axis}l[%][2]`, '$l/@id = @id']),
  ['@id/preceding::l[%]', '@id = $l/@id'],
  ['@id/following::l[%]', 't = $l/t'],
  ['//l[%][@n = 1]', 't = ($l/@ref, "k1", "k2")'],
  ['//l[%]', '@id eq $l/@ref'],
  ['//l[%]', '@n = count($l/t)'],
  ['//l[%]', 'number(@n) = $l/@n'],
  ['//l[%]', '@id != $l/@ref'],
])('%s with %s finds what a search does', (path, join) => {
  const found = evaluate(places(path.replace('%', () => join)));
  expect(found).toEqual(evaluate(places(path.replace('%', () => `boolean(${join})`))));
  expect(found.join('')).not.toBe('');
});

test.each(['//l/@id', '../l/t', ...AXES.map((axis) => `${axis}l/@id`), 'preceding::t'])('@ref = %s', (others) => {
  const expected = evaluate(`some $other in ${others} satisfies $other is $other and $other eq $l/@ref`);
  expect(evaluate(`@ref = ${others}`)).toEqual(expected);
  expect(evaluate(`${others} = @ref`)).toEqual(expected);
  expect(new Set(expected).size).toBe(2);
});

test.each(['preceding-sibling', 'following-sibling'])('counts and picks along %s among many', (axis) => {
  const of = (step) =>
    evaluate(`count(${axis}::${step}), ${places(`${axis}::${step}[1]`)}, count(@id/${axis}::${step})`);
  expect(of('l')).toEqual(of('*[self::l]'));
  expect(of('m')).toEqual(of('*[self::m]'));
});

test('`eq` still fails on several values', () => {
  expect(() => evaluate('count(//l[t eq $l/@ref])')).toThrow('at most one item');
  expect(() => evaluate('count(//l[@id eq $l[@ref != "k0"]/(@ref, @id)])')).toThrow('at most one item');
});

test.each([
  'count(//l[@id = $l/@ref])',
  '@ref = //l/@id',
  '@id = preceding-sibling::l/@id',
  'preceding::l[@id = $l/@id]',
])('%s reads ten times the values for ten times the nodes', (body) => {
  const readsIn = (size) => {
    let reads = 0;
    const typedValue = () => void reads++;
    compileXPath(`for $l in /r/l return $l/boolean(${body})`).evaluate(documentOf(size), { typedValue });
    return reads;
  };
  expect(readsIn(2000)).toBeLessThan(12 * readsIn(200));
});
