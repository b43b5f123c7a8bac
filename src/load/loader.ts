import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { canonicalUrl, pathOf } from './canonical.js';
import type { Network } from './http/network.js';
import type { Remote } from './http/remote.js';
import type { LargeContent } from './large-content.js';
import { DEFAULT_MAX_BYTES } from './limits.js';
import { LocalFiles } from './local-files.js';
import { Mappings, type MappedFile } from './mappings.js';
import { displayPath } from './paths.js';
import { past, Provenance, takeCredentials, type Trail } from './provenance.js';
import { Referrers } from './referrers.js';
import { codeOf, LoadError, markedUtf8, type LoaderOptions, type LoadRequest, type Resource } from './resource.js';
import { isRemote, sourceOf } from './urls.js';
import { VendoredFiles } from './vendor/files.js';

const MAX_REDIRECTS = 5;

/** A referrer may also be a path, or a name such as standard input's. Both are local. */
function referrerOf(from: string | undefined): URL | undefined {
  if (from === undefined) return undefined;
  if (!/^[a-z][a-z\d+.-]+:/i.test(from)) return pathToFileURL(path.resolve(from));
  const url = canonicalUrl(from);
  if (!url) throw new LoadError('refused', 'the place that refers to it is not a valid URL');
  return url;
}

function withContext(error: unknown, context: string): unknown {
  return error instanceof LoadError ? new LoadError(error.kind, `${error.message} (${context})`) : error;
}

/** Does all reading and reads each resource once until it changes. What may be reached is decided for each request. */
export class Loader {
  readonly #local: LocalFiles;
  readonly #mappings: Mappings;
  readonly #vendored: VendoredFiles;
  readonly #provenance = new Provenance();
  readonly #resources = new Map<string, Resource>();
  readonly #changed = new Set<string>();
  readonly #network?: Network;
  #remoteLoading?: Promise<Remote>;
  #remote?: Remote;
  /** While set, a URL that was not fetched yet is read as if offline, and counts as old at the next `refresh`. */
  holdsFetching = false;
  /** Every local file asked for, found or not. */
  readonly files: Set<string>;

  /** `network` stands in for name look-up and dialling. The loaders of one run share their `referrers`. */
  constructor(
    readonly options: LoaderOptions = {},
    network?: Network,
    readonly referrers = new Referrers(),
  ) {
    this.#local = new LocalFiles(options.root, options.earlier);
    this.#vendored = new VendoredFiles(options.vendorFolders ?? [], this.#local, referrers);
    this.#mappings = new Mappings(options.mappings);
    this.#network = network;
    this.files = this.#local.asked;
  }

  /** `url` is absolute; its fragment is ignored. Rejects only with a LoadError. */
  async load(url: string, request: LoadRequest = {}): Promise<Resource> {
    try {
      const target = canonicalUrl(url);
      if (!target) throw new LoadError('failed', 'it is not a valid URL');
      const referrer = referrerOf(request.from);
      const maxBytes = request.maxBytes ?? this.options.maxBytes ?? DEFAULT_MAX_BYTES;
      if (referrer) this.referrers.record(sourceOf(target.href), sourceOf(referrer.href));
      if (target.protocol === 'file:') return this.#readFile(target, referrer, maxBytes);
      const resource = await this.#loadUrl(target, this.#provenance.trailFrom(referrer, target), {
        ...request,
        maxBytes,
      });
      this.referrers.record(sourceOf(resource.url), sourceOf(target.href));
      return resource;
    } catch (error) {
      if (error instanceof LoadError) throw error;
      // A foreign message could quote the URL with its secrets.
      throw new LoadError('failed', `reading failed with ${codeOf(error) ?? 'an unexpected error'}`, { cause: error });
    }
  }

  /** For a payload that the user named: a large local file, to be read in pieces. Throws only a LoadError. */
  openLarge(url: string): LargeContent | undefined {
    const target = canonicalUrl(url);
    return target?.protocol === 'file:' ? this.#local.openLarge(pathOf(target), this.options.maxBytes) : undefined;
  }

  /** The URLs of the files in a local or mapped folder, whose URL ends in a slash. None when it can't be listed. */
  list(url: string, from: string, deep = false): string[] {
    try {
      const [target, referrer] = [canonicalUrl(url)!, referrerOf(from)!];
      const isLocal = target.protocol === 'file:' && referrer.protocol === 'file:';
      const folder = isLocal ? pathOf(target, referrer) : this.#mappings.find(target)?.file;
      if (folder === undefined) return [];
      const { names, folders } = this.#local.list(folder, deep);
      for (const each of folders) this.referrers.record(each, sourceOf(referrer.href));
      return names.map((name) => new URL(name.split(path.sep).map(encodeURIComponent).join('/'), target).href);
    } catch (error) {
      if (error instanceof LoadError) return [];
      throw error;
    }
  }

  /** Whether a local file is known not to be there. The answer counts as a read by `from`. */
  isMissing(file: string, from: string): boolean {
    this.referrers.record(file, sourceOf(from));
    try {
      this.#local.read(file, { maxBytes: 0 });
      return false;
    } catch (error) {
      return error instanceof LoadError && error.kind === 'missing';
    }
  }

  /** The file that was read for a URL, as under a mapping. */
  fileBehind(url: string): string | undefined {
    return this.#resources.get(url)?.file;
  }

  /** Lets a text stand in for a local file, or with none, no longer. It counts as a change at the next `refresh`. */
  setUnsaved(url: string, content: string | Buffer | undefined): void {
    const file = sourceOf(url);
    const bytes = typeof content === 'string' ? markedUtf8(content) : content;
    if (this.#local.setUnsaved(file, bytes)) this.#changed.add(file);
  }

  /**
   * Forgets the files that changed, and remote answers older than `remoteAgeMs`. Returns their sources and those of all
   * that lead to them, each of which is a new Resource from now on.
   */
  refresh(remoteAgeMs: number): Set<string> {
    const expired = this.#remote?.forgetOlderThan(remoteAgeMs) ?? [];
    const stale = this.referrers.leadingTo([
      ...this.#changed,
      ...this.#local.forgetChanged(),
      ...expired.map(sourceOf),
    ]);
    this.#changed.clear();
    if (stale.size > 0)
      for (const url of this.#resources.keys()) if (stale.has(sourceOf(url))) this.#resources.delete(url);
    return stale;
  }

  /** Lets go of open connections. Loading again opens new ones. */
  async close(): Promise<void> {
    await this.#remote?.close();
  }

  #readFile(url: URL, referrer: URL | undefined, maxBytes: number): Resource {
    if (referrer && referrer.protocol !== 'file:') {
      throw new LoadError('refused', 'a remote resource may not refer to a local file');
    }
    const file = pathOf(url, referrer);
    const bytes = this.#local.read(file, { maxBytes, referrer: referrer && sourceOf(referrer.href) });
    return this.#once({ url: pathToFileURL(file).href, bytes, file });
  }

  #readMapped(url: URL, { file, folder }: MappedFile, maxBytes: number): Resource {
    this.referrers.record(file, sourceOf(url.href));
    try {
      return this.#once({ url: url.href, bytes: this.#local.read(file, { maxBytes, folder }), file });
    } catch (error) {
      throw withContext(error, `mapped to ${displayPath(file)}`);
    }
  }

  /** From a mapped folder, else from a vendored copy, else from the network. */
  async #loadUrl(url: URL, trail: Trail, request: LoadRequest & { maxBytes: number }): Promise<Resource> {
    const { maxBytes, isLocalOnly } = request;
    if (this.#mappings.find(url)) return this.#follow(url, trail, maxBytes);
    const copy = this.#vendored.copyOf(url, maxBytes);
    if (copy) {
      this.#provenance.record(new URL(copy.url), takeCredentials(url, trail));
      return this.#once(copy);
    }
    if (isLocalOnly) throw new LoadError('offline', 'it is not fetched');
    try {
      const resource = await this.#follow(url, trail, maxBytes);
      this.options.onFetched?.(url, resource);
      return resource;
    } catch (error) {
      if (error instanceof LoadError) this.options.onFetched?.(url, error);
      throw error;
    }
  }

  async #follow(first: URL, inherited: Trail, maxBytes: number): Promise<Resource> {
    let url = first;
    let trail = inherited;
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      trail = takeCredentials(url, trail);
      try {
        const mapped = this.#mappings.find(url);
        if (mapped) {
          this.#provenance.record(url, trail);
          return this.#readMapped(url, mapped, maxBytes);
        }
        if (!isRemote(url.href)) throw new LoadError('refused', `the scheme \`${url.protocol}\` is not read`);
        const answer = await (await this.#loadRemote()).ask(url, trail, maxBytes);
        trail = past(answer.address, trail);
        if (answer.location === undefined) {
          this.#provenance.record(url, trail);
          return this.#once({ url: url.href, bytes: answer.bytes, contentType: answer.contentType });
        }
        const next = new URL(answer.location);
        if (!isRemote(next.href)) throw new LoadError('refused', `it redirects to a \`${next.protocol}\` URL`);
        url = next;
      } catch (error) {
        throw redirects === 0 ? error : withContext(error, `after a redirect to ${sourceOf(url.href)}`);
      }
    }
    throw new LoadError('limit', `it exceeds the limit of ${MAX_REDIRECTS} redirects`);
  }

  #loadRemote(): Promise<Remote> {
    this.#remoteLoading ??= import('./http/remote.js').then(({ Remote }) => {
      this.#remote = new Remote(this.options, () => this.holdsFetching, this.#network);
      return this.#remote;
    });
    return this.#remoteLoading;
  }

  /** One object for one resource, so that callers may key on it. */
  #once(resource: Resource): Resource {
    if (this.#resources.get(resource.url)?.bytes !== resource.bytes) this.#resources.set(resource.url, resource);
    return this.#resources.get(resource.url)!;
  }
}
