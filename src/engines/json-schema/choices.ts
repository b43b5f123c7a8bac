// The keywords whose subschemas a value need not match, in three-valued logic.
import { errorsOfMeantBranch } from './meant-branch.js';
import { doubt, error, Outcome, type Note } from './outcome.js';
import { listedIn, steps, type Schema, type Scope, type Step } from './schema.js';

function keywordDoubt({ opaque }: Scope, keyword: string): Note {
  return doubt(`\`${keyword}\` depends on native keywords, which say nothing about ${opaque}.`);
}

function doubtsOf(outcomes: readonly Outcome[]): Note[] {
  return outcomes.filter(({ verdict }) => verdict === 'not-checked').flatMap((each) => each.notesOf('not-checked'));
}

function matches({ verdict, silent }: Outcome): boolean {
  return verdict === 'valid' && !silent;
}

function union(schema: Schema, keyword: 'anyOf' | 'oneOf'): Step | undefined {
  const written = listedIn(schema, keyword);
  if (written.length === 0) return undefined;
  return (value, outcome, scope) => {
    const tracked = outcome.evaluated !== undefined;
    const branches: Outcome[] = [];
    for (const each of written) {
      // The branch that makes a schema nullable offers nothing to a body that is there.
      if (scope.opaque !== undefined && each.keyword('type') === 'null') continue;
      const branch = scope.attempt(each, value, tracked);
      if (keyword === 'anyOf' && !tracked && !branch.silent && branch.notes.length === 0)
        return outcome.include(branch);
      branches.push(branch);
    }
    if (branches.every(({ silent }) => silent)) return;
    const matching = branches.filter(matches);
    const doubts = doubtsOf(branches);
    if (keyword === 'oneOf' && matching.length > 1) {
      const [first, second] = matching.map((branch) => branches.indexOf(branch) + 1);
      outcome.add(error(`The value matches branches ${first} and ${second} of \`oneOf\`, but may match only one.`));
    } else if (doubts.length > 0) {
      if (keyword === 'anyOf' && matching.length > 0) outcome.unsure ??= doubts;
      else outcome.leaveOpen(doubts);
    } else if (matching.length === 0 && branches.some(({ silent }) => silent)) {
      outcome.leaveOpen([keywordDoubt(scope, keyword)]);
    } else if (matching.length === 0) {
      for (const note of errorsOfMeantBranch(
        keyword,
        branches.map((branch) => branch.notesOf('error')),
        value,
      ))
        outcome.add(note);
      // The value is invalid anyway, and its members should not be reported a second time.
      for (const branch of branches) outcome.includeEvaluated(branch);
    }
    const quietest = matching.find(({ notes }) => notes.length === 0) ?? matching[0];
    for (const branch of matching) outcome[branch === quietest ? 'include' : 'includeEvaluated'](branch);
  };
}

function negation(inner: Schema): Step {
  return (value, outcome, scope) => {
    const result = scope.attempt(inner, value);
    outcome.silent &&= result.silent;
    if (matches(result)) outcome.add(error('The value matches the schema under `not`.'));
    for (const note of doubtsOf([result])) outcome.add(note);
  };
}

function condition(test: Schema, ...sides: (Schema | undefined)[]): Step {
  return (value, outcome, scope) => {
    const tracked = outcome.evaluated !== undefined;
    const result = scope.attempt(test, value, tracked);
    const follow = (side?: Schema): Outcome => (side ? scope.attempt(side, value, tracked) : new Outcome(false, true));
    outcome.silent &&= result.silent;
    if (result.verdict === 'invalid') return outcome.include(follow(sides[1]));
    if (matches(result)) {
      outcome.includeEvaluated(result);
      return outcome.include(follow(sides[0]));
    }
    // The condition is open, so only what holds either way is certain.
    const both = sides.map(follow);
    const doubts = result.silent ? [keywordDoubt(scope, 'if')] : doubtsOf([result]);
    outcome.unsure ??= doubts;
    outcome.silent &&= both.every(({ silent }) => silent);
    if (both.every(({ verdict }) => verdict === 'invalid'))
      outcome.add(error('The value matches neither `then` nor `else`.'));
    else if (both.some(({ verdict }) => verdict !== 'valid')) outcome.leaveOpen([...doubts, ...doubtsOf(both)]);
  };
}

export function choiceSteps(schema: Schema): Step[] {
  const [not, test] = [schema.child('not'), schema.child('if')];
  return steps(
    union(schema, 'anyOf'),
    union(schema, 'oneOf'),
    not && negation(not),
    test && condition(test, schema.child('then'), schema.child('else')),
  );
}
