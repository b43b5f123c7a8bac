import { count, quote } from '../../../util/words.js';
import type { Namespaces } from '../../xml/tree/node.js';
import { listOf } from '../../issues/phrases.js';
import { ValueError } from '../errors.js';
import { Binary, QName, unlabelled, type Atomic } from '../atomic.js';
import { Decimal } from '../decimal.js';
import { isMomentType, type Moment } from '../moment.js';
import { derivesFrom, primitiveOf } from '../types.js';
import { conflictOf } from './conflicts.js';
import { keyOf, order } from './order.js';
import { compilePattern } from './pattern.js';
import { readValue, type Facet, type SimpleType, type Value, type WhiteSpace } from './simple-type.js';

export interface WrittenFacet {
  readonly name: string;
  readonly value: string;
  readonly namespaces: Namespaces;
  readonly isFixed?: boolean;
  /** An assertion brings its own check. */
  readonly faultIn?: Facet['faultIn'];
}

/** The message is a sentence. */
export class FacetError extends Error {
  constructor(
    message: string,
    readonly facet: WrittenFacet,
  ) {
    super(message);
  }
}

const LENGTHS = ['length', 'minLength', 'maxLength'];
const BOUNDS = ['minInclusive', 'minExclusive', 'maxInclusive', 'maxExclusive'];
const WORDS = new Map(
  Object.entries({
    whiteSpace: ['preserve', 'replace', 'collapse'],
    explicitTimezone: ['optional', 'required', 'prohibited'],
  }),
);
/** For each facet that sets a limit: its words, and how a value must compare with it. */
const LIMITS: Readonly<Record<string, readonly [string, (order: number) => boolean]>> = {
  length: ['exactly', (sign) => sign === 0],
  minLength: ['at least', (sign) => sign >= 0],
  maxLength: ['at most', (sign) => sign <= 0],
  minInclusive: ['at least', (sign) => sign >= 0],
  minExclusive: ['above', (sign) => sign > 0],
  maxInclusive: ['at most', (sign) => sign <= 0],
  maxExclusive: ['below', (sign) => sign < 0],
};

function facetsFor({ variety, builtIn }: SimpleType): string[] {
  const common = ['pattern', 'enumeration', 'assertion'];
  if (variety !== 'atomic') return variety === 'list' ? [...common, 'whiteSpace', ...LENGTHS] : common;
  const primitive = primitiveOf(builtIn);
  if (primitive === 'boolean') return ['pattern', 'assertion', 'whiteSpace'];
  common.push('whiteSpace');
  if (primitive === 'decimal') return [...common, ...BOUNDS, 'totalDigits', 'fractionDigits'];
  if (isMomentType(primitive)) return [...common, ...BOUNDS, 'explicitTimezone'];
  return [...common, ...(['float', 'double', 'duration'].includes(primitive) ? BOUNDS : LENGTHS)];
}

function lengthOf({ type, text, atoms }: Value): readonly [number, string] | undefined {
  const [atom] = atoms;
  if (type.variety === 'list') return [atoms.length, 'item'];
  if (atom instanceof Binary) return [atom.bytes.length, 'byte'];
  return atom instanceof QName ? undefined : [text.length - (text.match(/[\uDC00-\uDFFF]/g)?.length ?? 0), 'character'];
}

function digitsIn({ atoms }: Value, name: string): number {
  const { units, scale } = Decimal.of(unlabelled(atoms[0]!) as bigint | Decimal).trimmed();
  return name === 'fractionDigits' ? scale : Math.max(String(units < 0n ? -units : units).length, scale);
}

function valueIn(type: SimpleType, facet: WrittenFacet): Value {
  const value = readValue(type, facet.value, facet.namespaces);
  if (typeof value !== 'string') return value;
  throw new FacetError(`The value ${quote(facet.value)} of ${quote(facet.name)} ${value}.`, facet);
}

function limitOf(base: SimpleType, facet: WrittenFacet): Atomic {
  const { name } = facet;
  const written = facet.value.trim();
  if (BOUNDS.includes(name)) return valueIn({ ...base, facets: [] }, facet).atoms[0]!;
  const words = WORDS.get(name);
  const least = name === 'totalDigits' ? 1 : 0;
  if (words ? words.includes(written) : /^(\+?\d+|-0+)$/.test(written) && Number(written) >= least) {
    if (name === 'fractionDigits' && Number(written) > 0 && derivesFrom(base.builtIn, 'integer'))
      throw new FacetError('An integer has no fraction digits.', facet);
    return words ? written : Number(written);
  }
  throw new FacetError(
    `${quote(name)} must be ${words ? listOf(words.map(quote)) : `a whole number from ${least}`}.`,
    facet,
  );
}

function checkFor(name: string, limit: Atomic, written: string): Facet['faultIn'] {
  const [words, holds] = LIMITS[name] ?? LIMITS.maxLength!;
  const amount = limit as number;
  if (BOUNDS.includes(name))
    return ({ atoms }) => (holds(order(atoms[0]!, limit)) ? undefined : `must be ${words} ${written}`);
  if (LENGTHS.includes(name)) {
    return (value) => {
      const [length, unit] = lengthOf(value) ?? [amount, ''];
      return holds(length - amount) ? undefined : `must have ${words} ${count(amount, unit)}, but has ${length}`;
    };
  }
  if (name.endsWith('Digits')) {
    const digits = count(amount, name === 'totalDigits' ? 'digit' : 'fraction digit');
    return (value) => (digitsIn(value, name) <= amount ? undefined : `must have at most ${digits}`);
  }
  if (limit !== 'required' && limit !== 'prohibited') return () => undefined;
  const fault = limit === 'required' ? 'must have a time zone' : 'must have no time zone';
  return ({ atoms }) => (((atoms[0] as Moment).zone === undefined) === (limit === 'required') ? fault : undefined);
}

function patternFacet(patterns: readonly WrittenFacet[]): Facet {
  const tests = patterns.map((facet) => {
    try {
      return compilePattern(facet.value);
    } catch (error) {
      if (!(error instanceof ValueError || error instanceof SyntaxError)) throw error;
      throw new FacetError(`The pattern ${quote(facet.value)} is no regular expression of XML Schema.`, facet);
    }
  });
  const fault = `must match the pattern ${listOf(patterns.map(({ value }) => quote(value)))}`;
  return { name: 'pattern', faultIn: ({ text }) => (tests.some((test) => test(text)) ? undefined : fault) };
}

function enumerationFacet(base: SimpleType, options: readonly WrittenFacet[]): Facet {
  const keys = new Set(options.map((option) => keyOf(valueIn(base, option))));
  const fault = (): string => `must be ${listOf(options.map(({ value }) => (value === '' ? 'empty' : quote(value))))}`;
  return { name: 'enumeration', faultIn: (value) => (keys.has(keyOf(value)) ? undefined : fault()) };
}

/** The type that these facets make of `base`. A value must match any one of the patterns. Throws FacetError. */
export function restrict(base: SimpleType, written: readonly WrittenFacet[]): SimpleType {
  const allowed = written.length > 0 ? facetsFor(base) : [];
  const own: Facet[] = [];
  let { whiteSpace } = base;
  for (const facet of written) {
    const { name, isFixed } = facet;
    if (!allowed.includes(name))
      throw new FacetError(
        `${quote(name)} does not apply to ${base.label ? quote(base.label) : `a ${base.variety}`}.`,
        facet,
      );
    if (name === 'pattern' || name === 'enumeration' || name === 'assertion') continue;
    const limit = limitOf(base, facet);
    const text = facet.value.trim();
    const made = { name, limit, written: text, isFixed, faultIn: checkFor(name, limit, text) };
    const conflict = conflictOf(made, own, base);
    if (conflict !== undefined) throw new FacetError(conflict, facet);
    if (name === 'whiteSpace') whiteSpace = limit as WhiteSpace;
    own.push(made);
  }
  const patterns = written.filter(({ name }) => name === 'pattern');
  const options = written.filter(({ name }) => name === 'enumeration');
  if (patterns.length > 0) own.push(patternFacet(patterns));
  if (options.length > 0) own.push(enumerationFacet(base, options));
  for (const { name, faultIn } of written) if (faultIn) own.push({ name, faultIn });
  return { ...base, base, final: undefined, whiteSpace, facets: [...base.facets, ...own] };
}
