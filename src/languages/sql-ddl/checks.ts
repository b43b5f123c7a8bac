import type { Issue } from '../../engines/issues/issue.js';
import type { Row } from '../../engines/table/model.js';
import { Unchecked } from '../../engines/table/values.js';
import { quote } from '../../util/words.js';
import { readExpression, type Scope } from './conditions.js';
import type { Cursor } from './cursor.js';
import type { ScriptRemark } from './errors.js';
import type { Constraint } from './model.js';
import { isNumeric, Unsupported, type Operand } from './operations.js';

export type RowCheck = (row: Row) => Issue | undefined;

export function readCondition(condition: Cursor, scope: Scope): Operand | Unsupported {
  const test = readExpression(condition, scope);
  const isValue = !(test instanceof Unsupported) && test.type !== undefined && !isNumeric(test);
  return isValue ? new Unsupported('a value in place of a condition') : test;
}

export function unsupportedIn(what: string, line: number, cause: Unsupported): Unchecked {
  return new Unchecked(`The ${what} on line ${line} of the script has ${cause.what}, which is not supported.`);
}

/** ISO/IEC 9075-2: a check fails only when its condition is false, and not when it is unknown. */
export function checkOf({ name, line }: Constraint, condition: Cursor, scope: Scope): RowCheck {
  const label = name === undefined ? 'check' : `check ${quote(name)}`;
  const test = readCondition(condition, scope);
  if (test instanceof Unsupported) {
    const unchecked = unsupportedIn(label, line, test);
    return () => unchecked;
  }
  const message = `The ${label} on line ${line} of the script fails.`;
  const failure: Issue = { kind: 'error', code: 'assertion', subject: name, message };
  return (row) => (test.of(row) === 0 ? failure : undefined);
}

/** Keeps rows from passing as valid when a rule for them may have been lost. */
export function checksForUnread([first]: readonly ScriptRemark[]): (() => Issue)[] {
  if (!first) return [];
  const message = `Line ${first.line} of the script could not be applied, and may hold a rule for this.`;
  const unchecked = new Unchecked(message, first.subject, first.code);
  return [() => unchecked];
}
