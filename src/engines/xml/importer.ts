import type { Resource } from '../../load/resource.js';
import { isRemote } from '../../load/urls.js';
import type { CompileContext } from '../contract/language.js';
import { Catalogs, type Redirection } from './catalogs.js';

export interface Reference {
  readonly address: string;
  readonly from: Pick<Resource, 'url'>;
  readonly line?: number;
  readonly publicId?: string;
  /** Of an XSD import. */
  readonly namespace?: string;
}

/** Loads one target's imports, through the catalogs. */
export class Importer {
  readonly #catalogs: Catalogs;

  constructor(
    target: Pick<Resource, 'url'>,
    private readonly context: CompileContext,
  ) {
    // Loading for the target makes it stale when a catalog changes, but nothing remote may ask for
    // a local file.
    this.#catalogs = new Catalogs(context.catalogs, (url, from) =>
      context.load(url, { url: from ?? (isRemote(target.url) ? url : target.url) }),
    );
  }

  async load({ address, from, line, publicId, namespace }: Reference): Promise<Resource> {
    if (this.context.catalogs.length === 0) return this.context.load(address, from, line);
    const url = URL.parse(address, from.url)?.href ?? address;
    const found = await this.#catalogs.resolve({ addresses: [address, url], publicId });
    if (found) return this.#follow(found);
    // A namespace can come in several local files, and the catalog knows only one of them.
    const byNamespace = namespace !== undefined && isRemote(url) ? await this.loadNamespace(namespace) : undefined;
    return byNamespace ?? this.context.load(address, from, line);
  }

  /** The schema that a catalog gives for a namespace, if one does. */
  async loadNamespace(namespace: string): Promise<Resource | undefined> {
    const found =
      (await this.#catalogs.resolve({ addresses: [namespace] })) ??
      (await this.#catalogs.resolve({ addresses: [], publicId: namespace }));
    // A rewrite for a whole site also matches the namespaces named after it, and leads to no
    // schema.
    return found && !found.isRewritten ? this.#follow(found) : undefined;
  }

  #follow({ url, catalog, line }: Redirection): Promise<Resource> {
    return this.context.load(url, { url: catalog }, line);
  }
}
