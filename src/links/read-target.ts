import { candidateUrls } from '../description/location.js';
import { firstReadable } from '../description/references.js';
import type { Use } from '../description/use.js';
import { InvalidTarget } from '../engines/issues/failures.js';
import type { SchemaType } from '../languages/schema-type.js';
import { LoadError, type Resource } from '../load/resource.js';
import { displayUrl } from '../load/urls.js';
import { loadRemark, type LinkRemark } from './remarks.js';
import type { Workspace } from './workspace.js';

export interface Found {
  readonly url: string;
  readonly target?: Resource;
  readonly remark?: LinkRemark;
}

export async function readTarget(
  workspace: Workspace,
  use: Use,
  address: string,
  type: SchemaType | undefined,
): Promise<Found> {
  const { loader, settings, targets } = workspace;
  const { scope } = use.holder;
  // AsyncAPI's own parser reads a path from the root as one beside the document.
  const addresses = use.format && /^\/(?!\/)/.test(address) ? [address, `.${address}`] : [address];
  const load = async (url: string): Promise<Resource> => {
    const usesCatalogs = settings.catalogs.length > 0 && type?.takes?.includes('xml');
    const entry = usesCatalogs ? await catalogEntry(url, workspace) : undefined;
    return loader.load(entry?.url ?? url, { from: entry?.catalog ?? scope.document.url });
  };
  const { url, found, error } = await firstReadable(
    addresses.flatMap((each) => candidateUrls(each, scope)),
    load,
  );
  const target =
    found ?? (type && error?.kind === 'missing' ? (await targets.languageOf(type))?.builtIn?.(address) : undefined);
  return target ? { url: target.url, target } : { url, remark: loadRemark(url, error!, loader.options) };
}

async function catalogEntry(
  url: string,
  { settings, loader }: Workspace,
): Promise<{ url: string; catalog: string } | undefined> {
  const { resolveThroughCatalogs } = await import('../engines/xml/catalogs.js');
  return resolveThroughCatalogs(url, settings.catalogs, (each, from) => loader.load(each, { from })).catch(
    (error: unknown) => {
      throw error instanceof InvalidTarget
        ? new LoadError('failed', `the catalog ${displayUrl(error.url)} is faulty: ${error.message}`)
        : error;
    },
  );
}
