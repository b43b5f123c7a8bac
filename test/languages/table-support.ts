import fc from 'fast-check';
import { expect } from 'vitest';
import { InvalidTarget, NotProcessed, UnresolvedFragment, WrongLanguage } from '../../src/engines/issues/failures.js';
import { wordIssue } from '../../src/engines/issues/wording.js';
import { formatPointer } from '../../src/util/json.js';
import { openTarget } from '../support/targets.js';

/** A function that gives a payload's issues as "line:column message" or "pointer: message", after any kind but error. */
export async function issuesFor(...target: Parameters<typeof openTarget>) {
  const { selection, failure } = await openTarget(...target);
  if (failure) throw failure;
  const placeOf = ({ path, line, column }) => (path ? `${formatPointer(path)}:` : `${line}:${column}`);
  return (payload) =>
    selection
      .validate(payload)
      .map((issue) => `${issue.kind === 'error' ? '' : `${issue.kind} `}${placeOf(issue)} ${issue.message}`);
}

export async function remarksOf(...target: Parameters<typeof openTarget>) {
  const { schema, selection, failure } = await openTarget(...target);
  if (failure) throw failure;
  return [...(schema.remarks ?? []), ...(selection.remarks ?? [])].map(
    ({ rule, line, message }) => `${rule} ${line} ${message}`,
  );
}

/** `text` with a few of its tokens dropped, repeated or replaced by others of its own. */
export function damaged(text: string, token = /\w+|\s+|[^]/g) {
  const tokens = text.match(token);
  const edit = fc.tuple(fc.nat(tokens.length - 1), fc.nat(2), fc.array(fc.constantFrom(...tokens), { maxLength: 2 }));
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) => edits.reduce((all, [at, drop, put]) => all.toSpliced(at, drop, ...put), tokens).join(''));
}

/** JSON with some of its values replaced. */
export function damagedJson(data) {
  const paths = (value, path) => [
    path,
    ...Object.keys(typeof value === 'object' ? (value ?? {}) : {}).flatMap((key) => paths(value[key], [...path, key])),
  ];
  const put = (value, [key, ...rest], leaf) =>
    key === undefined || typeof value !== 'object' || value === null
      ? leaf
      : Object.assign(structuredClone(value), { [key]: put(value[key], rest, leaf) });
  const edit = fc.tuple(
    fc.constantFrom(...paths(data, []).slice(1)),
    fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.constantFrom('', 0, -1, [], {}, 'constructor')),
  );
  return fc
    .array(edit, { minLength: 1, maxLength: 2 })
    .map((edits) => JSON.stringify(edits.reduce((all, [path, leaf]) => put(all, path, leaf), data)));
}

/** Each schema either fails in one of the ways that the contract names, or gives each payload a list of issues. */
export async function expectNoCrash(language, schemas, payloads, fragment = '') {
  const url = 'file:///schema';
  const load = async () => Promise.reject(new InvalidTarget('No such file.', url));
  const context = { load, list: () => [], bounded: (work) => work(), catalogs: [] };
  let checked = 0;
  const property = fc.asyncProperty(schemas, payloads, async (text, payload) => {
    let selection;
    try {
      selection = await (await language.compile({ url, bytes: Buffer.from(text) }, context)).select(fragment);
    } catch (error) {
      if ([InvalidTarget, WrongLanguage, NotProcessed, UnresolvedFragment].some((kind) => error instanceof kind))
        return;
      throw error;
    }
    for (const issue of selection.validate(payload)) expect(wordIssue(issue)).not.toMatch(/undefined|\[object/);
    checked++;
  });
  await fc.assert(property, { seed: 12, numRuns: Number(process.env.RUNS ?? 200) });
  expect(checked).toBeGreaterThan(10);
}
