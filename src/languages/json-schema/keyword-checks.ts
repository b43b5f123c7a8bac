// What the meta-schemas demand of a keyword's value. No issue quotes the value, as the file may be no schema.
import type { Issue } from '../../engines/issues/issue.js';
import { readPattern } from '../../engines/json-schema/patterns.js';
import { canonical } from '../../util/json-values.js';
import { isList, isObject } from '../../util/json.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';

/** What is being checked: a keyword's value, or one of its members. */
export interface Site {
  readonly keyword: string;
  readonly member?: string;
}

/** The issue is a warning if the keyword's meaning is clear all the same. Its path starts at the keyword. */
export type Check = (value: unknown, site: Site) => Issue | undefined;

export const TYPES = ['object', 'array', 'string', 'number', 'integer', 'boolean', 'null'] as const;

/** `problem` continues a sentence that starts with the keyword. */
function issueAt({ keyword, member }: Site, problem: string, details: Partial<Issue> = {}): Issue {
  const subject = member === undefined ? quote(keyword) : `${quote(keyword)} has a member that`;
  const path = [...(member === undefined ? [] : [member]), ...(details.path ?? [])];
  return { kind: 'error', code: 'wrong-value', message: `${subject} ${problem}`, ...details, path };
}

export function mustBe(expected: string, test: (value: unknown) => boolean): Check {
  return (value, site) => (test(value) ? undefined : issueAt(site, `must be ${expected}.`));
}

export function eachMember(check: Check): Check {
  return (value, site) => {
    if (!isObject(value)) return issueAt(site, 'must be an object.', { code: 'wrong-kind' });
    for (const member of Object.keys(value)) {
      const issue = check(value[member], { ...site, member });
      if (issue) return issue;
    }
    return undefined;
  };
}

/** The index of the first item that an earlier one equals. */
function firstRepeat(items: readonly unknown[]): number | undefined {
  const seen = new Set<unknown>();
  for (const [index, item] of items.entries()) {
    if (seen.has(item)) return index;
    seen.add(item);
  }
  return undefined;
}

/** Validation 2020-12, section 6.5.3. Draft 4 wants at least one name. */
export function propertyNames(least: number): Check {
  return (value, site) => {
    if (!isList(value)) return issueAt(site, 'must be a list of property names.', { code: 'wrong-kind' });
    if (value.length < least) return issueAt(site, 'must not be empty in this draft.', { kind: 'warning' });
    const other = value.findIndex((name) => typeof name !== 'string');
    if (other >= 0) return issueAt(site, 'must list only strings.', { code: 'wrong-kind', path: [other] });
    const repeat = firstRepeat(value);
    if (repeat === undefined) return undefined;
    return issueAt(site, 'must not name a property twice.', { kind: 'warning', code: 'duplicate', path: [repeat] });
  };
}

/** Validation 2020-12, section 6.1.1. */
export const checkType: Check = (value, site) => {
  const types = isList(value) ? value : [value];
  if (types.length === 0) return issueAt(site, 'must not be an empty list.');
  const index = types.findIndex((type) => !TYPES.some((known) => known === type));
  if (index < 0) {
    if (types.length === 1 || firstRepeat(types) === undefined) return undefined;
    return issueAt(site, 'must not name a type twice.', { kind: 'warning', code: 'duplicate' });
  }
  const wrong = types[index];
  const remedy = wrong === null ? ' Put `"null"` in quotes.' : '';
  const suggestion = typeof wrong === 'string' ? nearest(wrong, TYPES) : undefined;
  const details = { path: isList(value) ? [index] : [], suggestion, subject: suggestion && String(wrong) };
  return issueAt(site, `must be one of ${TYPES.join(', ')}, or a list of them.${remedy}`, details);
};

/** Validation 2020-12, section 6.3.3. */
export const checkPattern: Check = (value, site) => {
  if (typeof value !== 'string') return issueAt(site, 'must be a string.', { code: 'wrong-kind' });
  const reason = readPattern(value);
  if (typeof reason !== 'string') return undefined;
  return issueAt(site, `is not an ECMAScript regular expression: ${reason}.`, { code: 'malformed' });
};

/** Later drafts only recommend this. */
export const checkEnumOfDraft4: Check = (value, site) => {
  const problem = 'must be a list of one or more different values.';
  if (!isList(value) || value.length === 0) return issueAt(site, problem);
  const hasRepeat = firstRepeat(value.map(canonical)) !== undefined;
  return hasRepeat ? issueAt(site, problem, { kind: 'warning', code: 'duplicate' }) : undefined;
};
