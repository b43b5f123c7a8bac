import { canonical } from '../../util/json-values.js';
import { isList, type JsonObject } from '../../util/json.js';
import { count } from '../../util/words.js';
import { isSchema } from './choices.js';
import { mayBeRounded, ROUNDED } from './numbers.js';
import { below, type Note, type Outcome } from './outcome.js';
import type { Scope } from './scope.js';
import { checkSize } from './values.js';

function checkUnique(list: readonly unknown[], outcome: Outcome): void {
  const firstAt = new Map<string, number>();
  for (const [index, item] of list.entries()) {
    const text = canonical(item);
    const first = firstAt.get(text);
    if (first === undefined) firstAt.set(text, index);
    else if (mayBeRounded(item)) outcome.add(below(index, ROUNDED));
    else outcome.fail(`Items must be unique, but this one repeats the one at index ${first}.`, { path: [index] });
  }
}

function applyContains(scope: Scope, schema: JsonObject, list: readonly unknown[], outcome: Outcome): void {
  const least = typeof schema.minContains === 'number' ? schema.minContains : 1;
  const most = typeof schema.maxContains === 'number' ? schema.maxContains : Infinity;
  const doubts: Note[] = [];
  let [certain, possible] = [0, 0];
  for (const [index, item] of list.entries()) {
    const result = scope.attempt(schema.contains, item);
    if (result.verdict === 'invalid') continue;
    possible++;
    if (result.verdict === 'valid') {
      certain++;
      outcome.includeMember(index, result.notes);
    } else doubts.push(...result.notesOf('not-checked').map((note) => below(index, note)));
  }
  if (doubts.length > 0) outcome.unsure ??= doubts;
  if (possible < least) outcome.fail(`At least ${count(least, 'item')} must match \`contains\`.`);
  else if (certain > most) outcome.fail(`At most ${count(most, 'item')} may match \`contains\`.`);
  else if (certain < least || possible > most) outcome.leaveOpen(doubts);
}

export function applyToList(scope: Scope, schema: JsonObject, list: readonly unknown[], outcome: Outcome): void {
  checkSize(list.length, schema.minItems, schema.maxItems, 'item', outcome);
  if (schema.uniqueItems === true) checkUnique(list, outcome);
  const [written, rest] = isList(schema.items)
    ? [schema.items, schema.additionalItems]
    : [schema.prefixItems, schema.items];
  const prefix = isList(written) ? written : [];
  const end = isSchema(rest) ? list.length : Math.min(prefix.length, list.length);
  for (let index = 0; index < end; index++) {
    outcome.includeMember(index, scope.apply(index < prefix.length ? prefix[index] : rest, list[index]).notes);
  }
  if (isSchema(schema.contains)) applyContains(scope, schema, list, outcome);
}
