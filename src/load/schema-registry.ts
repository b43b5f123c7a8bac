// Schema registries: Confluent's API, which Apicurio, Karapace and Redpanda also serve, and Apicurio's own, versions 2 and 3.
import { attempt } from '../util/errors.js';
import { childOf, isList, isObject, type JsonObject } from '../util/json.js';
import { decodeText } from './encoding.js';
import type { Loader } from './loader.js';
import { markedUtf8, type Resource } from './resource.js';
import { isRemote } from './urls.js';

type Load = Pick<Loader, 'load'>;

const REPLY_FIELDS = ['subject', 'version', 'id', 'guid', 'schemaType', 'references'];
const CONFLUENT = /^(.*)\/(?:subjects\/[^/]+\/versions\/[^/]+|schemas\/ids\/\d+)(\/schema)?$/;
const APICURIO =
  /^(.*\/v([23]))\/(?:groups\/[^/]+\/artifacts\/[^/]+(\/versions\/[^/]+)?|ids\/(?:global|content)Ids\/(\d+))(?:\/content)?\/?$/;

function jsonIn(resource: Resource): unknown {
  return attempt((): unknown => JSON.parse(decodeText(resource)));
}

/** Keeps the query, which may hold a token. */
function withPath(url: string, pathname: string): string {
  return Object.assign(new URL(url), { pathname }).href;
}

function importsBy(
  references: unknown,
  urlOf: (step: (field: string, otherwise?: string) => string) => string,
): Map<string, string> {
  const named = (isList(references) ? references : []).filter((each) => typeof childOf(each, 'name') === 'string');
  return new Map(
    named.map((each) => [
      childOf(each, 'name') as string,
      urlOf((field, otherwise) => encodeURIComponent((childOf(each, field) ?? otherwise) as string)),
    ]),
  );
}

/** What lies beside a bare schema. A registry that doesn't have it has no references either. */
async function besides({ url }: Resource, pathname: string, loader: Load): Promise<unknown> {
  return loader.load(withPath(url, pathname), { from: url }).then(jsonIn, () => undefined);
}

function replyIn(resource: Resource, isExpected: boolean): JsonObject | undefined {
  const { buffer, byteOffset, length } = resource.bytes;
  const data = Buffer.from(buffer, byteOffset, length).includes('"schema"') ? jsonIn(resource) : undefined;
  const isReply = isObject(data) && typeof data.schema === 'string' && !('type' in data);
  return isReply && (isExpected || REPLY_FIELDS.some((field) => field in data)) ? data : undefined;
}

/** The schema in a registry's reply, with the URLs of those that it refers to. Any other resource comes back as it is. */
export async function openRegistryReply(resource: Resource, loader: Load): Promise<Resource> {
  const { url } = resource;
  const pathname = isRemote(url) && !resource.placeOf ? new URL(url).pathname : '';
  const [, confluent, bare] = CONFLUENT.exec(pathname) ?? [];
  const reply = resource.placeOf ? undefined : replyIn(resource, confluent !== undefined);
  const opened = reply ? { url, bytes: markedUtf8(reply.schema as string) } : resource;
  if (confluent !== undefined) {
    const details = reply ?? (bare && (await besides(resource, pathname.slice(0, -bare.length), loader)));
    return {
      ...opened,
      imports: importsBy(childOf(details, 'references'), (step) =>
        withPath(url, `${confluent}/subjects/${step('subject')}/versions/${step('version')}`),
      ),
    };
  }
  const [, apicurio, edition, version, id] = APICURIO.exec(pathname) ?? [];
  if (apicurio === undefined) return opened;
  const own = pathname.replace(/(\/content)?\/?$/, '') + ((version ?? id) ? '' : '/versions/latest');
  const [latest, ending] = edition === '3' ? ['branch=latest', '/content'] : ['latest', ''];
  const imports = importsBy(await besides(resource, `${own}/references`, loader), (step) =>
    withPath(
      url,
      `${apicurio}/groups/${step('groupId', 'default')}/artifacts/${step('artifactId')}/versions/${step('version', latest)}${ending}`,
    ),
  );
  return { ...opened, imports };
}
