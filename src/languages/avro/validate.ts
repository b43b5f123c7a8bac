import type { Type, types } from 'avsc';
import { childOf, isList, isObject, kindOf, type JsonObject } from '../../util/json.js';
import { memo } from '../../util/memo.js';
import { didYouMean } from '../../util/suggest.js';
import { count, quote } from '../../util/words.js';
import { expected, MAX_ISSUES } from '../data/payload.js';
import { wrongValue } from '../evaluator/messages.js';
import type { Issue } from '../language.js';
import { escapeName, nameOf, shortName, unescapeNames } from './names.js';

/** The fields of each record that have a default, and so may be left out. */
export type Defaulted = ReadonlyMap<Type, ReadonlySet<string>>;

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
  ...['map', 'record', 'error'].map((type) => [type, 'an object'] as const),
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

/** avsc's own check takes one form of union for the whole schema, no 64-bit number, and bytes only as a Buffer. */
class Walk {
  /** Records in a union may overlap at every level, which would otherwise take exponential time. */
  readonly #tried = new Map<Type, Map<unknown, readonly Issue[]>>();

  constructor(
    private readonly defaulted: Defaulted,
    private readonly mode: Mode,
  ) {}

  check(type: Type, value: unknown): readonly Issue[] {
    if (type.typeName.startsWith('union')) return this.#union((type as types.WrappedUnionType).types, value);
    if (!this.#hasKind(type, value)) {
      return fault(expected(`${JSON_KINDS.get(type.typeName)} for ${quote(nameOf(type))}`, value));
    }
    switch (type.typeName) {
      case 'int':
        return type.isValid(value) ? NONE : fault('Expected an integer from -2147483648 to 2147483647 (int).');
      case 'long':
        // JSON parsing rounds the largest long up to 2^63.
        return Number.isInteger(value) && Math.abs(value as number) <= 2 ** 63
          ? NONE
          : fault('Expected an integer that fits 64 bits (long).');
      case 'bytes':
      case 'fixed':
        return this.mode === 'default' ? NONE : this.#bytes(value as string, (type as Partial<types.FixedType>).size);
      case 'enum':
        return this.#symbol(type as types.EnumType, value as string);
      case 'array':
        return this.#members((type as types.ArrayType).itemsType, (value as unknown[]).entries());
      case 'map':
        return this.#members((type as types.MapType).valuesType as Type, Object.entries(value as JsonObject));
      case 'record':
      case 'error':
        return this.#record(type as types.RecordType, value as JsonObject);
      default:
        return NONE;
    }
  }

  #hasKind({ typeName }: Type, value: unknown): boolean {
    if (typeof value === 'string' && (typeName === 'float' || typeName === 'double')) {
      return NON_FINITE.test(value) || (this.mode === 'default' && Number.isFinite(parseFloat(value)));
    }
    return JSON_KINDS.get(typeName) === kindOf(value);
  }

  #bytes(text: string, size: number | undefined): readonly Issue[] {
    if (/[\u0100-\uffff]/.test(text))
      return fault('Expected bytes: a string of characters up to U+00FF, one for each.');
    if (size === undefined || text.length === size) return NONE;
    return fault(`Expected ${count(size, 'byte')}, one for each character, but found ${text.length}.`);
  }

  #symbol(type: types.EnumType, value: string): readonly Issue[] {
    return type.isValid(escapeName(value)) ? NONE : fault(wrongValue(type.symbols.map(unescapeNames), value).message());
  }

  #members(type: Type, members: Iterable<[string | number, unknown]>): readonly Issue[] {
    const issues: Issue[] = [];
    for (const [key, member] of members) {
      if (issues.length >= MAX_ISSUES) break;
      addBelow(issues, key, this.check(type, member));
    }
    return issues;
  }

  #record(type: types.RecordType, object: JsonObject): readonly Issue[] {
    const issues: Issue[] = [];
    const names = new Set<string>();
    for (const field of type.fields) {
      if (issues.length >= MAX_ISSUES) return issues;
      const name = unescapeNames(field.name);
      const value = childOf(object, name);
      names.add(name);
      if (value !== undefined) addBelow(issues, name, this.check(field.type, value));
      else if (!this.defaulted.get(type)?.has(name)) {
        issues.push(...fault(`The field ${quote(name)} of ${quote(nameOf(type))} is missing, and has no default.`));
      }
    }
    for (const key of this.mode === 'payload' ? Object.keys(object) : []) {
      if (names.has(key) || object[key] === undefined || issues.length >= MAX_ISSUES) continue;
      issues.push(...fault(`No field ${quote(key)} in ${quote(nameOf(type))}.${didYouMean(key, names)}`, key));
    }
    return issues;
  }

  #try(type: Type, value: unknown): readonly Issue[] {
    if (!isObject(value) && !isList(value)) return this.check(type, value);
    const results = memo(this.#tried, type, () => new Map<unknown, readonly Issue[]>());
    return memo(results, value, () => this.check(type, value));
  }

  /** The value read as `{"branch": content}`; undefined when it is not of that form. */
  #wrapped(branches: readonly Type[], value: unknown): readonly Issue[] | undefined {
    const [key, another] = isObject(value) && this.mode === 'payload' ? Object.keys(value) : [];
    if (key === undefined || another !== undefined) return undefined;
    const branch =
      branches.find((each) => nameOf(each) === key) ?? branches.find((each) => shortName(nameOf(each)) === key);
    if (!branch) return undefined;
    const issues: Issue[] = [];
    addBelow(issues, key, this.#try(branch, childOf(value, key)));
    return issues;
  }

  #union(branches: readonly Type[], value: unknown): readonly Issue[] {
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
export function validateAvro(type: Type, value: unknown, defaulted: Defaulted, mode: Mode = 'payload'): Issue[] {
  return [...new Walk(defaulted, mode).check(type, value)];
}
