import { isList, isObject, type JsonObject } from '../../util/json.js';
import { explainNoMatch } from './no-match.js';
import { doubt, type Note, type Outcome } from './outcome.js';
import { nameOfBody, type Scope } from './scope.js';

function nativeDoubt(scope: Scope, keyword: string): Note {
  return doubt(`\`${keyword}\` depends on native keywords, which say nothing about ${nameOfBody(scope.bodyKind)}.`);
}

function doubtsOf(outcomes: readonly Outcome[]): Note[] {
  return outcomes.filter(({ verdict }) => verdict === 'not-checked').flatMap((each) => each.notesOf('not-checked'));
}

function matches({ verdict, silent }: Outcome): boolean {
  return verdict === 'valid' && !silent;
}

function applyBranches(
  scope: Scope,
  keyword: 'anyOf' | 'oneOf',
  written: unknown[],
  value: unknown,
  outcome: Outcome,
): void {
  const tracked = outcome.evaluated !== undefined;
  const branches: Outcome[] = [];
  for (const schema of written) {
    // The branch that makes a schema nullable offers nothing to a body that is there.
    if (scope.bodyKind !== 'data' && isObject(schema) && schema.type === 'null') continue;
    const branch = scope.attempt(schema, value, tracked);
    if (keyword === 'anyOf' && !tracked && matches(branch)) return outcome.include(branch);
    branches.push(branch);
  }
  if (branches.every(({ silent }) => silent)) return;
  const matching = branches.filter(matches);
  const doubts = doubtsOf(branches);
  if (keyword === 'oneOf' && matching.length > 1) {
    const [first, second] = matching.map((branch) => branches.indexOf(branch) + 1);
    outcome.fail(`Exactly one branch of \`oneOf\` must match, but branches ${first} and ${second} both do.`);
  } else if (doubts.length > 0) {
    if (keyword === 'anyOf' && matching.length > 0) outcome.unsure ??= doubts;
    else outcome.leaveOpen(doubts);
  } else if (matching.length === 0) {
    if (branches.some(({ silent }) => silent)) outcome.leaveOpen([nativeDoubt(scope, keyword)]);
    else explainNoMatch(keyword, branches, value, outcome);
  }
  for (const branch of matching) outcome.include(branch);
}

function applyNot(scope: Scope, schema: unknown, value: unknown, outcome: Outcome): void {
  const inner = scope.attempt(schema, value);
  outcome.silent &&= inner.silent;
  if (matches(inner)) outcome.fail('The value must not match the schema under `not`.');
  for (const note of doubtsOf([inner])) outcome.add(note);
}

function applyCondition(scope: Scope, schema: JsonObject, value: unknown, outcome: Outcome): void {
  const tracked = outcome.evaluated !== undefined;
  const condition = scope.attempt(schema.if, value, tracked);
  const follow = (keyword: 'then' | 'else'): Outcome => scope.attempt(schema[keyword], value, tracked);
  outcome.silent &&= condition.silent;
  if (condition.verdict === 'invalid') return outcome.include(follow('else'));
  if (matches(condition)) {
    outcome.includeEvaluated(condition);
    return outcome.include(follow('then'));
  }
  // The condition is open, so only what holds either way is certain.
  const [then, otherwise] = [follow('then'), follow('else')];
  const doubts = condition.silent ? [nativeDoubt(scope, 'if')] : doubtsOf([condition]);
  outcome.unsure ??= doubts;
  outcome.silent &&= then.silent && otherwise.silent;
  if (then.verdict === 'invalid' && otherwise.verdict === 'invalid') {
    outcome.fail('The value matches neither `then` nor `else`.');
  } else if (then.verdict !== 'valid' || otherwise.verdict !== 'valid') {
    outcome.leaveOpen([...doubts, ...doubtsOf([then, otherwise])]);
  }
}

/** The keywords whose subschemas a value need not match, in three-valued logic. */
export function applyChoices(scope: Scope, schema: JsonObject, value: unknown, outcome: Outcome): void {
  if (isList(schema.anyOf)) applyBranches(scope, 'anyOf', schema.anyOf, value, outcome);
  if (isList(schema.oneOf)) applyBranches(scope, 'oneOf', schema.oneOf, value, outcome);
  if (isSchema(schema.not)) applyNot(scope, schema.not, value, outcome);
  if (isSchema(schema.if)) applyCondition(scope, schema, value, outcome);
}

export function isSchema(value: unknown): boolean {
  return isObject(value) || typeof value === 'boolean';
}
