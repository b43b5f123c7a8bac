// What schema registries answer.
import { attempt } from '../util/errors.js';
import { childOf, isList, isObject, type JsonObject } from '../util/json.js';
import { decodeText } from './encoding.js';
import type { Loader } from './loader.js';
import {
  apicurioAddress,
  confluentAddress,
  type ApicurioAddress,
  type ConfluentAddress,
} from './registry-addresses.js';
import { markedUtf8, type Resource } from './resource.js';
import { isRemote } from './urls.js';

type Load = Pick<Loader, 'load'>;
type Imports = Map<string, string>;

/** Confluent's wrapper around a schema's text. */
export type RegistryReply = JsonObject & { readonly schema: string };

const REPLY_FIELDS = ['subject', 'version', 'id', 'guid', 'schemaType', 'references'];
/** The start of a subject such as `:.north:crate`. */
const CONTEXT = /^:\.[^:]*:/;

function pathOf(url: string): string {
  return isRemote(url) ? new URL(url).pathname : '';
}

/** A reply that has nothing but `schema` is known only by its address. */
export function isRegistryReply(data: unknown, url: string): data is RegistryReply {
  if (!isObject(data) || typeof data.schema !== 'string' || 'type' in data) return false;
  return REPLY_FIELDS.some((field) => field in data) || confluentAddress(pathOf(url)) !== undefined;
}

/** The registry's name for the language. It leaves out the default. */
export function registryTypeOf({ schemaType }: RegistryReply): string {
  return typeof schemaType === 'string' ? schemaType : 'AVRO';
}

/** Of a data contract's rules, only an active condition can refuse a payload. */
function hasConditions({ ruleSet }: RegistryReply): boolean {
  const rules = childOf(ruleSet, 'domainRules');
  return isList(rules) && rules.some((rule) => isObject(rule) && rule.kind === 'CONDITION' && rule.disabled !== true);
}

function schemaIn(reply: RegistryReply, url: string): Resource {
  const bytes = markedUtf8(reply.schema);
  return { url, bytes, registryType: registryTypeOf(reply), hasRegistryRules: hasConditions(reply) };
}

function jsonIn(resource: Resource): unknown {
  return attempt((): unknown => JSON.parse(decodeText(resource)));
}

function replyIn(resource: Resource): RegistryReply | undefined {
  const { buffer, byteOffset, length } = resource.bytes;
  if (!Buffer.from(buffer, byteOffset, length).includes('"schema"')) return undefined;
  const data = jsonIn(resource);
  return isRegistryReply(data, resource.url) ? data : undefined;
}

/** Keeps the query, which may hold a token. */
function withPath(url: string, pathname: string): string {
  const changed = new URL(url);
  changed.pathname = pathname;
  return changed.href;
}

/** What lies beside a bare schema. A registry that doesn't have it has no references either. */
async function readBeside(url: string, pathname: string, loader: Load): Promise<unknown> {
  return loader.load(withPath(url, pathname), { from: url }).then(jsonIn, () => undefined);
}

function importsOf(references: unknown, url: string, pathTo: (reference: JsonObject) => string): Imports {
  const imports: Imports = new Map();
  for (const reference of isList(references) ? references : []) {
    if (!isObject(reference) || typeof reference.name !== 'string') continue;
    imports.set(reference.name, withPath(url, pathTo(reference)));
  }
  return imports;
}

function segment(value: unknown): string {
  return encodeURIComponent(String(value));
}

/** A reference that names no context is in that of the schema that has it. */
function confluentImports(url: string, address: ConfluentAddress, details: unknown): Imports {
  const parent = childOf(details, 'subject') ?? address.subject ?? new URL(url).searchParams.get('subject');
  const context = CONTEXT.exec(typeof parent === 'string' ? parent : '')?.[0] ?? '';
  return importsOf(childOf(details, 'references'), url, ({ subject, version }) => {
    const qualified = CONTEXT.test(String(subject)) ? subject : context + String(subject);
    return `${address.base}/subjects/${segment(qualified)}/versions/${segment(version)}`;
  });
}

async function apicurioImports(url: string, address: ApicurioAddress, loader: Load): Promise<Imports> {
  const latest = address.isVersion3 ? 'branch=latest' : 'latest';
  const ending = address.isVersion3 ? '/content' : '';
  const references = await readBeside(url, address.references, loader);
  return importsOf(references, url, ({ groupId, artifactId, version }) => {
    const artifact = `groups/${segment(groupId ?? 'default')}/artifacts/${segment(artifactId)}`;
    return `${address.base}/${artifact}/versions/${segment(version ?? latest)}${ending}`;
  });
}

/** The schema in a registry's reply, with the URLs of those that it refers to. Any other resource comes back as it is. */
export async function openRegistryReply(resource: Resource, loader: Load): Promise<Resource> {
  if (resource.placeOf) return resource;
  const { url } = resource;
  const reply = replyIn(resource);
  const opened = reply ? schemaIn(reply, url) : resource;
  const pathname = pathOf(url);
  const confluent = confluentAddress(pathname);
  if (confluent) {
    const details = reply ?? (confluent.details && (await readBeside(url, confluent.details, loader)));
    return { ...opened, imports: confluentImports(url, confluent, details) };
  }
  const apicurio = apicurioAddress(pathname);
  return apicurio ? { ...opened, imports: await apicurioImports(url, apicurio, loader) } : opened;
}
