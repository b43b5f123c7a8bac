// The keywords whose subschemas a value need not match, in three-valued logic.
import { errorsOfMeantBranch } from './meant-branch.js';
import { error, notChecked, Outcome, type SchemaIssue } from './outcome.js';
import { listedIn, steps, type Schema, type Scope, type Step } from './schema.js';

type UnionKeyword = 'anyOf' | 'oneOf';

function dependsOnKeywords({ opaque }: Scope, keyword: string): SchemaIssue {
  return notChecked('unsupported', `\`${keyword}\` depends on native keywords, which say nothing about ${opaque}.`);
}

function whyNotChecked(outcomes: readonly Outcome[]): SchemaIssue[] {
  const open = outcomes.filter(({ verdict }) => verdict === 'not-checked');
  return open.flatMap((each) => each.issuesOf('not-checked'));
}

function matches({ verdict, silent }: Outcome): boolean {
  return verdict === 'valid' && !silent;
}

function judgeBranches(
  keyword: UnionKeyword,
  branches: Outcome[],
  value: unknown,
  outcome: Outcome,
  scope: Scope,
): void {
  const matching = branches.filter(matches);
  const reasons = whyNotChecked(branches);
  if (keyword === 'oneOf' && matching.length > 1) {
    const [first, second] = branches.flatMap((branch, index) => (matches(branch) ? index + 1 : []));
    const message = `The value matches branches ${first} and ${second} of \`oneOf\`, but may match only one.`;
    outcome.add(error('wrong-value', message));
  } else if (reasons.length > 0) {
    if (keyword === 'anyOf' && matching.length > 0) outcome.unsure ??= reasons;
    else outcome.leaveOpen(reasons);
  } else if (matching.length === 0 && branches.some(({ silent }) => silent)) {
    outcome.leaveOpen([dependsOnKeywords(scope, keyword)]);
  } else if (matching.length === 0) {
    const errors = branches.map((branch) => branch.issuesOf('error'));
    for (const issue of errorsOfMeantBranch(keyword, errors, value)) outcome.add(issue);
    // The value is invalid anyway, and its members should not be reported a second time.
    for (const branch of branches) outcome.includeEvaluated(branch);
  }
  const quietest = matching.find(({ issues }) => issues.length === 0) ?? matching[0];
  for (const branch of matching) {
    if (branch === quietest) outcome.include(branch);
    else outcome.includeEvaluated(branch);
  }
}

/** Core 2020-12, sections 10.2.1.2 (`anyOf`) and 10.2.1.3 (`oneOf`). */
function union(schema: Schema, keyword: UnionKeyword): Step | undefined {
  const written = listedIn(schema, keyword);
  if (written.length === 0) return undefined;
  return (value, outcome, scope) => {
    const tracked = outcome.evaluated !== undefined;
    const stopsAtMatch = keyword === 'anyOf' && !tracked;
    const branches: Outcome[] = [];
    for (const each of written) {
      // The branch that makes a schema nullable offers nothing to a body that is there.
      if (scope.opaque !== undefined && each.keyword('type') === 'null') continue;
      const branch = scope.attempt(each, value, tracked);
      if (stopsAtMatch && !branch.silent && branch.issues.length === 0) return outcome.include(branch);
      branches.push(branch);
    }
    if (branches.every(({ silent }) => silent)) return;
    judgeBranches(keyword, branches, value, outcome, scope);
  };
}

/** Core 2020-12, section 10.2.1.4. */
function negation(inner: Schema): Step {
  return (value, outcome, scope) => {
    const result = scope.attempt(inner, value);
    outcome.silent &&= result.silent;
    if (matches(result)) outcome.add(error('wrong-value', 'The value matches the schema under `not`.'));
    for (const issue of whyNotChecked([result])) outcome.add(issue);
  };
}

/** Core 2020-12, section 10.2.2. */
function condition(test: Schema, then: Schema | undefined, otherwise: Schema | undefined): Step {
  return (value, outcome, scope) => {
    const tracked = outcome.evaluated !== undefined;
    const result = scope.attempt(test, value, tracked);
    const follow = (side?: Schema): Outcome => (side ? scope.attempt(side, value, tracked) : new Outcome(false, true));
    outcome.silent &&= result.silent;
    if (result.verdict === 'invalid') return outcome.include(follow(otherwise));
    if (matches(result)) {
      outcome.includeEvaluated(result);
      return outcome.include(follow(then));
    }
    // The condition is open, so only what holds either way is certain.
    const both = [follow(then), follow(otherwise)];
    const reasons = result.silent ? [dependsOnKeywords(scope, 'if')] : whyNotChecked([result]);
    outcome.unsure ??= reasons;
    outcome.silent &&= both.every(({ silent }) => silent);
    if (both.every(({ verdict }) => verdict === 'invalid')) {
      outcome.add(error('wrong-value', 'The value matches neither `then` nor `else`.'));
    } else if (both.some(({ verdict }) => verdict !== 'valid')) {
      outcome.leaveOpen([...reasons, ...whyNotChecked(both)]);
    }
  };
}

export function choiceSteps(schema: Schema): Step[] {
  const not = schema.child('not');
  const test = schema.child('if');
  return steps(
    union(schema, 'anyOf'),
    union(schema, 'oneOf'),
    not && negation(not),
    test && condition(test, schema.child('then'), schema.child('else')),
  );
}
