import { typeInRegistry, typeOfFile } from '../../languages/lookup.js';
import { BUNDLED_TYPES } from '../../languages/registry.js';
import { sampleOf } from '../../engines/contract/sample.js';
import type { SchemaType } from '../../languages/schema-type.js';
import type { Resource } from '../../load/resource.js';
import { isRegistryReply, registryTypeOf } from '../../load/schema-registry.js';
import type { SourceDocument } from '../../parse/document.js';
import { childOf, formatPointer, isObject, type JsonObject } from '../../util/json.js';
import { memo } from '../../util/memo.js';
import type { Description, Walker } from '../description.js';
import { at, pathOf, type Node, type Place } from '../node.js';
import type { Format, TextField, Use } from '../use.js';
import { formatNamed, unprocessed } from './formats.js';
import { followMember, holdsRef, inlineData, inlinePointer, inlineText, LostReference } from './inline.js';
import { below, isPair, keyOfMessage, memberOf, mergedField, messagesOf, type Member } from './messages.js';
import { NODE_TYPES } from './node-types.js';

const MOST_HOPS = 32;

function refOf({ value }: Member): string | undefined {
  const ref = childOf(value, '$ref');
  return typeof ref === 'string' ? ref : undefined;
}

function textField(name: string, value: string, place: Place): TextField {
  return { role: 'current', name, value, place };
}

/** The language that a file's ending or a registry's reply shows, for the last two members of a chain of references. */
function typeShownBy(chain: readonly Member[]): { type: SchemaType; reference: Member } | undefined {
  const [end, reference] = chain.toReversed();
  const byEnding = end && typeOfFile(refOf(end) ?? '');
  if (byEnding) return { type: byEnding, reference: end };
  const document = end?.place.node.scope.document;
  if (!reference || !document || end.value !== document.data) return undefined;
  const type = isRegistryReply(end.value, document.url)
    ? typeInRegistry(registryTypeOf(end.value))
    : typeClaiming(end.value);
  return type && { type, reference };
}

function typeClaiming(data: unknown): SchemaType | undefined {
  return BUNDLED_TYPES.find(({ embedding }) => embedding?.claims?.(data));
}

/** Undefined for AsyncAPI's own schemas. A value that is no media type gives a format without text. */
function formatIn({ value }: Member): Format | undefined {
  return typeof value === 'string' && value.trim() !== '' ? formatNamed(value) : { text: '' };
}

/** The holder's value is an empty schema of its own, so that the evaluator finds nothing in it but the link. */
function useAt(place: Place, details: Partial<Use>): Use {
  const holder = {
    ...place.node,
    value: {},
    type: NODE_TYPES['Foreign Schema'],
    parent: place.node,
    steps: place.steps,
    referrers: undefined,
  };
  return {
    holder,
    keyword: 'schemaFormat',
    legacyKeyword: false,
    inSchema: true,
    place,
    value: {},
    fields: [],
    type: undefined,
    location: undefined,
    carriers: [],
    ...details,
  };
}

/** Finds each payload, header and key in another language, once however many messages share it. */
class UseFinder {
  readonly uses = new Map<string, Use>();
  readonly #wholeDocuments = new Map<SourceDocument, Resource>();

  constructor(
    private readonly description: Description,
    private readonly walker: Walker,
  ) {}

  async addMessage(message: Node): Promise<void> {
    const { description } = this;
    const headers = description.kind.hasFormatOnMessage ? undefined : mergedField(description, message, 'headers');
    const key = keyOfMessage(description, message);
    const parts = {
      payload: await this.add(memberOf(message, 'payload'), mergedField(description, message, 'schemaFormat')),
      headers: headers && (await this.add(headers)),
      key: key && (await this.addKey(key)),
    };
    for (const [part, use] of Object.entries(parts)) use?.carriers?.push({ message, part });
  }

  /** A key has no format, so its language shows only in its file's ending, its registry or its content. */
  async addKey(key: Member): Promise<Use | undefined> {
    const chain = await this.#chainFrom(key);
    const type = typeShownBy(chain)?.type ?? typeClaiming(chain.at(-1)?.value);
    const text = type?.schemaFormats?.[0];
    return this.add(key, text === undefined ? undefined : { value: text, place: key.place });
  }

  /** `named` is the format that the message gives, if any. The schema's own object may give one too. */
  async add(member: Member, named?: Member, walksNative = true): Promise<Use | undefined> {
    if ((member.value ?? named) === undefined) return undefined;
    const isForeign = named !== undefined && formatNamed(String(named.value)) !== undefined;
    const chain = await this.#chainFrom(member, isForeign);
    const pair = chain.find(({ value }) => childOf(value, 'schemaFormat') !== undefined);
    if (pair) this.walker.include(pair.place.node.scope.document);
    const written = pair ? below(pair, 'schemaFormat') : named;
    const format = written && formatIn(written);
    if (!format) return walksNative ? this.#addNative(member, chain) : undefined;

    const { place, value } = written;
    if (format.text === '') {
      return this.#once(useAt(place, { format, fields: [{ role: 'current', name: 'type', value, place }] }));
    }
    const type = textField('type', format.type?.name ?? format.text, place);
    const schema = pair ? this.#schemaIn(pair) : member;
    // A message need not have a payload, but the object that pairs a format with a schema needs both.
    if (schema.value === undefined && pair) return this.#once(useAt(pair.place, { format, type, value: pair.value }));
    // Under an XML media type, data is a native schema that describes XML, and no XSD.
    const isDataForXml =
      format.type?.syntaxes?.includes('xml') && isObject(schema.value) && refOf(schema) === undefined;
    if (isDataForXml) return this.#addUnprocessed({ ...format, type: unprocessed(format.text) }, place);
    if (!format.type?.adapter) return this.#addUnprocessed(format, place);
    return (schema.value ?? pair) === undefined ? undefined : this.#locate(schema, format.type, { format, type });
  }

  #addUnprocessed(format: Format, place: Place): Use {
    const type = textField('type', format.type?.name ?? format.text, place);
    return this.#once(useAt(place, { format, type, fields: [{ ...type, name: 'schema', means: 'location' }] }));
  }

  /** Some documents put the format beside the schema's own keywords, or beside its `$ref`. */
  #schemaIn(pair: Member): Member {
    const keys = Object.keys(pair.value as JsonObject);
    const isSchemaItself = !keys.includes('schema') && keys.some((key) => key === '$ref' || key === 'type');
    return isSchemaItself ? pair : below(pair, 'schema');
  }

  /** A schema in another language that names no format would accept every payload, so it is a use that lacks its type. */
  #addNative(schema: Member, chain: readonly Member[]): Use | undefined {
    const shown = typeShownBy(chain);
    if (shown) {
      const format = { text: '', meant: shown.type.schemaFormats?.[0] };
      return this.#once(useAt(at(shown.reference.place, '$ref'), { format }));
    }
    this.walker.visit(schema.place, NODE_TYPES.Schema);
    const end = chain.at(-1) ?? schema;
    if (isPair(end.value)) this.walker.visit(at(end.place, 'schema'), NODE_TYPES.Schema);
    return undefined;
  }

  /** The member and what its references lead to, as far as that is data that could name a format. */
  async #chainFrom(member: Member, staysInFile = false): Promise<Member[]> {
    const chain = [member];
    for (const each of chain) {
      const ref = refOf(each);
      if (ref === undefined || typeOfFile(ref) || chain.length > MOST_HOPS) break;
      if (childOf(each.value, 'schemaFormat') !== undefined) break;
      if (staysInFile && !ref.startsWith('#')) break;
      const next = await followMember(each, this.walker).catch(() => undefined);
      if (next) chain.push(next);
    }
    return chain;
  }

  /** A reference into a file that only holds schemas, or to one with `$ref`s that its language can't follow, is ours to follow. */
  async #insideOtherFile(schema: Member, type: SchemaType): Promise<Member | undefined> {
    const ref = refOf(schema)!;
    const isPart = /#\/./.test(ref) && !typeOfFile(ref);
    if (type.embedding?.followsRefs || !(isPart || type.embedding?.nameOf)) return undefined;
    const found = await followMember(schema, this.walker).catch(() => undefined);
    const document = found?.place.node.scope.document;
    if (!document || document.diagnostics.some(({ severity }) => severity === 0)) return undefined;
    const isOurs = holdsRef(found.value) || (isPart && !type.recognises?.(sampleOf(document.text)));
    if (isOurs) this.walker.include(document);
    return isOurs ? found : undefined;
  }

  /** Follows the references that are ours to follow. It ends at an inline schema, or at a reference to a target. */
  async #follow(start: Member, type: SchemaType): Promise<Member> {
    let schema = start;
    for (let hops = 0; hops <= MOST_HOPS; hops++) {
      const ref = refOf(schema);
      if (ref === undefined) return schema;
      const next = await (ref.startsWith('#')
        ? followMember(schema, this.walker)
        : this.#insideOtherFile(schema, type));
      if (!next) return schema;
      schema = childOf(next.value, 'schemaFormat') === undefined ? next : this.#schemaIn(next);
      if (schema.value === undefined) {
        throw new LostReference(next.place, { problem: 'There is no `schema` beside this `schemaFormat`.' });
      }
    }
    throw new LostReference(at(start.place, '$ref'), { problem: 'The references here go round in a circle.' });
  }

  async #locate(start: Member, type: SchemaType, details: Partial<Use>): Promise<Use> {
    const use = (place: Place, value: string): Use =>
      useAt(place, { ...details, location: textField('location', value, place) });
    try {
      const schema = await this.#follow(start, type);
      const ref = refOf(schema);
      if (ref !== undefined) return this.#once(use(at(schema.place, '$ref'), ref));
      const bare = use(schema.place, '#');
      return this.uses.get(identityOf(bare)) ?? this.#once({ ...bare, inline: await this.#inline(schema, type) });
    } catch (error) {
      if (!(error instanceof LostReference)) throw error;
      const lost = { message: error.message, isFile: error.problem.error !== undefined };
      return this.#once({ ...use(error.place, '#'), lost });
    }
  }

  #inline(schema: Member, type: SchemaType): Use['inline'] | Promise<Use['inline']> {
    const { embedding } = type;
    const { value, place } = schema;
    if (embedding?.followsRefs && isObject(value)) return inlinePointer(place, this.#wholeDocuments);
    // In a language that is written as data, a bare word is the name of a type.
    const isText = typeof value === 'string' && !(embedding?.nameOf && /^[\w.]+$/.test(value));
    return isText ? inlineText(value, place) : inlineData(schema, type, this.walker);
  }

  #once(use: Use): Use {
    return memo(this.uses, identityOf(use), () => use);
  }
}

function identityOf({ place, format }: Use): string {
  return `${place.node.scope.document.url}#${formatPointer(pathOf(place))} ${format?.type?.name}`;
}

export async function findUses(description: Description, walker: Walker): Promise<Use[]> {
  const finder = new UseFinder(description, walker);
  for (const message of messagesOf(description)) await finder.addMessage(message);
  for (const binding of description.nodesOf(NODE_TYPES['Kafka Binding'])) await finder.addKey(memberOf(binding, 'key'));
  const traits = description.kind.hasFormatOnMessage ? [] : description.nodesOf(NODE_TYPES['Message Trait']);
  for (const trait of traits) await finder.add(memberOf(trait, 'headers'));
  // An entry that names no format may be in any language, so only its users can say how to read it.
  for (const schemas of description.nodesOf(NODE_TYPES.Schemas)) {
    for (const name of Object.keys(schemas.value)) await finder.add(memberOf(schemas, name), undefined, false);
  }
  return [...finder.uses.values()];
}
