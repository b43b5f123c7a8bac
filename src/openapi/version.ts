import type { Dialect } from '../payload/schema-graph.js';
import { isObject } from '../util/json.js';

/** Undefined when the data is no OpenAPI description. A version typed as a number counts. */
export function dialectOf(data: unknown): Dialect | undefined {
  if (!isObject(data)) return undefined;
  const version = (value: unknown): string =>
    typeof value === 'string' || typeof value === 'number' ? `${value}` : '';
  if (/^3(\.0(\D|$)|$)/.test(version(data.openapi))) return '3.0';
  if (/^3\.\d/.test(version(data.openapi))) return '3.1';
  return /^2(\.0|$)/.test(version(data.swagger)) ? '2.0' : undefined;
}
