import { canonical } from '../../util/json-values.js';
import { formatPointer } from '../../util/json.js';
import { memo } from '../../util/memo.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import type { Issue, Problem } from '../issues/issue.js';
import { errorsFirst, leftOut, wrongKind } from '../issues/limits.js';
import { listOf } from '../issues/phrases.js';
import { wordIssue } from '../issues/wording.js';
import { error, type Outcome, type SchemaIssue } from './outcome.js';

const TYPE_NAMES: Record<string, string> = {
  null: 'null',
  array: 'a list',
  object: 'an object',
  integer: 'an integer',
};

export function wrongType(types: readonly string[], value: unknown): SchemaIssue {
  const isFraction = typeof value === 'number' && types.includes('integer');
  const message = (): string => {
    const wanted = listOf(types.map((type) => TYPE_NAMES[type] ?? `a ${type}`));
    if (isFraction) return `Expected ${wanted}, but found a number with a fraction.`;
    return wordIssue(wrongKind(wanted, value));
  };
  return error(isFraction ? 'wrong-value' : 'wrong-kind', message, { types });
}

export function wrongValue(values: readonly unknown[], value: unknown): SchemaIssue {
  const words = (): string[] => values.filter((each) => typeof each === 'string');
  const message = (): string => {
    if (values.length === 0) return 'No value is allowed here.';
    // Quotation marks tell "1" from 1.
    const isPlain = typeof value === 'string' && words().length === values.length && !values.includes('');
    const shown = isPlain ? words() : values.map((each) => canonical(each));
    return `Expected ${listOf(shown.map(quote))}.`;
  };
  if (typeof value !== 'string' || values.length < 2) return error('wrong-value', message, { values });
  return error('wrong-value', message, { values, subject: value, candidates: words });
}

export function unknownProperty(name: string, allowedNames: readonly string[], object: object): SchemaIssue {
  return error('unexpected', () => `The property ${quote(name)} is not allowed.`, {
    path: [name],
    subject: name,
    allowedNames,
    candidates: () => allowedNames.filter((each) => !Object.hasOwn(object, each)),
  });
}

/** What an issue says, once the work that was put off is done. */
export function statementOf(issue: SchemaIssue): Problem {
  const { code, candidates } = issue;
  const message = typeof issue.message === 'function' ? issue.message() : issue.message;
  if (!candidates || issue.subject === undefined) {
    const { subject, suggestion, expected, found } = issue;
    return { code, message, subject, suggestion, expected, found };
  }
  const suggestion = nearest(issue.subject, candidates());
  // A value may be a secret, unless it is nearly one that the schema lists.
  const isShown = suggestion !== undefined || code === 'unexpected';
  return { code, message, suggestion, subject: isShown ? issue.subject : undefined };
}

/** For other languages: the value is none of `values`. */
export function noneOf(values: readonly unknown[], value: unknown): Problem {
  return statementOf(wrongValue(values, value));
}

/** Leaves out what follows from another error: the rest after a wrong type, and a property that is misspelt. */
function withoutEchoes(issues: readonly SchemaIssue[]): SchemaIssue[] {
  const wrongTypes = new Map<string, SchemaIssue>();
  const misspelt = new Set<string>();
  for (const issue of issues) {
    const { path, types, allowedNames } = issue;
    if (types) memo(wrongTypes, formatPointer(path), () => issue);
    const meant = allowedNames && nearest(String(path.at(-1)), allowedNames);
    if (meant !== undefined) misspelt.add(formatPointer([...path.slice(0, -1), meant]));
  }
  return issues.filter((issue) => {
    const { path, isRequired, subject = '', allowedNames, isForeign } = issue;
    if (isRequired && misspelt.has(formatPointer([...path, subject]))) return false;
    if (allowedNames || isForeign) return true;
    const wrongTypeHere = wrongTypes.get(formatPointer(path));
    return wrongTypeHere === undefined || wrongTypeHere === issue;
  });
}

/** Without the fields that only an evaluation needs. An alternative's issue keeps whatever its language gave it. */
function plainIssue(issue: SchemaIssue): Issue {
  const { isForeign, ...rest } = issue;
  if (!isForeign) return { ...statementOf(issue), kind: issue.kind, path: issue.path };
  delete rest.firstReason;
  return { ...rest, ...statementOf(issue) };
}

/** An outcome's issues as a user gets them, each once. */
export function issuesOf({ issues, cut }: Outcome): Issue[] {
  if (issues.length === 0) return [];
  const distinct = new Map<string, Issue>();
  for (const each of issues.length > 1 ? withoutEchoes(issues) : issues) {
    const issue = plainIssue(each);
    const place = `${formatPointer(each.path)} ${issue.line} ${issue.column}`;
    distinct.set(`${issue.kind} ${place} ${wordIssue(issue)}`, issue);
  }
  const sorted = errorsFirst(distinct.values());
  return cut ? [...sorted, { ...leftOut(), path: [] }] : sorted;
}
