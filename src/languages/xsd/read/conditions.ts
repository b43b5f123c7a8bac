// The `vc:` attributes, with which a schema offers parts to some processors only. We answer as one
// for XSD 1.1.
import { quote } from '../../../util/words.js';
import { isQName } from '../../../engines/xml/tree/names.js';
import { Decimal } from '../../../engines/values/decimal.js';
import { BASE_TYPES, LIST_TYPES } from '../../../engines/values/types.js';
import { tokensOf } from '../../../engines/values/lexical.js';
import { expand } from '../../../engines/xml/elements.js';
import type { XmlNode } from '../../../engines/xml/tree/node.js';
import { XSD_NAMESPACE } from '../vocabulary.js';

export const VERSIONING_NAMESPACE = 'http://www.w3.org/2007/XMLSchema-versioning';
const OUR_VERSION = 1.1;
const AVAILABILITY = /^(?<what>type|facet)(?<state>Available|Unavailable)$/;
const OTHER_TYPES = ['anyType', 'anySimpleType', 'anyAtomicType', 'error'];

export const FACETS: readonly string[] = `minExclusive minInclusive maxExclusive maxInclusive totalDigits fractionDigits
  length minLength maxLength enumeration whiteSpace pattern assertion explicitTimezone`.split(/\s+/);

const isTypeName = (name: string): boolean =>
  (BASE_TYPES.has(name) && name !== 'untypedAtomic') || LIST_TYPES.has(name) || OTHER_TYPES.includes(name);

/** Its `vc:` attributes, by local name. */
export function conditionsOn(element: XmlNode): [string, string][] {
  const conditions = element.attributes.filter(({ namespace }) => namespace === VERSIONING_NAMESPACE);
  return conditions.map(({ localName, value }) => [localName, value]);
}

/** Why a `vc:` attribute has a value that it can't have. */
export function faultInCondition(element: XmlNode, condition: string, value: string): string | undefined {
  const name = quote(`vc:${condition}`);
  if (condition === 'minVersion' || condition === 'maxVersion') {
    return Decimal.parse(value.trim()) ? undefined : `${name} must be a decimal number.`;
  }
  const isBound = (word: string): boolean =>
    isQName(word) && (!word.includes(':') || expand(element, word).namespace !== '');
  if (!AVAILABILITY.test(condition) || tokensOf(value).every(isBound)) return undefined;
  return `${name} must list names whose prefixes are declared.`;
}

function excludes(element: XmlNode, condition: string, value: string): boolean {
  if (condition === 'minVersion') return Number(value) > OUR_VERSION;
  // Editors stamp whole 1.0 schemas with `vc:maxVersion="1.1"`, and nobody links a schema to have
  // it ignored.
  if (condition === 'maxVersion') return Number(value) <= (element.localName === 'schema' ? 1 : OUR_VERSION);
  const { what, state } = AVAILABILITY.exec(condition)?.groups ?? {};
  // Section 4.2.2 gives the other attributes of this namespace no effect.
  if (what === undefined) return false;
  const areAvailable = tokensOf(value).every((written) => {
    const { namespace, name } = expand(element, written);
    return namespace === XSD_NAMESPACE && (what === 'type' ? isTypeName(name) : FACETS.includes(name));
  });
  return state === 'Available' ? !areAvailable : areAvailable;
}

export function isExcluded(element: XmlNode): boolean {
  return conditionsOn(element).some(([condition, value]) => excludes(element, condition, value));
}
