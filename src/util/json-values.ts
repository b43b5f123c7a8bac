import { isList, isObject, type JsonObject, type JsonPath } from './json.js';
import { checkDeadline } from './time-bound.js';

/** Text that is the same for two values exactly when JSON Schema calls them equal, big numbers aside. */
export function canonical(value: unknown): string {
  checkDeadline();
  if (isList(value)) return `[${value.map(canonical).join()}]`;
  if (!isObject(value)) return typeof value === 'string' ? JSON.stringify(value) : String(value);
  const keys = Object.keys(value).sort();
  return `{${keys.map((key) => `${JSON.stringify(key)}:${canonical(value[key])}`).join()}}`;
}

export function isNumeric(value: unknown): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint';
}

/** Past 2^53, where a number no longer holds every integer. */
export function isBig(value: unknown): value is number {
  return typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER && Number.isFinite(value);
}

function holds(value: unknown, test: (leaf: unknown) => boolean): boolean {
  if (typeof value !== 'object' || value === null) return test(value);
  checkDeadline();
  if (isList(value)) return value.some((item) => holds(item, test));
  for (const name in value) if (holds((value as JsonObject)[name], test)) return true;
  return false;
}

/** Whether it is, or holds, an integer whose last digits parsing may have changed. Past 10^21, a number is a float. */
export function mayBeRounded(value: unknown): boolean {
  return holds(value, (leaf) => isBig(leaf) && Math.abs(leaf) < 1e21);
}

function mapLeaves(value: unknown, change: (leaf: unknown, path: JsonPath) => unknown, path: JsonPath = []): unknown {
  checkDeadline();
  if (isList(value)) return value.map((item, index) => mapLeaves(item, change, [...path, index]));
  if (!isObject(value)) return change(value, path);
  return Object.fromEntries(
    Object.entries(value).map(([key, member]) => [key, mapLeaves(member, change, [...path, key])]),
  );
}

/** With each integer past 2^53 as a bigint, given how the number at a path is written. */
export function withExactIntegers(value: unknown, writtenAt: (path: JsonPath) => string): unknown {
  if (!holds(value, isBig)) return value;
  return mapLeaves(value, (leaf, path) => {
    const text = isBig(leaf) ? writtenAt(path) : '';
    const [, whole, fraction = '', exponent = 0] =
      /^([-+]?\d+)(?:\.(\d*[1-9])?0*)?(?:e\+?(\d{1,3}))?$/i.exec(text) ?? [];
    const zeros = Number(exponent) - fraction.length;
    return whole !== undefined && zeros >= 0 && Number(text) === leaf
      ? BigInt(whole + fraction + '0'.repeat(zeros))
      : leaf;
  });
}

export function withoutBigints(value: unknown): unknown {
  const isBigint = (leaf: unknown): boolean => typeof leaf === 'bigint';
  return holds(value, isBigint) ? mapLeaves(value, (leaf) => (isBigint(leaf) ? Number(leaf) : leaf)) : value;
}
