// Numbers in brackets are productions of XML 1.0, fifth edition.
import { memo } from '../../../util/memo.js';
import type { Entities } from '../tree/entities.js';
import { NMTOKEN } from '../tree/names.js';
import type { DtdInput } from './input.js';
import { normalizeFor, type AttributeDefinition, type AttributeType } from './model.js';

/** [55] StringType and [56] TokenizedType */
const TYPE_KEYWORD = /CDATA|IDREFS?|ID|ENTITY|ENTITIES|NMTOKENS?/y;
const NMTOKEN_HERE = new RegExp(NMTOKEN, 'uy');

/** A list such as `(a | b)`. */
function options(input: DtdInput, readOne: () => string): string[] {
  const { scanner } = input;
  if (!scanner.take('(')) scanner.expected('an attribute type');
  const found = [];
  do {
    input.space();
    found.push(readOne());
    input.space();
  } while (scanner.take('|'));
  scanner.expect(')');
  return found;
}

/** [54] AttType */
function attributeType(input: DtdInput): Pick<AttributeDefinition, 'type' | 'options'> {
  const { scanner } = input;
  const keyword = scanner.match(TYPE_KEYWORD)?.[0];
  if (keyword !== undefined) return { type: keyword as AttributeType, options: undefined };
  if (input.keyword('NOTATION')) return { type: 'NOTATION', options: options(input, () => input.name()) };
  const nameToken = (): string => scanner.match(NMTOKEN_HERE)?.[0] ?? scanner.expected('a name token');
  return { type: 'enumeration', options: options(input, nameToken) };
}

/** The keyword of [60] DefaultDecl. */
function presenceOf(input: DtdInput): AttributeDefinition['presence'] {
  if (input.scanner.take('#REQUIRED')) return 'required';
  if (input.scanner.take('#IMPLIED')) return 'implied';
  return input.keyword('#FIXED') ? 'fixed' : 'default';
}

/** [53] AttDef */
function definition(input: DtdInput, entities: Entities): AttributeDefinition {
  const { url, line } = input.here();
  const name = input.name();
  input.requireSpace();
  const { type, options } = attributeType(input);
  input.requireSpace();
  const presence = presenceOf(input);
  const hasValue = presence === 'fixed' || presence === 'default';
  const defaultValue = hasValue ? normalizeFor(type, entities.attributeValue()) : undefined;
  return { name, type, options, presence, defaultValue, url, line };
}

/** [52] AttlistDecl, between its keyword and its `>`. */
export function readAttributeList(input: DtdInput, entities: Entities): void {
  const { dtd, scanner } = input;
  const element = input.name();
  const list = memo(dtd.attributes, element, () => new Map<string, AttributeDefinition>());
  // Section 5.1: an entity that was not read may have declared the same attributes first.
  const counts = !dtd.hasUnreadEntity || dtd.isStandalone;
  while (input.space() && !scanner.sees('>')) {
    const attribute = definition(input, entities);
    if (counts && !list.has(attribute.name)) list.set(attribute.name, attribute);
  }
}
