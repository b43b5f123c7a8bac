import { MAX_DEPTH } from '../../load/limits.js';
import { kindOf } from '../../util/json.js';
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
  return levels === 0 || Object.values(value).some((child) => isDeeperThan(levels - 1, child));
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
