// The values that the attributes of a schema's elements may have.
import { quote } from '../../../util/words.js';
import { listOf } from '../../../engines/issues/phrases.js';
import { parseAtomic, tokensOf } from '../../../engines/values/lexical.js';
import { isAnyUri } from '../../../engines/values/xsd/uri.js';
import { isNcName } from '../../../engines/xml/tree/names.js';
import { FACETS } from './conditions.js';

/** What a trimmed value must be, as a phrase, if it is not that. */
export type ValueRule = (value: string) => string | undefined;

function rule(expected: string, accepts: (value: string) => boolean): ValueRule {
  return (value) => (accepts(value) ? undefined : expected);
}

function oneOf(...words: string[]): ValueRule {
  return rule(listOf(words.map(quote)), (value) => words.includes(value));
}

function someOf(...words: string[]): ValueRule {
  const accepts = (value: string): boolean => value === '#all' || tokensOf(value).every((word) => words.includes(word));
  return rule(`\`#all\`, or a list of ${listOf(words.map(quote))}`, accepts);
}

function isNamespaceList(value: string): boolean {
  return tokensOf(value).every((word) => !word.startsWith('##') || word === '##local' || word === '##targetNamespace');
}

function isCount(value: string): boolean {
  return /^(\+?\d+|-0+)$/.test(value);
}

const BOOLEAN = rule('`true` or `false`', (value) => /^(true|false|1|0)$/.test(value));
const FORM = oneOf('qualified', 'unqualified');
const DERIVATIONS = someOf('extension', 'restriction');
const SUBSTITUTIONS = someOf('extension', 'restriction', 'substitution');
const ALL_DERIVATIONS = someOf('extension', 'restriction', 'list', 'union');
const NAMESPACE_LIST = 'a list of namespaces, `##local` and `##targetNamespace`';
const WILDCARD = rule(NAMESPACE_LIST, (value) => value === '##any' || value === '##other' || isNamespaceList(value));

/** By attribute, or by element and attribute. */
export const VALUE_RULES: ReadonlyMap<string, ValueRule> = new Map([
  ['abstract', BOOLEAN],
  ['nillable', BOOLEAN],
  ['mixed', BOOLEAN],
  ['inheritable', BOOLEAN],
  ['appliesToEmpty', BOOLEAN],
  ['defaultAttributesApply', BOOLEAN],
  ...FACETS.map((name) => [`${name} fixed`, BOOLEAN] as const),
  ['name', rule('a name without a colon or a space', isNcName)],
  ['form', FORM],
  ['elementFormDefault', FORM],
  ['attributeFormDefault', FORM],
  ['use', oneOf('optional', 'required', 'prohibited')],
  ['processContents', oneOf('strict', 'lax', 'skip')],
  ['openContent mode', oneOf('none', 'interleave', 'suffix')],
  ['defaultOpenContent mode', oneOf('interleave', 'suffix')],
  ['blockDefault', SUBSTITUTIONS],
  ['element block', SUBSTITUTIONS],
  ['finalDefault', ALL_DERIVATIONS],
  ['simpleType final', ALL_DERIVATIONS],
  ['element final', DERIVATIONS],
  ['complexType final', DERIVATIONS],
  ['complexType block', DERIVATIONS],
  ['notNamespace', rule(NAMESPACE_LIST, isNamespaceList)],
  ['any namespace', WILDCARD],
  ['anyAttribute namespace', WILDCARD],
  ['minOccurs', rule('a non-negative integer', isCount)],
  ['maxOccurs', rule('a non-negative integer or `unbounded`', (value) => value === 'unbounded' || isCount(value))],
]);

const URI = rule('a URI', isAnyUri);

/**
 * Rules that the schema can break and still mean one thing, since these values are only compared,
 * or not read at all.
 */
export const HARMLESS_RULES: ReadonlyMap<string, ValueRule> = new Map([
  ['targetNamespace', URI],
  ['source', URI],
  ['system', URI],
  ['namespace', rule('a URI', (value) => tokensOf(value).every((word) => word.startsWith('##') || isAnyUri(word)))],
  ['xml:lang', rule('a language tag', (value) => value === '' || parseAtomic(value, 'language') !== undefined)],
]);

/**
 * Attributes that exclude each other: src-element.1, src-attribute.1, and src-wildcard and
 * src-element.4 of XSD 1.1.
 */
export const RIVALS: ReadonlyMap<string, string> = new Map([
  ['default', 'fixed'],
  ['notNamespace', 'namespace'],
  ['form', 'targetNamespace'],
]);
