import type { Key, KeyCounts, Row } from './model.js';
import { identityOf } from './values.js';

/** What two rows share exactly when their keys are equal. Undefined when the row has no key to compare. */
export function keyOf(row: Row, { columns, nullsEqual, partsOf }: Key): unknown {
  const given = partsOf?.(row);
  const size = (given ?? columns).length;
  const parts: unknown[] = [];
  for (let at = 0; at < size; at++) {
    const value = given ? given[at] : row[columns[at]!];
    if (value === undefined || (value === null && !nullsEqual)) return undefined;
    parts.push(value === null ? null : identityOf(value));
  }
  return size === 1 ? parts[0] : JSON.stringify(parts);
}

export function countKey(counts: KeyCounts, row: Row, columns: readonly number[]): void {
  const key = keyOf(row, { columns });
  if (key !== undefined) counts.set(key, (counts.get(key) ?? 0) + 1);
}
