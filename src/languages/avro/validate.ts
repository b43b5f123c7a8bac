import { childOf, isObject, kindOf, type JsonObject } from '../../util/json.js';
import { nearest } from '../../util/suggest.js';
import { checkDeadline } from '../../util/time-bound.js';
import { count, quote } from '../../util/words.js';
import { below, Checked, closest, fault, NONE, reported, type Issues } from '../../engines/issues/nested.js';
import { wrongKind } from '../../engines/issues/limits.js';
import { noneOf } from '../../engines/json-schema/messages.js';
import type { Issue } from '../../engines/issues/issue.js';
import { INT32, INT64, isInRange } from '../../engines/values/integers.js';
import { nameOf, shortName, type AvroType, type RecordType } from './model.js';

/** A field's default never wraps a union, and Avro's own parser reads it more loosely than a payload. */
type Mode = 'payload' | 'default';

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

function isInt(value: unknown): boolean {
  return Number.isInteger(value) && isInRange(value as number, INT32);
}

function isLong(value: number | bigint): boolean {
  if (typeof value === 'bigint') return isInRange(value, INT64);
  // A caller that parsed the JSON itself has rounded the largest long up to 2^63.
  return Number.isInteger(value) && Math.abs(value) <= 2 ** 63;
}

/** Avro 1.12, "JSON Encoding". */
class Walk {
  readonly #tried = new Checked<AvroType>();

  constructor(private readonly mode: Mode) {}

  check(type: AvroType, value: unknown): Issues {
    checkDeadline();
    if (type.kind === 'union') return this.#union(type.branches, value);
    if (!this.#hasKind(type, value)) {
      return fault(wrongKind(`${JSON_KINDS.get(type.kind)} for ${quote(nameOf(type))}`, value));
    }
    const issues = this.#content(type, value);
    const constraint = 'constraint' in type ? type.constraint : undefined;
    // Avro's parsers hold a default to the underlying type only.
    if (!constraint || issues.length > 0 || this.mode === 'default') return issues;
    if (constraint.accepts(value as number | bigint | string)) return NONE;
    return [{ kind: constraint.severity, code: 'wrong-value', expected: constraint.expected, path: [] }];
  }

  /** The value is of the right kind. */
  #content(type: AvroType, value: unknown): Issues {
    switch (type.kind) {
      case 'int':
        return isInt(value) ? NONE : fault(`Expected an integer from ${INT32.min} to ${INT32.max} (int).`);
      case 'long':
        return isLong(value as number | bigint) ? NONE : fault('Expected an integer that fits 64 bits (long).');
      case 'bytes':
      case 'fixed':
        return this.mode === 'default' ? NONE : this.#bytes(value as string, 'size' in type ? type.size : undefined);
      case 'enum':
        return type.known.has(value as string) ? NONE : fault(noneOf(type.symbols, value));
      case 'array':
        return this.#members(type.content, (value as unknown[]).entries());
      case 'map':
        return this.#members(type.content, Object.entries(value as JsonObject));
      case 'record':
        return this.#record(type, value as JsonObject);
      default:
        // Null, booleans, floating-point numbers and strings take any value of their kind.
        return NONE;
    }
  }

  #hasKind({ kind }: AvroType, value: unknown): boolean {
    if (typeof value === 'string' && (kind === 'float' || kind === 'double')) {
      return NON_FINITE.test(value) || (this.mode === 'default' && Number.isFinite(parseFloat(value)));
    }
    return JSON_KINDS.get(kind) === kindOf(value);
  }

  #bytes(text: string, size: number | undefined): Issues {
    if (/[\u0100-\uffff]/.test(text))
      return fault('Expected bytes: a string of characters up to U+00FF, one for each.');
    if (size === undefined || text.length === size) return NONE;
    return fault(`Expected ${count(size, 'byte')}, one for each character, but found ${text.length}.`);
  }

  #members(type: AvroType, members: Iterable<[string | number, unknown]>): Issues {
    return below(members, (member) => this.check(type, member));
  }

  #record({ name, fields }: RecordType, object: JsonObject): Issues {
    const missing: Issue[] = [];
    for (const [key, { hasDefault }] of fields) {
      if (hasDefault || childOf(object, key) !== undefined) continue;
      const message = `The field ${quote(key)} of ${quote(name)} is missing, and has no default.`;
      missing.push(...fault({ code: 'missing', subject: key, message }));
    }
    const given = below(Object.entries(object), (value, key) => {
      const field = fields.get(key);
      if (value === undefined || (!field && this.mode === 'default')) return NONE;
      if (field) return this.check(field.type, value);
      const message = `No field ${quote(key)} in ${quote(name)}.`;
      return fault({ code: 'unexpected', subject: key, suggestion: nearest(key, fields.keys()), message });
    });
    return missing.length > 0 ? [...missing, ...given] : given;
  }

  #try(type: AvroType, value: unknown): Issues {
    return this.#tried.get(type, value, () => this.check(type, value));
  }

  /** The value read as `{"branch": content}`; undefined when it is not of that form. */
  #wrapped(branches: readonly AvroType[], value: unknown): Issues | undefined {
    const entries = isObject(value) && this.mode === 'payload' ? Object.entries(value) : [];
    if (entries.length !== 1) return undefined;
    const key = entries[0]?.[0];
    const branch =
      branches.find((each) => nameOf(each) === key) ?? branches.find((each) => shortName(nameOf(each)) === key);
    return branch && below(entries, (content) => this.#try(branch, content));
  }

  #union(branches: readonly AvroType[], value: unknown): Issues {
    const plain = branches.filter((branch) => this.#hasKind(branch, value));
    return (
      closest(plain, (branch) => this.#try(branch, value), this.#wrapped(branches, value)) ??
      fault(wrongKind(branches.map((branch) => quote(nameOf(branch))).join(' or '), value))
    );
  }
}

/** Checks JSON data by Avro's JSON encoding, in which each union may also be written without its wrapper. */
export function validateAvro(type: AvroType, value: unknown, mode: Mode = 'payload'): Issue[] {
  return reported(new Walk(mode).check(type, value));
}
