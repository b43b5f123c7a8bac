import { isList } from '../../util/json.js';
import type { JsonType } from '../language.js';

export function typeOf(value: unknown): JsonType {
  if (value === null) return 'null';
  if (isList(value)) return 'array';
  return Number.isInteger(value) ? 'integer' : (typeof value as JsonType);
}
