// The values that the attributes of a schema's elements may have.
import { isNcName } from '../../../engines/xml/tree/names.js';
import { listOf } from '../../../engines/issues/phrases.js';
import { tokensOf } from '../../../engines/values/lexical.js';
import { FACETS } from './conditions.js';

/** What a trimmed value must be, as a phrase, if it is not that. */
export type ValueRule = (value: string) => string | undefined;

const phrase = (words: string): string => listOf(words.split(' ').map((word) => `\`${word}\``));
const oneOf =
  (words: string): ValueRule =>
  (value) =>
    words.split(' ').includes(value) ? undefined : phrase(words);
const someOf =
  (words: string): ValueRule =>
  (value) =>
    value === '#all' || tokensOf(value).every((word) => words.split(' ').includes(word))
      ? undefined
      : `\`#all\`, or a list of ${phrase(words)}`;
const BOOLEAN: ValueRule = (value) => (/^(true|false|1|0)$/.test(value) ? undefined : '`true` or `false`');
const FORM = oneOf('qualified unqualified');
const NAME: ValueRule = (value) => (isNcName(value) ? undefined : 'a name without a colon or a space');
const NAMESPACES: ValueRule = (value) =>
  tokensOf(value).some((word) => /^##(?!(local|targetNamespace)$)/.test(word))
    ? 'a list of namespaces, `##local` and `##targetNamespace`'
    : undefined;
const WHOLE_NUMBER = /^(\+?\d+|-0+)$/;

/** By attribute, or by element and attribute. */
export const VALUE_RULES: ReadonlyMap<string, ValueRule> = new Map(
  Object.entries({
    ...Object.fromEntries(
      'abstract nillable mixed inheritable appliesToEmpty defaultAttributesApply'
        .split(' ')
        .map((name) => [name, BOOLEAN]),
    ),
    ...Object.fromEntries(FACETS.map((name) => [`${name} fixed`, BOOLEAN])),
    ...{ name: NAME, form: FORM, elementFormDefault: FORM, attributeFormDefault: FORM, notNamespace: NAMESPACES },
    use: oneOf('optional required prohibited'),
    processContents: oneOf('strict lax skip'),
    'openContent mode': oneOf('none interleave suffix'),
    'defaultOpenContent mode': oneOf('interleave suffix'),
    blockDefault: someOf('extension restriction substitution'),
    finalDefault: someOf('extension restriction list union'),
    'element block': someOf('extension restriction substitution'),
    'simpleType final': someOf('extension restriction list union'),
    ...Object.fromEntries(
      ['element final', 'complexType final', 'complexType block'].map((key) => [key, someOf('extension restriction')]),
    ),
    ...Object.fromEntries(
      ['any', 'anyAttribute'].map((name) => [
        `${name} namespace`,
        (value: string) => (/^##(any|other)$/.test(value) ? undefined : NAMESPACES(value)),
      ]),
    ),
    minOccurs: (value: string) => (WHOLE_NUMBER.test(value) ? undefined : 'a whole number'),
    maxOccurs: (value: string) =>
      value === 'unbounded' || WHOLE_NUMBER.test(value) ? undefined : 'a whole number or `unbounded`',
  }),
);

/** Attributes that exclude each other. */
export const RIVALS: ReadonlyMap<string, string> = new Map(
  Object.entries({ default: 'fixed', notNamespace: 'namespace', form: 'targetNamespace' }),
);
