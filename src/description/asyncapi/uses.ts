import { typeOfFile } from '../../languages/lookup.js';
import { BUNDLED_TYPES } from '../../languages/registry.js';
import { sampleOf } from '../../engines/contract/sample.js';
import type { SchemaType } from '../../languages/schema-type.js';
import type { Resource } from '../../load/resource.js';
import type { SourceDocument } from '../../parse/document.js';
import { childOf, formatPointer, isObject, type JsonObject } from '../../util/json.js';
import { memo } from '../../util/memo.js';
import type { Description, Walker } from '../description.js';
import { at, pathOf, type Node, type Place } from '../node.js';
import type { Format, TextField, Use } from '../use.js';
import { formatNamed, unprocessed } from './formats.js';
import { followMember, holdsRef, inlineData, inlinePointer, inlineText, LostReference } from './inline.js';
import { below, isPair, isVersion2, memberOf, mergedField, messagesOf, type Member } from './messages.js';
import { NODE_TYPES } from './node-types.js';

const MOST_HOPS = 32;

function refOf({ value }: Member): string | undefined {
  const ref = childOf(value, '$ref');
  return typeof ref === 'string' ? ref : undefined;
}

function textField(name: string, value: string, place: Place): TextField {
  return { role: 'current', name, value, place };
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
    const headers = isVersion2(description) ? undefined : mergedField(description, message, 'headers');
    const parts = {
      payload: await this.add(memberOf(message, 'payload'), mergedField(description, message, 'schemaFormat')),
      headers: headers && (await this.add(headers)),
    };
    for (const [part, use] of Object.entries(parts)) use?.carriers!.push({ message, part });
  }

  /** A key has no format, so its language shows only in its file's ending or its content. */
  async addKey(key: Member): Promise<void> {
    const end = (await this.#chainFrom(key)).at(-1)!;
    const type = typeOfFile(refOf(end) ?? '') ?? BUNDLED_TYPES.find(({ embedding }) => embedding?.claims?.(end.value));
    const text = type?.schemaFormats?.[0];
    await this.add(key, text === undefined ? undefined : { value: text, place: key.place });
  }

  /** `named` is the format that the message gives, if any. The schema's own object may give one too. */
  async add(member: Member, named?: Member, walksNative = true): Promise<Use | undefined> {
    if ((member.value ?? named) === undefined) return undefined;
    const chain = await this.#chainFrom(member, named !== undefined && formatNamed(String(named.value)) !== undefined);
    const pair = chain.find(({ value }) => childOf(value, 'schemaFormat') !== undefined);
    const written = pair ? below(pair, 'schemaFormat') : named;
    const schema = pair ? this.#schemaIn(pair) : member;
    if (pair) this.walker.include(pair.place.node.scope.document);
    const format =
      typeof written?.value === 'string' && written.value.trim() !== ''
        ? formatNamed(written.value)
        : written && { text: '' };
    if (!format) return walksNative ? this.#addNative(member, chain.at(-1)!) : undefined;
    const { place, value } = written!;
    if (format.text === '')
      return this.#once(useAt(place, { format, fields: [{ role: 'current', name: 'type', value, place }] }));
    const type = textField('type', format.type?.name ?? format.text, place);
    // A message need not have a payload, but the object that pairs a format with a schema needs both.
    if (schema.value === undefined && pair) return this.#once(useAt(pair.place, { format, type, value: pair.value }));
    const isTextOnly = format.type?.syntaxes?.includes('xml') && isObject(schema.value) && refOf(schema) === undefined;
    if (!format.type?.adapter || isTextOnly) {
      const final = isTextOnly ? { ...format, type: unprocessed(format.text) } : format;
      return this.#once(
        useAt(place, {
          format: final,
          type: { ...type, value: final.type?.name ?? type.value },
          fields: [{ ...type, name: 'schema', means: 'location' }],
        }),
      );
    }
    return (schema.value ?? pair) === undefined ? undefined : this.#locate(schema, format, type);
  }

  /** Some documents put the format beside the schema's own keywords, or beside its `$ref`. */
  #schemaIn(pair: Member): Member {
    const keys = Object.keys(pair.value as JsonObject);
    return !keys.includes('schema') && keys.some((key) => key === '$ref' || key === 'type')
      ? pair
      : below(pair, 'schema');
  }

  #addNative(schema: Member, end: Member): Use | undefined {
    const type = typeOfFile(refOf(end) ?? '');
    if (type) return this.#once(useAt(at(end.place, '$ref'), { format: { text: '', meant: type.schemaFormats?.[0] } }));
    this.walker.visit(schema.place, NODE_TYPES.Schema);
    if (isPair(end.value)) this.walker.visit(at(end.place, 'schema'), NODE_TYPES.Schema);
    return undefined;
  }

  /** The member and what its references lead to, as far as that is data that could name a format. */
  async #chainFrom(member: Member, staysInFile = false): Promise<Member[]> {
    const chain = [member];
    for (const each of chain) {
      const ref = refOf(each);
      if (
        ref === undefined ||
        typeOfFile(ref) ||
        chain.length > MOST_HOPS ||
        childOf(each.value, 'schemaFormat') !== undefined
      )
        break;
      if (staysInFile && !ref.startsWith('#')) break;
      chain.push(
        ...(await followMember(each, this.walker).then(
          (next) => [next],
          () => [],
        )),
      );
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

  async #locate(start: Member, format: Format, typeField: TextField): Promise<Use> {
    const type = format.type!;
    const use = (place: Place, value: string, details?: Partial<Use>): Use =>
      useAt(place, { format, type: typeField, location: textField('location', value, place), ...details });
    try {
      let schema = start;
      for (let hops = 0, ref; (ref = refOf(schema)) !== undefined; hops++) {
        if (hops > MOST_HOPS)
          throw new LostReference(at(start.place, '$ref'), { problem: 'The references here go round in a circle.' });
        const next: Member | undefined = ref.startsWith('#')
          ? await followMember(schema, this.walker)
          : await this.#insideOtherFile(schema, type);
        if (!next) return this.#once(use(at(schema.place, '$ref'), ref));
        schema = childOf(next.value, 'schemaFormat') === undefined ? next : this.#schemaIn(next);
        if (schema.value === undefined)
          throw new LostReference(next.place, { problem: 'There is no `schema` beside this `schemaFormat`.' });
      }
      const bare = use(schema.place, '#');
      return this.uses.get(keyOf(bare)) ?? this.#once({ ...bare, inline: await this.#inline(schema, type) });
    } catch (error) {
      if (!(error instanceof LostReference)) throw error;
      return this.#once(
        use(error.place, '#', { lost: { message: error.message, isFile: error.problem.error !== undefined } }),
      );
    }
  }

  #inline(schema: Member, { embedding }: SchemaType): Use['inline'] | Promise<Use['inline']> {
    const { value, place } = schema;
    if (embedding?.followsRefs && isObject(value)) return inlinePointer(place, this.#wholeDocuments);
    // In a language that is written as data, a bare word is the name of a type.
    const isText = typeof value === 'string' && !(embedding?.nameOf && /^[\w.]+$/.test(value));
    return isText ? inlineText(value, place) : inlineData(schema, embedding, this.walker);
  }

  #once(use: Use): Use {
    return memo(this.uses, keyOf(use), () => use);
  }
}

function keyOf({ place, format }: Use): string {
  return `${place.node.scope.document.url}#${formatPointer(pathOf(place))} ${format?.type?.name}`;
}

export async function findUses(description: Description, walker: Walker): Promise<Use[]> {
  const finder = new UseFinder(description, walker);
  for (const message of messagesOf(description)) await finder.addMessage(message);
  for (const binding of description.nodesOf(NODE_TYPES['Kafka Binding'])) await finder.addKey(memberOf(binding, 'key'));
  for (const trait of isVersion2(description) ? [] : description.nodesOf(NODE_TYPES['Message Trait']))
    await finder.add(memberOf(trait, 'headers'));
  // An entry that names no format may be in any language, so only its users can say how to read it.
  for (const schemas of description.nodesOf(NODE_TYPES.Schemas)) {
    for (const name of Object.keys(schemas.value)) await finder.add(memberOf(schemas, name), undefined, false);
  }
  return [...finder.uses.values()];
}
