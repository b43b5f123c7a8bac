// The schema for schemas, as tables.
import { tokensOf } from '../../../engines/values/lexical.js';
import { VALUE_RULES, type ValueRule } from './attribute-values.js';
import { FACETS } from './conditions.js';

const TYPE = '(simpleType|complexType)?';
const ATTRIBUTES = '(attribute|attributeGroup)* anyAttribute?';
const MODEL = `openContent? (group|all|choice|sequence)? ${ATTRIBUTES} assert*`;
const RESTRICTION = `simpleType? (${FACETS.join('|')})*`;
const DEFINITIONS = 'simpleType|complexType|group|attributeGroup';
const COMPONENTS = `${DEFINITIONS}|element|attribute|notation`;
const ELEMENT = `${TYPE} alternative* (unique|key|keyref)*`;
const OCCURS = 'minOccurs maxOccurs';
const WILDCARD = 'namespace notNamespace processContents';

/**
 * For each element, or each element in a place: its attributes besides `id`, where `!` marks the
 * required ones, and its children besides annotations.
 */
const ELEMENTS: Readonly<Record<string, readonly [string, string?]>> = {
  schema: [
    'targetNamespace version attributeFormDefault elementFormDefault blockDefault finalDefault defaultAttributes xpathDefaultNamespace',
    `(include|import|redefine|override)* defaultOpenContent? (${COMPONENTS})*`,
  ],
  include: ['schemaLocation!'],
  import: ['namespace schemaLocation'],
  redefine: ['schemaLocation!', `(${DEFINITIONS})*`],
  override: ['schemaLocation!', `(${COMPONENTS})*`],
  notation: ['name! public system'],
  'global element': ['name! type substitutionGroup default fixed nillable abstract final block', ELEMENT],
  element: [`name! type default fixed nillable block form targetNamespace ${OCCURS}`, ELEMENT],
  'element ref': [`ref ${OCCURS}`],
  alternative: ['test type xpathDefaultNamespace', TYPE],
  'global attribute': ['name! type default fixed inheritable', 'simpleType?'],
  attribute: ['name! type default fixed inheritable use form targetNamespace', 'simpleType?'],
  'attribute ref': ['ref default fixed inheritable use'],
  'global attributeGroup': ['name!', ATTRIBUTES],
  attributeGroup: ['ref!'],
  'global group': ['name!', '(all|choice|sequence)'],
  group: [`ref! ${OCCURS}`],
  all: [OCCURS, '(element|any|group)*'],
  choice: [OCCURS, '(element|group|choice|sequence|any)*'],
  sequence: [OCCURS, '(element|group|choice|sequence|any)*'],
  any: [`${WILDCARD} notQName ${OCCURS}`],
  'open any': [WILDCARD + ' notQName'],
  anyAttribute: [`${WILDCARD} notQName`],
  openContent: ['mode', 'any?'],
  defaultOpenContent: ['mode appliesToEmpty', 'any'],
  'global complexType': [
    'name! mixed abstract final block defaultAttributesApply',
    `(simpleContent|complexContent|${MODEL})`,
  ],
  complexType: ['mixed defaultAttributesApply', `(simpleContent|complexContent|${MODEL})`],
  simpleContent: ['', '(restriction|extension)'],
  complexContent: ['mixed', '(restriction|extension)'],
  'simpleContent restriction': ['base!', `${RESTRICTION} ${ATTRIBUTES} assert*`],
  'simpleContent extension': ['base!', `${ATTRIBUTES} assert*`],
  'complexContent restriction': ['base!', MODEL],
  'complexContent extension': ['base!', MODEL],
  'global simpleType': ['name! final', '(restriction|list|union)'],
  simpleType: ['', '(restriction|list|union)'],
  'simpleType restriction': ['base', RESTRICTION],
  list: ['itemType', 'simpleType?'],
  union: ['memberTypes', 'simpleType*'],
  ...Object.fromEntries(FACETS.map((name) => [name, ['value! fixed']])),
  enumeration: ['value!'],
  pattern: ['value!'],
  assertion: ['test! xpathDefaultNamespace'],
  assert: ['test! xpathDefaultNamespace'],
  unique: ['name!', 'selector field+'],
  key: ['name!', 'selector field+'],
  keyref: ['name! refer!', 'selector field+'],
  ...Object.fromEntries(['unique', 'key', 'keyref'].map((name) => [`${name} ref`, ['ref']])),
  selector: ['xpath! xpathDefaultNamespace'],
  field: ['xpath! xpathDefaultNamespace'],
  annotation: [''],
  appinfo: ['source'],
  documentation: ['source'],
};

export interface Rule {
  readonly attributes: readonly string[];
  readonly values: ReadonlyMap<string, ValueRule | undefined>;
  readonly required: readonly string[];
  readonly model: string;
  readonly children: readonly string[];
  /** Matches the names of the children, each followed by a space. */
  readonly order: RegExp;
}

/** From a model such as "(a|b)* c?" to what matches "a b c ". */
function orderOf(model: string): RegExp {
  const source = tokensOf(model)
    .map((part) => part.replace(/\w+/g, '(?:$& )'))
    .join('');
  return new RegExp(`^${source}$`);
}

function ruleOf(place: string, written: string, model = ''): Rule {
  const element = place.replace(/^(global|open) | ref$/, '');
  const attributes = ['id', ...tokensOf(written.replaceAll('!', ''))];
  const valueRuleOf = (name: string): ValueRule | undefined =>
    VALUE_RULES.get(name) ?? VALUE_RULES.get(`${element} ${name}`);
  return {
    attributes,
    values: new Map(attributes.map((name) => [name, valueRuleOf(name)])),
    required: written.match(/\w+(?=!)/g) ?? [],
    model,
    children: model.match(/\w+/g) ?? [],
    order: orderOf(model),
  };
}

export const RULES: ReadonlyMap<string, Rule> = new Map(
  Object.entries(ELEMENTS).map(([place, [attributes, model]]) => [place, ruleOf(place, attributes, model)]),
);
