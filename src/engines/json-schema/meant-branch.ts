// When every branch of a union fails, only the errors of the branch that was meant are of any use.
import { childOf, formatPointer } from '../../util/json.js';
import { once } from '../../util/memo.js';
import { quote } from '../../util/words.js';
import { listOf } from '../issues/phrases.js';
import { wordIssue } from '../issues/wording.js';
import { statementOf, wrongType, wrongValue } from './messages.js';
import { below, error, missingName, type Key, type SchemaIssue } from './outcome.js';

type Branch = readonly SchemaIssue[];

const MOST_REASONS = 3;

/** The types that a branch wants, if the value itself has none of them. */
function wantedTypes(branch: Branch): readonly string[] | undefined {
  return branch.find(({ path, types }) => path.length === 0 && types)?.types;
}

/** The values that a branch wants, if the value itself is none of them. */
function wantedValues(branch: Branch): readonly unknown[] | undefined {
  return branch.find(({ path, values }) => path.length === 0 && values)?.values;
}

function errorAt(branch: Branch, name: Key): SchemaIssue | undefined {
  const errors = branch.filter(({ path }) => path.length === 1 && path[0] === name);
  return errors.find(({ values }) => values?.length) ?? errors[0];
}

function fewest(branches: readonly Branch[], counts: (issue: SchemaIssue) => unknown): readonly Branch[] {
  const scores = branches.map((branch) => branch.filter(counts).length);
  const best = scores.reduce((least, score) => Math.min(least, score));
  return branches.filter((_, index) => scores[index] === best);
}

/** Leaves out the branches that a tag such as `kind` rules out. One error stands for all when none is left. */
function byTags(branches: readonly Branch[], value: unknown): readonly Branch[] {
  const fixed = branches.flat().filter(({ path, values }) => path.length === 1 && values?.length);
  let left = branches;
  for (const name of new Set(fixed.map(({ path }) => path[0]!))) {
    if (left.length === 1) break;
    const tags = left.map((branch) => errorAt(branch, name)?.values ?? []).filter((values) => values.length > 0);
    const values = tags.flat();
    // Lists of values that overlap only limit a property. They tell no branches apart.
    const isTag = values.length === tags.length || (tags.length > 1 && new Set(values).size === values.length);
    if (isTag && tags.length === left.length) return [[below(name, wrongValue(values, childOf(value, name)))]];
    const accepting = left.filter((branch) => !errorAt(branch, name));
    if ((isTag || tags.length > 1) && accepting.length > 0)
      left = left.filter((branch) => !errorAt(branch, name)?.values?.length);
  }
  return left;
}

function wordsOf(issue: SchemaIssue): string {
  return wordIssue(statementOf(issue));
}

function isSame(a: SchemaIssue, b: SchemaIssue): boolean {
  return formatPointer(a.path) === formatPointer(b.path) && wordsOf(a) === wordsOf(b);
}

/** Of a nested union it gives only the first reason, since that message is long already. */
function reasonOf(issue: SchemaIssue): string {
  const reason = issue.firstReason?.() ?? wordsOf(issue);
  return issue.path.length > 0 ? `At ${quote(formatPointer(issue.path))}: ${reason}` : reason;
}

/** What to say when several branches are equally close. Each has at least one error. */
function undecided(keyword: string, branches: readonly Branch[]): Branch {
  const [firstBranch = []] = branches;
  const isInAll = (issue: SchemaIssue): boolean =>
    branches.every((branch) => branch.some((other) => isSame(issue, other)));
  const shared = firstBranch.filter(isInAll);
  if (shared.length > 0) return shared;

  const leading = branches.flatMap((branch) => branch.slice(0, 1));
  const missing = leading.flatMap((issue) => missingName(issue) ?? []);
  if (missing.length === branches.length && branches.every((branch) => branch.length === 1)) {
    return [error('missing', () => `One of the properties ${listOf(missing.map(quote))} is required.`)];
  }

  const first = leading[0]!;
  const message = once(() => {
    const reasons = new Set(leading.slice(0, MOST_REASONS).map(reasonOf));
    return `The value matches no branch of ${quote(keyword)}. ${[...reasons].join(' Or: ')}`;
  });
  const summary = error('wrong-value', message, { firstReason: once(() => reasonOf(first)) });
  // An alternative's issue lends its place in the text.
  return [first.isForeign ? { ...first, ...summary, subject: undefined, suggestion: undefined } : summary];
}

/** A property that is not allowed is a fault of the object, although its path leads to the member. */
function isAboutValueItself({ path, allowedNames }: SchemaIssue): boolean {
  return path.length === (allowedNames ? 1 : 0);
}

/** The errors to report for a union, given those of each branch. */
export function errorsOfMeantBranch(keyword: string, all: readonly Branch[], value: unknown): Branch {
  const typed = all.filter((branch) => !wantedTypes(branch));
  if (typed.length === 0) {
    const types = new Set(all.flatMap((branch) => wantedTypes(branch) ?? []));
    return [wrongType([...types], value)];
  }
  const open = typed.filter((branch) => !wantedValues(branch));
  if (open.length === 0) {
    const values = new Set(typed.flatMap((branch) => wantedValues(branch) ?? []));
    return [wrongValue([...values], value)];
  }
  const fitting = fewest(byTags(open, value), isAboutValueItself);
  const closest = fewest(fitting, () => true);
  return closest.length === 1 ? closest.flat() : undecided(keyword, closest);
}
