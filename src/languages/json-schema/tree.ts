import { displayUrl, fileName } from '../../load/urls.js';
import { attempt } from '../../util/errors.js';
import { isList, isObject, kindOf, type JsonObject, type JsonPath } from '../../util/json.js';
import { memo } from '../../util/memo.js';
import { quote } from '../../util/words.js';
import { dialectNamed } from '../../engines/json-schema/dialect.js';
import { NotProcessed } from '../../engines/issues/failures.js';
import type { Issue } from '../../engines/issues/issue.js';
import { DRAFTS, type Draft } from './drafts.js';
import { LATER_KEYWORDS, WITHOUT_SAY, type Keyword } from './keywords.js';
import { keywordOf, type Base, type Reference, type Schema, type SchemaFile, type Tree } from './model.js';

const BOOLEAN_IN_DRAFT_4 = new Set<unknown>(['additionalProperties', 'additionalItems']);
const LIMITS = [
  ['exclusiveMinimum', 'minimum'],
  ['exclusiveMaximum', 'maximum'],
] as const;

/** The draft that a `$schema` value names, or none when it leaves that open. */
export function draftNamedBy(uri: unknown, url: string): Draft | undefined {
  const dialect = dialectNamed(uri);
  if (dialect?.unknown === undefined) return dialect && { ...DRAFTS[dialect.edition], ...dialect };
  const shown = quote(dialect.unknown.startsWith('http') ? displayUrl(dialect.unknown) : dialect.unknown);
  throw new NotProcessed(
    `${fileName(url)} has the unknown \`$schema\` ${shown}. Drafts 4, 6, 7, 2019-09 and 2020-12 are processed.`,
  );
}

function splitUri(text: string): [address: string, fragment: string] {
  const hash = text.indexOf('#');
  if (hash < 0) return [text, ''];
  return [text.slice(0, hash), attempt(() => decodeURIComponent(text.slice(hash + 1))) ?? text.slice(hash + 1)];
}

function resolve(address: string, base: string): string | undefined {
  return address === '' ? base : URL.parse(address, base)?.href;
}

/** Core 2020-12, section 8.2.1. Draft 4 writes it `id`. */
function idOf(value: JsonObject, draft: Draft, isFileRoot: boolean): string {
  // Up to draft 7 a `$ref` hides the id beside it. At a file's root, people and tools take it to count all the same.
  if (draft.edition <= 7 && '$ref' in value && !isFileRoot) return '';
  let id = draft.edition > 4 ? value.$id : value.id;
  if (draft.assumed) id = value.$id ?? id;
  return typeof id === 'string' ? id : '';
}

/** Checks each schema against its draft, and notes its subschemas, names and references. */
class TreeBuilder {
  readonly tree: Tree;
  /** A YAML alias repeats an object, which is one schema as long as its base is the same. */
  readonly #seen = new Map<Base | undefined, Map<unknown, Schema>>();

  #isFree = false;

  constructor(file: SchemaFile) {
    this.tree = { file, names: new Map(), anchored: new Map(), exits: [], remarks: [] };
  }

  add(value: unknown, path: JsonPath, outerDraft: Draft, outer: Base | undefined, holder?: string): Schema {
    if (isObject(value)) {
      const seen = memo(this.#seen, outer, () => new Map<unknown, Schema>());
      return memo(seen, value, () => this.#addObject(value, path, outerDraft, outer));
    }
    const takesBoolean =
      outerDraft.edition > 4 ||
      outerDraft.assumed === true ||
      BOOLEAN_IN_DRAFT_4.has(holder) ||
      LATER_KEYWORDS.has(holder ?? '');
    if (typeof value === 'boolean' && takesBoolean) return this.#create(value, path, outerDraft, outer, '');
    const place = holder === undefined ? '' : ` in ${quote(holder)}`;
    const kinds = takesBoolean ? 'an object or a boolean' : 'an object in draft 4';
    const standIn = this.#create(true, path, outerDraft, outer, '');
    const message = `A schema${place} must be ${kinds}, but this is ${kindOf(value)}.`;
    this.#report(standIn, { kind: 'error', code: 'wrong-kind', message });
    return standIn;
  }

  /** A warning leaves the schema its meaning. */
  #report(schema: Schema, { kind, path = [], message, ...statement }: Issue): void {
    const { source } = this.tree.file;
    const place = { url: source.url, line: source.lineOf([...schema.path, ...path]) };
    const isHarmless = kind === 'warning';
    this.tree.remarks.push({
      rule: 'target-valid',
      ...statement,
      message: String(message),
      ...place,
      schema,
      isHarmless,
    });
  }

  /** Puts a keyword in force, or out of it, whatever the schema's draft says. */
  #override(schema: Schema, keyword: string, isInForce: boolean): void {
    schema.overrides ??= new Map();
    schema.overrides.set(keyword, isInForce);
  }

  #name(name: string, schema: Schema): void {
    const named = memo(this.tree.names, name, () => []);
    if (named.at(-1) !== schema) named.push(schema);
  }

  #create(value: Schema['value'], path: JsonPath, draft: Draft, outer: Base | undefined, address: string): Schema {
    const { tree } = this;
    const schema: Schema = {
      value,
      path,
      dialect: draft,
      tree,
      base: outer!,
      children: new Map(),
      references: [],
      isFree: this.#isFree,
    };
    const outerUri = outer?.uri ?? tree.file.source.url;
    const uri = resolve(address, outerUri) ?? resolve(address, tree.file.source.url) ?? outerUri;
    if (outer && uri === outerUri) return schema;
    const homeUri = outer && !URL.canParse(address) ? outer.homeUri : uri;
    schema.base = { uri, root: schema, homeUri, dynamicAnchors: new Map() };
    this.#name(uri, schema);
    return schema;
  }

  #addObject(value: JsonObject, path: JsonPath, outerDraft: Draft, outer: Base | undefined): Schema {
    const isEmbedded = outer !== undefined && ('$id' in value || 'id' in value || outer.root.tree !== this.tree);
    const draft = (isEmbedded ? draftNamedBy(value.$schema, this.tree.file.source.url) : undefined) ?? outerDraft;
    const [address, name] = splitUri(idOf(value, draft, outer === undefined));
    const schema = this.#create(value, path, draft, outer, address);
    for (const key of Object.keys(value)) {
      const keyword = draft.keywords.get(key) ?? this.#borrow(schema, key, value[key]);
      if (keyword) this.#addKeyword(schema, key, keyword, value[key]);
    }
    for (const [exclusive, limit] of draft.edition === 4 && !draft.assumed ? LIMITS : []) {
      if (!(exclusive in value) || limit in value) continue;
      const message = `${quote(exclusive)} needs ${quote(limit)} beside it in draft 4.`;
      this.#report(schema, { kind: 'warning', code: 'missing', subject: limit, message, path: [exclusive] });
    }
    this.#addAnchors(schema, name);
    return schema;
  }

  /** Authors use a later draft's keywords and common validators apply them. One that is ill-formed is just an unknown keyword. */
  #borrow(schema: Schema, key: string, value: unknown): Keyword | undefined {
    const { since = Infinity, keyword } = LATER_KEYWORDS.get(key) ?? {};
    if (!keyword || since > (schema.dialect.borrowsUpTo ?? 2020)) return undefined;
    if (keyword.check(value, { keyword: key })) return undefined;
    if (keyword.holds === 'one' && !isObject(value) && typeof value !== 'boolean') return undefined;
    this.#override(schema, key, true);
    this.tree.borrowing ??= { schema, keyword: key };
    return keyword;
  }

  #addKeyword(schema: Schema, key: string, { check, holds }: Keyword, value: unknown): void {
    const { path, dialect: draft, base } = schema;
    const issue = check(value, { keyword: key });
    const isFree = key === '$defs' && draft.edition <= 7 && !draft.assumed;
    if (issue && !isFree) {
      const kind = WITHOUT_SAY.test(key) ? 'warning' : issue.kind;
      this.#report(schema, { ...issue, kind, path: [key, ...(issue.path ?? [])] });
    }
    if (issue?.kind === 'error') return this.#override(schema, key, false);
    if (key === '$ref' || key === '$dynamicRef' || key === '$recursiveRef') this.#refer(schema, key, value as string);
    if (!holds) return;
    if (holds === 'one' || (holds === 'items' && !isList(value))) {
      schema.children.set(key, this.add(value, [...path, key], draft, base, key));
      return;
    }
    const children = new Map<string, Schema>();
    const wasFree = this.#isFree;
    this.#isFree ||= isFree;
    for (const [name, member] of isList(value) ? value.entries() : Object.entries(value as JsonObject)) {
      if (key === 'dependencies' && isList(member)) continue;
      children.set(String(name), this.add(member, [...path, key, name], draft, base, key));
    }
    this.#isFree = wasFree;
    schema.children.set(key, children);
  }

  #refer(from: Schema, keyword: Reference['keyword'], text: string): void {
    const [address, fragment] = splitUri(text);
    const reference = { keyword, from, address, fragment, uri: resolve(address, from.base.uri) };
    from.references.push(reference);
    this.tree.exits.push(reference);
  }

  /** Core 2020-12, section 8.2.2. Up to draft 7, a plain name is the fragment of an id. */
  #addAnchors(schema: Schema, nameInId: string): void {
    const { base } = schema;
    const dynamic = keywordOf(schema, '$dynamicAnchor');
    for (const name of [nameInId, keywordOf(schema, '$anchor'), dynamic]) {
      if (typeof name !== 'string' || name === '') continue;
      this.#name(`${base.uri}#${name}`, schema);
      memo(this.tree.anchored, name, () => schema);
    }
    if (base.root.tree !== this.tree) return;
    if (typeof dynamic === 'string') base.dynamicAnchors.set(dynamic, schema);
    if (base.root === schema && keywordOf(schema, '$recursiveAnchor') === true) base.dynamicAnchors.set('', schema);
  }
}

/** The root of a new tree. `outer` is the base that it lies under, unless it is the root of the file. */
export function buildTree(file: SchemaFile, value: unknown, path: JsonPath, draft: Draft, outer?: Base): Schema {
  return new TreeBuilder(file).add(value, path, draft, outer);
}
