import type { Problem } from '../../engines/issues/issue.js';
import { below, Checked, closest, NONE, type Issues } from '../../engines/issues/nested.js';
import { listOf } from '../../engines/issues/phrases.js';
import { lengthOf } from '../../engines/table/checks.js';
import { Unchecked, type Datatype } from '../../engines/table/values.js';
import { canonical, isNumeric } from '../../util/json-values.js';
import { childOf, isList, isObject, kindOf, type JsonObject } from '../../util/json.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import type { Bounds, Dialect, Limit, Mapping, Pattern, Rule } from './model.js';
import { TYPES } from './scalars.js';

const COMPARISONS = {
  min: ['at least', (value: Limit, limit: Limit) => value >= limit],
  'min-ex': ['more than', (value: Limit, limit: Limit) => value > limit],
  max: ['at most', (value: Limit, limit: Limit) => value <= limit],
  'max-ex': ['less than', (value: Limit, limit: Limit) => value < limit],
} as const;

function error(statement: Problem, ...path: string[]): Issues {
  return [{ kind: 'error', path, ...statement }];
}

function wrongValue(expected: string): Issues {
  return error({ code: 'wrong-value', expected });
}

function unsupported(message: string, subject?: string): Issues {
  return [{ kind: 'not-checked', code: 'unsupported', subject, message, path: [] }];
}

function unapplied({ source }: Pattern): Issues {
  return unsupported(`The pattern ${quote(source)} uses syntax that JavaScript lacks.`, source);
}

function sizeOf(value: unknown): number {
  if (isList(value)) return value.length;
  return isObject(value) ? Object.keys(value).length : lengthOf(String(value));
}

/** `range` bounds a number's value, and the size of all else. The original dialect also orders strings and dates. */
function checkBounds(bounds: Bounds = [], value: unknown, byValue: (limit: Limit) => boolean): Issues {
  return bounds.flatMap(([name, limit]) => {
    const [words, holds] = COMPARISONS[name];
    const measured = byValue(limit) ? (value as Limit) : sizeOf(value);
    if (holds(measured, limit)) return NONE;
    return wrongValue(`a ${byValue(limit) ? 'value' : 'length'} of ${words} ${limit}`);
  });
}

function checkFormats(formats: readonly Datatype[], value: unknown): Issues {
  const readings = formats.map((format) => (typeof value === 'string' ? format.read(value) : undefined));
  if (readings.some((reading) => reading !== undefined && !(reading instanceof Unchecked))) return NONE;
  const unchecked = readings.find((reading) => reading instanceof Unchecked);
  if (unchecked) return [{ ...unchecked, path: [] }];
  return wrongValue(listOf(formats.map((format) => format.expected)));
}

function checkEnum({ values }: Rule, value: unknown): Issues {
  if (!values || values.includes(value)) return NONE;
  const expected = listOf(values.map((each) => quote(canonical(each)))) || undefined;
  const subject = typeof value === 'string' ? value : undefined;
  const words = values.filter((each) => typeof each === 'string');
  const suggestion = subject === undefined ? undefined : nearest(subject, words);
  return error({ code: 'wrong-value', expected, subject, suggestion });
}

function checkPattern({ pattern }: Rule, value: unknown): Issues {
  if (!pattern || typeof value === 'object') return NONE;
  if (!pattern.regExp) return unapplied(pattern);
  if (pattern.regExp.test(`${value as Limit}`)) return NONE;
  return wrongValue(`a match for the pattern ${quote(pattern.source)}`);
}

/** The rule at the end of its includes. */
function resolved(rule: Rule): Rule {
  return rule.included ? resolved(rule.included) : rule;
}

/** Whether a rule, or one that it includes, has some property. */
function anyInChain(rule: Rule, has: (rule: Rule) => boolean): boolean {
  return has(rule) || (rule.included !== undefined && anyInChain(rule.included, has));
}

const isRequired = (rule: Rule): boolean => anyInChain(rule, ({ required }) => required === true);
const isUnique = (rule: Rule): boolean => anyInChain(rule, ({ unique }) => unique === true);

function refusesNull(rule: Rule): boolean {
  if (anyInChain(rule, ({ nullable }) => nullable === false)) return true;
  return isRequired(rule) && resolved(rule).type !== 'none';
}

/** `unique` applies to a sequence's items, or to one key of the mappings in it. Nulls don't count. */
function checkUnique(rule: Rule, items: unknown[]): Issues {
  const repeats = (pick: (item: unknown) => unknown, ...path: string[]): Issues => {
    const seen = new Map<string, number>();
    return below(items.entries(), (item, index) => {
      const value = pick(item) ?? null;
      if (value === null) return NONE;
      const earlier = seen.get(canonical(value));
      if (earlier === undefined) {
        seen.set(canonical(value), index);
        return NONE;
      }
      const message = `The value must be unique, but item ${earlier} has it too.`;
      return error({ code: 'duplicate', message }, ...path);
    });
  };
  const keys = [...(resolved(rule).mapping?.named ?? [])].filter(([, each]) => isUnique(each));
  return [
    ...(isUnique(rule) ? repeats((item) => item) : NONE),
    ...keys.flatMap(([key]) => repeats((item) => (isObject(item) ? childOf(item, key) : undefined), key)),
  ];
}

function checkRequiredKeys({ named, patterns }: Mapping, object: JsonObject): Issues {
  const missing: Problem[] = [];
  for (const [subject, rule] of named) {
    if (!isRequired(rule) || childOf(object, subject) !== undefined) continue;
    missing.push({ code: 'missing', subject, message: `The required key ${quote(subject)} is missing.` });
  }
  for (const [{ regExp, source }, rule] of patterns) {
    if (!isRequired(rule) || !regExp || Object.keys(object).some((key) => regExp.test(key))) continue;
    missing.push({ code: 'missing', message: `A key that matches ${quote(source)} is required.` });
  }
  return missing.flatMap((statement) => error(statement));
}

export class Validator {
  readonly #tried = new Checked<Rule>();

  constructor(private readonly dialect: Dialect) {}

  check(written: Rule, value: unknown): Issues {
    if (value === null) {
      return refusesNull(written) ? error({ code: 'wrong-kind', expected: 'a value', found: 'null' }) : NONE;
    }
    const rule = resolved(written);
    const ofType = this.#type(rule, value);
    if (ofType[0]?.kind === 'error') return ofType;
    const isQuantity = isNumeric(value) || rule.type === 'number' || rule.type === 'float';
    const ofEnum = checkEnum(rule, value);
    return [
      ...ofType,
      ...(ofEnum.length > 0 ? ofEnum : checkPattern(rule, value)),
      ...checkBounds(rule.range, value, (limit) => isQuantity || typeof limit === 'string'),
      ...checkBounds(rule.length, value, () => false),
      ...(rule.mapping ? this.#mapping(rule.mapping, value as JsonObject) : NONE),
      ...(rule.sequence ? this.#sequence(rule.sequence, rule.matching, value as unknown[]) : NONE),
      ...(rule.code ? unsupported(`${quote(rule.code)} is code, which is never run.`, rule.code) : NONE),
    ];
  }

  #try(rule: Rule, value: unknown): Issues {
    return this.#tried.get(rule, value, () => this.check(rule, value));
  }

  #type({ type, formats }: Rule, value: unknown): Issues {
    if (type === 'date' && formats) return checkFormats(formats, value);
    const { noun, test, takes } = TYPES[type]!;
    const fits = test(value, this.dialect);
    if (fits === undefined) {
      return unsupported('A date that is not in the form of ISO 8601 needs a `format` to be checked.');
    }
    if (fits) return NONE;
    return takes?.(value) ? wrongValue(noun) : error({ code: 'wrong-kind', expected: noun, found: kindOf(value) });
  }

  /** pykwalify's `matching`: each item fits `any` of the rules or `all` of them, and `*` checks nothing. */
  #sequence(rules: Rule[], matching: string | undefined, items: unknown[]): Issues {
    if (matching === '*') return NONE;
    const only = rules.length === 1 ? rules[0] : undefined;
    const checkItem = (item: unknown): Issues => {
      if (only) return this.check(only, item);
      const apply = (rule: Rule): Issues => this.#try(rule, item);
      return matching === 'all' ? rules.flatMap(apply) : (closest(rules, apply) ?? NONE);
    };
    return [...below(items.entries(), checkItem), ...rules.flatMap((rule) => checkUnique(rule, items))];
  }

  #mapping(mapping: Mapping, object: JsonObject): Issues {
    const ofMembers = below(Object.entries(object), (value, key) => this.#member(mapping, key, value));
    return [...checkRequiredKeys(mapping, object), ...ofMembers];
  }

  /** A key's own rule comes first, then pykwalify's `regex;` rules, then the original's `=`. */
  #member({ named, patterns, rest, allowsOthers, needsAllPatterns }: Mapping, key: string, value: unknown): Issues {
    const own = named.get(key);
    if (own) return this.check(own, value);
    const unknown = patterns.find(([{ regExp }]) => !regExp);
    if (unknown) return unapplied(unknown[0]);
    const matched = patterns.filter(([{ regExp }]) => regExp?.test(key));
    const unmet = needsAllPatterns ? patterns.find((entry) => !matched.includes(entry)) : undefined;
    if (matched.length > 0 && unmet) {
      return error({ code: 'unexpected', subject: key, message: `The key must also match ${quote(unmet[0].source)}.` });
    }
    if (matched.length > 0) return matched.flatMap(([, rule]) => this.#try(rule, value));
    if (rest) return this.check(rest, value);
    if (allowsOthers) return NONE;
    const message = `The key ${quote(key)} is not allowed.`;
    return error({ code: 'unexpected', subject: key, suggestion: nearest(key, named.keys()), message });
  }
}
