// OASIS XML Catalogs 1.1.
import { LoadError, type Resource } from '../../load/resource.js';
import { memo } from '../../util/memo.js';
import { percentEncoded } from '../../util/plain-text.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { InvalidTarget } from '../issues/failures.js';
import { parseSchemaFile } from './parse.js';
import { applyXmlBase, token } from './elements.js';
import type { XmlNode } from './tree/node.js';

const CATALOG_NAMESPACE = 'urn:oasis:names:tc:entity:xmlns:xml:catalog';

type Space = 'uri' | 'system' | 'public';
type Action = 'exact' | 'rewrite' | 'suffix' | 'delegate' | 'next';

/**
 * For each element: the identifiers it is about, what it does, and the attributes that say from
 * what to what.
 */
const ENTRY_KINDS = new Map<string, readonly [Space | undefined, Action, string | undefined, string]>([
  ['uri', ['uri', 'exact', 'name', 'uri']],
  ['rewriteURI', ['uri', 'rewrite', 'uriStartString', 'rewritePrefix']],
  ['uriSuffix', ['uri', 'suffix', 'uriSuffix', 'uri']],
  ['delegateURI', ['uri', 'delegate', 'uriStartString', 'catalog']],
  ['system', ['system', 'exact', 'systemId', 'uri']],
  ['rewriteSystem', ['system', 'rewrite', 'systemIdStartString', 'rewritePrefix']],
  ['systemSuffix', ['system', 'suffix', 'systemIdSuffix', 'uri']],
  ['delegateSystem', ['system', 'delegate', 'systemIdStartString', 'catalog']],
  ['public', ['public', 'exact', 'publicId', 'uri']],
  ['delegatePublic', ['public', 'delegate', 'publicIdStartString', 'catalog']],
  ['nextCatalog', [undefined, 'next', undefined, 'catalog']],
]);
const URN_PIECES: Readonly<Record<string, string>> = { '+': ' ', ':': '//', ';': '::' };

/** Where a catalog sends an identifier. Load `url` on behalf of `catalog`, which the user chose. */
export interface Redirection {
  readonly url: string;
  readonly catalog: string;
  readonly line: number;
  /** Only the start of the identifier was matched. */
  readonly isRewritten?: boolean;
}

interface Entry extends Redirection {
  readonly space: Space | undefined;
  readonly action: Action;
  readonly key: string;
  readonly prefersSystem: boolean;
}

interface Query {
  readonly space: Space;
  readonly key: string;
  /** A public identifier that came with a system identifier. */
  readonly isSecond?: boolean;
}

export interface Identifiers {
  /** The spellings of the address: as written, and made absolute. */
  readonly addresses: readonly string[];
  readonly publicId?: string;
}

/** Loads a catalog. `from` is the catalog that names it, if one does. */
export type CatalogLoader = (url: string, from: string | undefined) => Promise<Resource>;

/** Sections 6.2 and 6.3 */
function normalized(space: Space | undefined, identifier: string): string {
  if (space === 'public') return identifier.trim().replace(/\s+/g, ' ');
  return identifier.replace(/[^!-~]+|["<>\\^`{|}]/g, percentEncoded);
}

/**
 * Other unknown elements are passed over, as processors do. A misspelled entry would send an import
 * elsewhere.
 */
function refuseMisspelling({ localName, line }: XmlNode, catalog: string): void {
  const suggestion = nearest(localName, ENTRY_KINDS.keys());
  if (suggestion === undefined) return;
  const message = `A catalog has no entry ${quote(localName)}.`;
  throw new InvalidTarget(message, catalog, line, { subject: localName, suggestion });
}

function entriesIn(parent: XmlNode, catalog: string, inherited?: string): Entry[] {
  const prefer = token(parent, 'prefer') ?? inherited;
  return parent.childElements().flatMap((element): Entry[] => {
    if (element.namespace !== CATALOG_NAMESPACE) return [];
    const kind = ENTRY_KINDS.get(element.localName);
    if (!kind) {
      refuseMisspelling(element, catalog);
      return entriesIn(element, catalog, prefer);
    }
    const { line } = element;
    const required = (attribute: string): string => {
      const value = token(element, attribute);
      if (value !== undefined) return value;
      throw new InvalidTarget(
        `The catalog entry ${quote(element.localName)} needs ${quote(attribute)}.`,
        catalog,
        line,
      );
    };
    const [space, action, from, to] = kind;
    const key = from === undefined ? '' : normalized(space, required(from));
    const url = URL.parse(applyXmlBase(required(to), element, catalog), catalog)?.href;
    if (url === undefined) throw new InvalidTarget(`${quote(to)} is not a URL reference.`, catalog, line);
    return [{ space, action, key, url, catalog, line, prefersSystem: prefer === 'system' }];
  });
}

function readCatalog(resource: Resource): Entry[] {
  const { root } = parseSchemaFile(resource);
  if (root.namespace === CATALOG_NAMESPACE && root.localName === 'catalog') return entriesIn(root, resource.url);
  const message = `The root element of a catalog must be \`catalog\`, in the namespace ${quote(CATALOG_NAMESPACE)}.`;
  throw new InvalidTarget(message, resource.url, root.line);
}

function fits({ action, key }: Entry, identifier: string): boolean {
  if (action === 'exact') return identifier === key;
  return action === 'suffix' ? identifier.endsWith(key) : identifier.startsWith(key);
}

/** The entries of one kind that match, the longest first. */
function matches(entries: readonly Entry[], action: Action, { space, key, isSecond }: Query): Entry[] {
  return entries
    .filter((entry) => entry.action === action && entry.space === space && fits(entry, key))
    .filter((entry) => !(isSecond && entry.prefersSystem))
    .sort((a, b) => b.key.length - a.key.length);
}

/** Sections 7.1.2 and 7.2.2: an exact match comes first, then a rewrite, then a suffix. */
function redirect(entries: readonly Entry[], query: Query): Redirection | undefined {
  const [exact] = matches(entries, 'exact', query);
  if (exact) return exact;
  const [rewrite] = matches(entries, 'rewrite', query);
  const url = rewrite && URL.parse(rewrite.url + query.key.slice(rewrite.key.length))?.href;
  // The rest of the address comes from a schema, and must not climb out of the folder that the user
  // named.
  if (rewrite && url?.startsWith(rewrite.url)) return { ...rewrite, url, isRewritten: true };
  return matches(entries, 'suffix', query)[0];
}

function queriesFor({ addresses, publicId }: Identifiers): Query[] {
  const queries = [...new Set(addresses)].flatMap((address): Query[] => {
    const wrapped = /^urn:publicid:(.*)/is.exec(address)?.[1];
    if (wrapped === undefined) {
      // Tools differ in which kind of entry they use for a schema's address, and so catalogs have
      // either.
      return (['system', 'uri'] as const).map((space) => ({ space, key: normalized(space, address) }));
    }
    // Section 6.4: a public identifier wrapped in a URN.
    const key = wrapped.replace(/[+:;]|%[2-7][\da-f]/gi, (piece) => URN_PIECES[piece] ?? decodeURIComponent(piece));
    return [{ space: 'public', key }];
  });
  if (publicId === undefined) return queries;
  return [...queries, { space: 'public', key: normalized('public', publicId), isSecond: addresses.length > 0 }];
}

export class Catalogs {
  readonly #entries = new Map<string, Promise<Entry[]>>();

  constructor(
    private readonly urls: readonly string[],
    private readonly load: CatalogLoader,
  ) {}

  /** Rejects with InvalidTarget when a catalog is faulty, and with what `load` does. */
  resolve(identifiers: Identifiers): Promise<Redirection | undefined> {
    const catalogs = this.urls.map((url) => ({ url }));
    return this.#search(catalogs, queriesFor(identifiers), new Set());
  }

  async #search(
    pending: { url: string; catalog?: string }[],
    queries: readonly Query[],
    seen: Set<string>,
  ): Promise<Redirection | undefined> {
    for (let next = pending.shift(); next; next = pending.shift()) {
      const { url, catalog } = next;
      if (seen.has(url)) continue;
      seen.add(url);
      const entries = await memo(this.#entries, url, () => this.#read(url, catalog));
      for (const query of queries) {
        const found = redirect(entries, query);
        if (found) return found;
        const delegates = matches(entries, 'delegate', query);
        if (delegates.length === 0) continue;
        // Delegation is final for its identifier. The others may still be found.
        queries = queries.filter((other) => other !== query);
        const delegated = await this.#search(delegates, [{ ...query, isSecond: false }], new Set(seen));
        if (delegated) return delegated;
      }
      pending.unshift(...entries.filter(({ action }) => action === 'next'));
    }
    return undefined;
  }

  async #read(url: string, from: string | undefined): Promise<Entry[]> {
    try {
      return readCatalog(await this.load(url, from));
    } catch (error) {
      // The standard has a processor pass over a further catalog that is not there.
      const cause = error instanceof InvalidTarget ? error.cause : error;
      if (from !== undefined && cause instanceof LoadError && cause.kind === 'missing') return [];
      throw error;
    }
  }
}

/** Where the catalogs send an absolute URL, if anywhere. */
export function resolveThroughCatalogs(
  url: string,
  catalogs: readonly string[],
  load: CatalogLoader,
): Promise<Redirection | undefined> {
  return new Catalogs(catalogs, load).resolve({ addresses: [url] });
}
