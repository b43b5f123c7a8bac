import { once } from '../../../util/memo.js';
import { quote } from '../../../util/words.js';
import type { Namespaces } from '../../xml/tree/node.js';
import { listOf } from '../../issues/phrases.js';
import { ValueError } from '../errors.js';
import type { Atomic } from '../atomic.js';
import { isMomentType } from '../moment.js';
import type { Pattern } from '../patterns/pattern.js';
import { PatternTooDeep } from '../patterns/translate.js';
import { derivesFrom, primitiveOf } from '../types.js';
import { clashOf, conflictOf } from './conflicts.js';
import { BOUNDS, checkFor, LENGTHS } from './limits.js';
import { keyOf } from './order.js';
import type { Liberty } from './pattern-liberties.js';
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

/** Hears of a fault that leaves it clear which values pass. */
export type Tolerance = (facet: WrittenFacet, liberty: Liberty) => void;

const WORDS = new Map([
  ['whiteSpace', ['preserve', 'replace', 'collapse']],
  ['explicitTimezone', ['optional', 'required', 'prohibited']],
]);
const NON_NEGATIVE_INTEGER = /^(\+?\d+|-0+)$/;
/** The facets that may occur several times in one restriction. */
const REPEATABLE = ['pattern', 'enumeration', 'assertion'];

/** cos-applicable-facets */
function facetsFor({ variety, builtIn }: SimpleType): string[] {
  const common = [...REPEATABLE, 'whiteSpace'];
  if (variety === 'list') return [...common, ...LENGTHS.keys()];
  if (variety !== 'atomic') return REPEATABLE;
  const primitive = primitiveOf(builtIn);
  if (primitive === 'boolean') return ['pattern', 'assertion', 'whiteSpace'];
  if (primitive === 'decimal') return [...common, ...BOUNDS.keys(), 'totalDigits', 'fractionDigits'];
  if (isMomentType(primitive)) return [...common, ...BOUNDS.keys(), 'explicitTimezone'];
  if (['float', 'double', 'duration'].includes(primitive)) return [...common, ...BOUNDS.keys()];
  return [...common, ...LENGTHS.keys()];
}

function valueIn(type: SimpleType, facet: WrittenFacet): Value {
  const value = readValue(type, facet.value, facet.namespaces);
  if (typeof value !== 'string') return value;
  throw new FacetError(`The value ${quote(facet.value)} of ${quote(facet.name)} ${value}.`, facet);
}

function limitOf(base: SimpleType, facet: WrittenFacet): Atomic {
  const { name } = facet;
  const written = facet.value.trim();
  if (BOUNDS.has(name)) return valueIn({ ...base, facets: [] }, facet).atoms[0]!;
  const words = WORDS.get(name);
  if (words?.includes(written)) return written;
  if (words) throw new FacetError(`${quote(name)} must be ${listOf(words.map(quote))}.`, facet);
  const least = name === 'totalDigits' ? 1 : 0;
  const amount = Number(written);
  if (!NON_NEGATIVE_INTEGER.test(written) || amount < least) {
    throw new FacetError(`${quote(name)} must be an integer of at least ${least}.`, facet);
  }
  // `xs:integer` fixes this facet at 0.
  if (name === 'fractionDigits' && amount > 0 && derivesFrom(base.builtIn, 'integer')) {
    throw new FacetError('An integer has no fraction digits.', facet);
  }
  return amount;
}

/** The facets that set one limit each. */
function limitFacets(base: SimpleType, written: readonly WrittenFacet[], tolerate: Tolerance | undefined): Facet[] {
  const own: Facet[] = [];
  for (const facet of written) {
    const { name, isFixed } = facet;
    const limit = limitOf(base, facet);
    const text = facet.value.trim();
    const made = { name, limit, written: text, isFixed, faultIn: checkFor(name, limit, text) };
    const conflict = conflictOf(made, own, base);
    if (conflict !== undefined) throw new FacetError(conflict, facet);
    own.push(made);
  }
  for (const [index, facet] of own.entries()) {
    const problem = clashOf(facet, own, base);
    if (problem !== undefined) tolerate?.(written[index]!, { problem });
  }
  return own;
}

function patternOf(facet: WrittenFacet, tolerate: Tolerance | undefined): Pattern {
  const refusal = `The pattern ${quote(facet.value)} is not a regular expression of XML Schema.`;
  try {
    return compilePattern(facet.value, (liberty) => {
      tolerate?.(facet, { ...liberty, problem: `${refusal} ${liberty.problem}` });
    });
  } catch (error) {
    if (error instanceof PatternTooDeep) throw new FacetError(`The pattern is refused: ${error.message}.`, facet);
    if (!(error instanceof ValueError || error instanceof SyntaxError)) throw error;
    throw new FacetError(refusal, facet);
  }
}

/** cvc-pattern-valid and src-multiple-patterns: a value must match any one of them. */
function patternFacet(patterns: readonly WrittenFacet[], tolerate: Tolerance | undefined): Facet {
  const compiled = patterns.map((facet) => patternOf(facet, tolerate));
  const fault = `must match the pattern ${listOf(patterns.map(({ value }) => quote(value)))}`;
  return { name: 'pattern', faultIn: ({ text }) => (compiled.some((each) => each.test(text)) ? undefined : fault) };
}

/** cvc-enumeration-valid, and enumeration-valid-restriction for the options themselves. */
function enumerationFacet(base: SimpleType, options: readonly WrittenFacet[]): Facet {
  const keys = new Set(options.map((option) => keyOf(valueIn(base, option))));
  const show = ({ value }: WrittenFacet): string => (value === '' ? 'empty' : quote(value));
  const fault = once(() => `must be ${listOf(options.map(show))}`);
  return { name: 'enumeration', faultIn: (value) => (keys.has(keyOf(value)) ? undefined : fault()) };
}

/** The type that these facets make of `base`. Throws FacetError. */
export function restrict(base: SimpleType, written: readonly WrittenFacet[], tolerate?: Tolerance): SimpleType {
  const allowed = written.length > 0 ? facetsFor(base) : [];
  const stray = written.find(({ name }) => !allowed.includes(name));
  if (stray) {
    const what = base.label ? quote(base.label) : `a ${base.variety}`;
    throw new FacetError(`${quote(stray.name)} does not apply to ${what}.`, stray);
  }
  const limits = written.filter(({ name }) => !REPEATABLE.includes(name));
  const patterns = written.filter(({ name }) => name === 'pattern');
  const options = written.filter(({ name }) => name === 'enumeration');
  const own = limitFacets(base, limits, tolerate);
  const whiteSpace = own.find(({ name }) => name === 'whiteSpace')?.limit as WhiteSpace | undefined;
  if (patterns.length > 0) own.push(patternFacet(patterns, tolerate));
  if (options.length > 0) own.push(enumerationFacet(base, options));
  for (const { name, faultIn } of written) {
    if (faultIn) own.push({ name, faultIn });
  }
  const facets = [...base.facets, ...own];
  return { ...base, base, final: undefined, whiteSpace: whiteSpace ?? base.whiteSpace, facets };
}
