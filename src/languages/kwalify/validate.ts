import { canonical, isNumeric } from '../../util/json-values.js';
import { childOf, isList, isObject, type JsonObject } from '../../util/json.js';
import { didYouMean } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { below, Checked, closest, fault, NONE, type Issues } from '../../engines/issues/nested.js';
import { expected } from '../../engines/issues/limits.js';
import { either, wrongValue } from '../../engines/json-schema/messages.js';
import { Doubt, type Datatype } from '../../engines/table/values.js';
import type { Bounds, Dialect, Limit, Mapping, Pattern, Rule } from './model.js';
import { TYPES } from './scalars.js';

const COMPARISONS = {
  min: ['at least', (value: Limit, limit: Limit) => value >= limit],
  'min-ex': ['more than', (value: Limit, limit: Limit) => value > limit],
  max: ['at most', (value: Limit, limit: Limit) => value <= limit],
  'max-ex': ['less than', (value: Limit, limit: Limit) => value < limit],
} as const;

function doubt(message: string): Issues {
  return [{ kind: 'not-checked', message, path: [] }];
}

function unapplied({ source }: Pattern): Issues {
  return doubt(`The pattern ${quote(source)} uses syntax that JavaScript lacks.`);
}

function sizeOf(value: unknown): number {
  return isList(value) ? value.length : isObject(value) ? Object.keys(value).length : [...String(value)].length;
}

/** `range` bounds a number's value, and the size of all else. The original dialect also orders strings and dates. */
function checkBounds(bounds: Bounds = [], value: unknown, byValue: (limit: Limit) => boolean): Issues {
  return bounds.flatMap(([name, limit]) => {
    const [words, holds] = COMPARISONS[name];
    if (holds(byValue(limit) ? (value as Limit) : sizeOf(value), limit)) return NONE;
    return fault(`Expected a ${byValue(limit) ? 'value' : 'length'} of ${words} ${limit}.`);
  });
}

function checkFormats(formats: readonly Datatype[], value: unknown): Issues {
  const readings = formats.map((format) => (typeof value === 'string' ? format.read(value) : undefined));
  if (readings.some((reading) => reading !== undefined && !(reading instanceof Doubt))) return NONE;
  const unknown = readings.find((reading) => reading instanceof Doubt);
  return unknown ? doubt(unknown.reason) : fault(`Expected ${either(formats.map((format) => format.expected))}.`);
}

function resolved(rule: Rule): Rule {
  return rule.included ? resolved(rule.included) : rule;
}

function checkUnique(rule: Rule, items: unknown[]): Issues {
  const repeats = (pick: (item: unknown) => unknown, ...path: string[]): Issues => {
    const seen = new Map<string, number>();
    return below(items.entries(), (item, index) => {
      const value = pick(item) ?? null;
      if (value === null) return NONE;
      const earlier = seen.get(canonical(value));
      if (earlier !== undefined) return fault(`The value must be unique, but item ${earlier} has it too.`, ...path);
      seen.set(canonical(value), index);
      return NONE;
    });
  };
  const isUnique = (each: Rule): boolean => each.unique === true || resolved(each).unique === true;
  const keys = [...(resolved(rule).mapping?.named ?? [])].filter(([, each]) => isUnique(each));
  return [
    ...(isUnique(rule) ? repeats((item) => item) : NONE),
    ...keys.flatMap(([key]) => repeats((item) => (isObject(item) ? childOf(item, key) : undefined), key)),
  ];
}

export class Validator {
  readonly #tried = new Checked<Rule>();

  constructor(private readonly dialect: Dialect) {}

  check(rule: Rule, value: unknown): Issues {
    const refusesNull = (rule.required === true && resolved(rule).type !== 'none') || rule.nullable === false;
    if (value === null && refusesNull) return fault('Expected a value, but found null.');
    if (rule.included) return this.check(rule.included, value);
    if (value === null) return NONE;
    const ofType = this.#type(rule, value);
    if (ofType[0]?.kind === 'error') return ofType;
    const isQuantity = isNumeric(value) || rule.type === 'number' || rule.type === 'float';
    return [
      ...ofType,
      ...this.#scalar(rule, value),
      ...checkBounds(rule.range, value, (limit) => isQuantity || typeof limit === 'string'),
      ...checkBounds(rule.length, value, () => false),
      ...(rule.mapping ? this.#mapping(rule.mapping, value as JsonObject) : NONE),
      ...(rule.sequence ? this.#sequence(rule.sequence, rule.matching!, value as unknown[]) : NONE),
      ...(rule.code ? doubt(`${quote(rule.code)} is code, which is never run.`) : NONE),
    ];
  }

  #try(rule: Rule, value: unknown): Issues {
    return this.#tried.get(rule, value, () => this.check(rule, value));
  }

  #type({ type, formats }: Rule, value: unknown): Issues {
    if (type === 'date' && formats) return checkFormats(formats, value);
    const [noun, test] = TYPES.get(type)!;
    const fits = test(value, this.dialect);
    if (fits === undefined) return doubt('A date that is not in the form of ISO 8601 needs a `format` to be checked.');
    if (fits) return NONE;
    const isRightKind =
      typeof value === 'string'
        ? noun.includes('such as') || /address|URL/.test(noun)
        : type === 'int' && isNumeric(value);
    return fault(isRightKind ? `Expected ${noun}.` : expected(noun, value));
  }

  #scalar({ values, pattern }: Rule, value: unknown): Issues {
    if (values && !values.includes(value)) return fault(wrongValue(values, value).message());
    if (!pattern || typeof value === 'object') return NONE;
    if (!pattern.regExp) return unapplied(pattern);
    return pattern.regExp.test(`${value as Limit}`)
      ? NONE
      : fault(`Expected a match for the pattern ${quote(pattern.source)}.`);
  }

  #sequence(rules: Rule[], matching: string, items: unknown[]): Issues {
    if (matching === '*') return NONE;
    const checkItem = (item: unknown): Issues => {
      if (rules.length === 1) return this.check(rules[0]!, item);
      const apply = (rule: Rule): Issues => this.#try(rule, item);
      return matching === 'all' ? rules.flatMap(apply) : closest(rules, apply)!;
    };
    return [...below(items.entries(), checkItem), ...rules.flatMap((rule) => checkUnique(rule, items))];
  }

  #mapping(mapping: Mapping, object: JsonObject): Issues {
    const keys = Object.keys(object);
    const isRequired = (rule: Rule): boolean =>
      rule.required === true || (rule.included ? isRequired(rule.included) : false);
    const missing = [...mapping.named]
      .filter(([key, rule]) => isRequired(rule) && childOf(object, key) === undefined)
      .flatMap(([key]) => fault(`The required key ${quote(key)} is missing.`));
    const unmatched = mapping.patterns
      .filter(([{ regExp }, rule]) => isRequired(rule) && regExp && !keys.some((key) => regExp.test(key)))
      .flatMap(([{ source }]) => fault(`A key that matches ${quote(source)} is required.`));
    return [
      ...missing,
      ...unmatched,
      ...below(Object.entries(object), (value, key) => this.#member(mapping, key, value)),
    ];
  }

  #member({ named, patterns, rest, allowsOthers, needsAllPatterns }: Mapping, key: string, value: unknown): Issues {
    const own = named.get(key);
    if (own) return this.check(own, value);
    const unknown = patterns.find(([{ regExp }]) => !regExp);
    if (unknown) return unapplied(unknown[0]);
    const matched = patterns.filter(([{ regExp }]) => regExp!.test(key));
    const unmet = needsAllPatterns ? patterns.find((entry) => !matched.includes(entry)) : undefined;
    if (matched.length > 0 && unmet) return fault(`The key must also match ${quote(unmet[0].source)}.`);
    if (matched.length > 0) return matched.flatMap(([, rule]) => this.#try(rule, value));
    if (rest) return this.check(rest, value);
    return allowsOthers ? NONE : fault(`The key ${quote(key)} is not allowed.${didYouMean(key, named.keys())}`);
  }
}
