import { childOf, isList, isObject, kindOf, type JsonObject } from '../../util/json.js';
import { memo } from '../../util/memo.js';
import { didYouMean } from '../../util/suggest.js';
import { count, quote } from '../../util/words.js';
import { expected, leftOut, MAX_ISSUES } from '../data/payload.js';
import { wrongValue } from '../evaluator/messages.js';
import type { Issue } from '../language.js';
import { nameOf, shortName, type AvroType, type RecordType } from './model.js';

/** A field's default never wraps a union, and Avro's own parser reads it more loosely than a payload. */
type Mode = 'payload' | 'default';

const NONE: readonly Issue[] = [];
const NON_FINITE = /^(NaN|-?Infinity|-?INF)$/;

/** The kind of JSON value that each type is written as, in the words of `kindOf`. */
const JSON_KINDS = new Map([
  ['null', 'null'],
  ['boolean', 'a boolean'],
  ['array', 'a list'],
  ...['int', 'long', 'float', 'double'].map((type) => [type, 'a number'] as const),
  ...['string', 'bytes', 'fixed', 'enum'].map((type) => [type, 'a string'] as const),
  ...['map', 'record'].map((type) => [type, 'an object'] as const),
]);

function fault(message: string, ...path: string[]): readonly Issue[] {
  return [{ kind: 'error', message, path }];
}

function addBelow(issues: Issue[], key: string | number, found: readonly Issue[]): void {
  for (const issue of found.slice(0, MAX_ISSUES - issues.length))
    issues.push({ ...issue, path: [key, ...issue.path!] });
}

/** A fault deep down shows that what lies above it was right. */
function distanceOf(issues: readonly Issue[]): number {
  return issues.reduce((sum, { path }) => sum + 1 / (path!.length + 1), 0);
}

function isLong(value: number | bigint): boolean {
  if (typeof value === 'bigint') return BigInt.asIntN(64, value) === value;
  // A caller that parsed the JSON itself has rounded the largest long up to 2^63.
  return Number.isInteger(value) && Math.abs(value) <= 2 ** 63;
}

class Walk {
  /** Records in a union may overlap at every level, which would otherwise take exponential time. */
  readonly #tried = new Map<AvroType, Map<unknown, readonly Issue[]>>();

  constructor(private readonly mode: Mode) {}

  check(type: AvroType, value: unknown): readonly Issue[] {
    if (type.kind === 'union') return this.#union(type.branches, value);
    if (!this.#hasKind(type, value)) {
      return fault(expected(`${JSON_KINDS.get(type.kind)} for ${quote(nameOf(type))}`, value));
    }
    switch (type.kind) {
      case 'int':
        return typeof value === 'number' && (value | 0) === value
          ? NONE
          : fault('Expected an integer from -2147483648 to 2147483647 (int).');
      case 'long':
        return isLong(value as number | bigint) ? NONE : fault('Expected an integer that fits 64 bits (long).');
      case 'bytes':
      case 'fixed':
        return this.mode === 'default' ? NONE : this.#bytes(value as string, 'size' in type ? type.size : undefined);
      case 'enum':
        return type.known.has(value as string) ? NONE : fault(wrongValue(type.symbols, value).message());
      case 'array':
        return this.#members(type.content, (value as unknown[]).entries());
      case 'map':
        return this.#members(type.content, Object.entries(value as JsonObject));
      case 'record':
        return this.#record(type, value as JsonObject);
      default:
        return NONE;
    }
  }

  #hasKind({ kind }: AvroType, value: unknown): boolean {
    if (typeof value === 'string' && (kind === 'float' || kind === 'double')) {
      return NON_FINITE.test(value) || (this.mode === 'default' && Number.isFinite(parseFloat(value)));
    }
    return JSON_KINDS.get(kind) === kindOf(value);
  }

  #bytes(text: string, size: number | undefined): readonly Issue[] {
    if (/[\u0100-\uffff]/.test(text))
      return fault('Expected bytes: a string of characters up to U+00FF, one for each.');
    if (size === undefined || text.length === size) return NONE;
    return fault(`Expected ${count(size, 'byte')}, one for each character, but found ${text.length}.`);
  }

  #members(type: AvroType, members: Iterable<[string | number, unknown]>): readonly Issue[] {
    const issues: Issue[] = [];
    for (const [key, member] of members) {
      if (issues.length >= MAX_ISSUES) break;
      addBelow(issues, key, this.check(type, member));
    }
    return issues;
  }

  #record(type: RecordType, object: JsonObject): readonly Issue[] {
    const issues: Issue[] = [];
    for (const [name, field] of type.fields) {
      if (issues.length >= MAX_ISSUES) return issues;
      const value = childOf(object, name);
      if (value !== undefined) addBelow(issues, name, this.check(field.type, value));
      else if (!field.hasDefault) {
        issues.push(...fault(`The field ${quote(name)} of ${quote(nameOf(type))} is missing, and has no default.`));
      }
    }
    for (const key of this.mode === 'payload' ? Object.keys(object) : []) {
      if (type.fields.has(key) || object[key] === undefined || issues.length >= MAX_ISSUES) continue;
      issues.push(
        ...fault(`No field ${quote(key)} in ${quote(nameOf(type))}.${didYouMean(key, type.fields.keys())}`, key),
      );
    }
    return issues;
  }

  #try(type: AvroType, value: unknown): readonly Issue[] {
    if (!isObject(value) && !isList(value)) return this.check(type, value);
    const results = memo(this.#tried, type, () => new Map<unknown, readonly Issue[]>());
    return memo(results, value, () => this.check(type, value));
  }

  /** The value read as `{"branch": content}`; undefined when it is not of that form. */
  #wrapped(branches: readonly AvroType[], value: unknown): readonly Issue[] | undefined {
    const [key, another] = isObject(value) && this.mode === 'payload' ? Object.keys(value) : [];
    if (key === undefined || another !== undefined) return undefined;
    const branch =
      branches.find((each) => nameOf(each) === key) ?? branches.find((each) => shortName(nameOf(each)) === key);
    if (!branch) return undefined;
    const issues: Issue[] = [];
    addBelow(issues, key, this.#try(branch, childOf(value, key)));
    return issues;
  }

  #union(branches: readonly AvroType[], value: unknown): readonly Issue[] {
    let closest = this.#wrapped(branches, value);
    for (const branch of branches) {
      if (closest?.length === 0) break;
      if (!this.#hasKind(branch, value)) continue;
      const issues = this.#try(branch, value);
      if (!closest || distanceOf(issues) < distanceOf(closest)) closest = issues;
    }
    return closest ?? fault(expected(branches.map((branch) => quote(nameOf(branch))).join(' or '), value));
  }
}

/** Checks JSON data by Avro's JSON encoding, in which each union may also be written without its wrapper. */
export function validateAvro(type: AvroType, value: unknown, mode: Mode = 'payload'): Issue[] {
  const issues = new Walk(mode).check(type, value);
  return issues.length < MAX_ISSUES ? [...issues] : [...issues, leftOut()];
}
