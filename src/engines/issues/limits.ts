import { MAX_DEPTH } from '../../load/limits.js';
import { isList, kindOf, type JsonObject } from '../../util/json.js';
import { checkDeadline } from '../../util/time-bound.js';
import type { Selection } from '../contract/language.js';
import type { Issue, Statement } from './issue.js';

/** Enough to act on. It bounds the work on a payload that is wrong throughout. */
export const MAX_ISSUES = 100;

/** Ends a list of issues that was cut short. `amount` is how many were left out, if that is known. */
export function leftOut(amount?: number): Issue {
  const rest = amount === undefined ? 'There may be more' : `${amount} more ${amount === 1 ? 'was' : 'were'} left out`;
  return { kind: 'warning', code: 'truncated', message: `The report stops after ${MAX_ISSUES} issues. ${rest}.` };
}

/** The value is of another kind than `what`. Only its kind is named, since a payload may hold secrets. */
export function wrongKind(what: string, value: unknown): Statement & { code: 'wrong-kind' } {
  return { code: 'wrong-kind', expected: what, found: kindOf(value) };
}

export function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (levels === 0) return true;
  // A caller's data may share its parts, and so be far larger than the memory it takes.
  checkDeadline();
  if (isList(value)) {
    for (const item of value) if (isDeeperThan(levels - 1, item)) return true;
    return false;
  }
  for (const name in value) {
    const member = (value as JsonObject)[name];
    if (typeof member === 'object' && isDeeperThan(levels - 1, member)) return true;
  }
  return false;
}

/** Keeps data that is nested past the limit away from a recursive check. */
export function withinDepth(validate: Selection['validate']): Selection['validate'] {
  const message = `The payload is nested deeper than the limit of ${MAX_DEPTH} levels.`;
  return (payload, ...rest): Issue[] => {
    if (isDeeperThan(MAX_DEPTH, payload)) return [{ kind: 'not-checked', code: 'limit', message }];
    return validate(payload, ...rest);
  };
}

export function errorsFirst(issues: Iterable<Issue>): Issue[] {
  return [...issues].sort((a, b) => Number(b.kind === 'error') - Number(a.kind === 'error'));
}
