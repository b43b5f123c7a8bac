import { canonical, isNumeric, mayBeRounded, withoutBigints } from '../../util/json-values.js';
import { isList } from '../../util/json.js';
import { memo } from '../../util/memo.js';
import { count } from '../../util/words.js';
import { ROUNDED } from './numbers.js';
import { below, error, type SchemaIssue } from './outcome.js';
import { listedIn, steps, type Schema, type Step } from './schema.js';
import { sizeStep } from './values.js';

type List = readonly unknown[];

/** Validation 2020-12, section 6.4.3. */
const unique: Step<List> = (list, outcome) => {
  const firstAt = new Map<string, number>();
  // One number that may have lost digits makes all of them compare without their last ones.
  const rounded = mayBeRounded(list);
  for (const [index, item] of list.entries()) {
    const first = memo(firstAt, canonical(rounded ? withoutBigints(item) : item), () => index);
    if (first === index) continue;
    const isSure = !rounded || (!mayBeRounded(item) && canonical(item) === canonical(list[first]));
    const repetition = error('duplicate', `Items must be unique, but this repeats item ${first}.`);
    outcome.add(below(index, isSure ? repetition : ROUNDED));
  }
};

/** Core 2020-12, section 10.3.1.3, and Validation, sections 6.4.4 and 6.4.5. */
function contains(schema: Schema, wanted: Schema): Step<List> {
  const minimum = schema.keyword('minContains');
  const maximum = schema.keyword('maxContains');
  const least = isNumeric(minimum) ? Number(minimum) : 1;
  const most = isNumeric(maximum) ? Number(maximum) : Infinity;
  return (list, outcome, scope) => {
    const reasons: SchemaIssue[] = [];
    let certain = 0;
    let possible = 0;
    for (const [index, item] of list.entries()) {
      const result = scope.attempt(wanted, item);
      if (result.verdict === 'invalid') continue;
      possible++;
      if (result.verdict === 'valid') certain++;
      else reasons.push(...result.issuesOf('not-checked').map((issue) => below(index, issue)));
      if (result.verdict === 'valid' && schema.dialect.edition >= 2020) outcome.includeMember(index, result);
    }
    if (reasons.length > 0) outcome.unsure ??= reasons;
    const fail = (limit: string, found: number): void =>
      outcome.add(error('wrong-count', `Expected ${limit} to match \`contains\`, but found ${found}.`));
    if (possible < least) fail(`at least ${count(least, 'item')}`, possible);
    else if (certain > most) fail(`at most ${count(most, 'item')}`, certain);
    else if (certain < least || possible > most) outcome.leaveOpen(reasons);
  };
}

/** Core 2020-12, sections 10.3.1.1 and 10.3.1.2. Earlier drafts write these as `items` and `additionalItems`. */
function items(schema: Schema): Step<List> | undefined {
  const isTuple = isList(schema.keyword('items'));
  const first = listedIn(schema, isTuple ? 'items' : 'prefixItems');
  const rest = schema.child(isTuple ? 'additionalItems' : 'items');
  if (first.length === 0 && !rest) return undefined;
  const isClosed = rest?.value === false;
  return (list, outcome, scope) => {
    const end = rest && !isClosed ? list.length : Math.min(first.length, list.length);
    for (let index = 0; index < end; index++)
      outcome.includeMember(index, scope.apply(first[index] ?? rest!, list[index]));
    if (isClosed && list.length > end)
      outcome.add(error('wrong-count', `Expected at most ${count(end, 'item')}, but found ${list.length}.`));
  };
}

export function listSteps(schema: Schema): Step<List>[] {
  const wanted = schema.child('contains');
  return steps(
    sizeStep<List>(schema, 'Items', 'item', (list) => list.length),
    schema.keyword('uniqueItems') === true && unique,
    items(schema),
    wanted && contains(schema, wanted),
  );
}
