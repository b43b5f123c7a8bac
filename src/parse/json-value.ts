// The quick way to read a JSON payload. Most are sound, so nothing is spent on positions until one is asked for.
import { MAX_DEPTH } from '../load/limits.js';
import type { Range } from '../public/types.js';
import { attempt } from '../util/errors.js';
import { isBig } from '../util/json-values.js';
import { isList, type JsonObject, type JsonPath } from '../util/json.js';
import { JsonOutline } from './json-outline.js';
import { scanJson } from './json-scan.js';
import { demandRoomForJson } from './limits.js';
import { Locator } from './locator.js';

/** Whether it is nested no deeper than `levels`, and has no number whose last digits parsing may have changed. */
function isOrdinary(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return !isBig(value);
  if (levels === 0) return false;
  if (isList(value)) {
    for (const item of value) if (!isOrdinary(item, levels - 1)) return false;
    return true;
  }
  for (const name in value) {
    const member = (value as JsonObject)[name];
    if (typeof member !== 'string' && !isOrdinary(member, levels - 1)) return false;
  }
  return true;
}

export class JsonValue {
  #locator: Locator | undefined;

  private constructor(
    private readonly text: string,
    readonly data: unknown,
  ) {}

  /** Undefined where the text needs `parseJsonPayload`: for a syntax error, deep nesting or a huge integer. */
  static parse(text: string): JsonValue | undefined {
    const data = attempt((): unknown => {
      demandRoomForJson(text);
      return JSON.parse(text);
    });
    return data !== undefined && isOrdinary(data, MAX_DEPTH) ? new JsonValue(text, data) : undefined;
  }

  rangeOf(path: JsonPath): Range {
    const { text } = this;
    // A value that a duplicate key overrides may be nested past the limit.
    this.#locator ??= new Locator(text, new JsonOutline(text, scanJson(text, Infinity)!, 'payload'), 'payload');
    return this.#locator.rangeOf(path);
  }
}
