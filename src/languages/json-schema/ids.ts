import { decodeText } from '../../load/encoding.js';
import type { Resource } from '../../load/resource.js';
import { isRemote } from '../../load/urls.js';
import { attempt } from '../../util/errors.js';
import { memo } from '../../util/memo.js';
import type { CompileContext } from '../../engines/contract/language.js';
import { schemaFiles } from './files.js';
import type { Reference, Schema } from './model.js';

const MOST_SEARCHED = 1000;
const WRITTEN_ID = /\bid["']?\s*:\s*["']?([^\s"',#]+)/g;

const writtenIds = (): WeakMap<Resource, Set<string>> => new WeakMap();

/** By the text alone, since most files that are searched are not the one, and some are no schema. */
function mayDeclare(resource: Resource, uri: string, context: CompileContext): boolean {
  const scan = (): Set<string> => {
    const text = attempt(() => decodeText(resource)) ?? '';
    return new Set(
      [...text.matchAll(WRITTEN_ID)].flatMap((match) => URL.parse(match[1]!.replaceAll('\\/', '/'))?.href ?? []),
    );
  };
  return memo(context.shared(writtenIds), resource, scan).has(uri);
}

/** Finds the schema whose id a reference names, in files that the target doesn't import. */
export class IdSearch {
  readonly #files = new Map<string, Promise<Resource[]>>();

  constructor(private readonly context: CompileContext) {}

  /** In the description's other local targets, and in the files beside the reference. */
  near(reference: Reference): Promise<Schema | undefined> {
    const { source, origin } = reference.from.tree.file;
    const folder = URL.parse('.', source.url)?.href;
    if (origin !== 'local' || folder === undefined) return Promise.resolve(undefined);
    const linked = this.context.linked.filter((url) => !isRemote(url));
    return this.#search(reference, folder, () => [...linked, ...this.#schemasIn(folder, source, false)]);
  }

  /** In the description's remote targets, and in the mapped folders. */
  far(reference: Reference): Promise<Schema | undefined> {
    const { source } = reference.from.tree.file;
    const { linked, mappedFolders } = this.context;
    return this.#search(reference, `far ${isRemote(source.url)}`, () => [
      ...linked.filter(isRemote),
      ...mappedFolders.flatMap((folder) => this.#schemasIn(folder, source, true)),
    ]);
  }

  #schemasIn(folder: string, from: { url: string }, deep: boolean): string[] {
    return this.context.list(folder, from, { deep }).filter((url) => /\.(json|ya?ml)$/i.test(url));
  }

  async #search({ from, uri }: Reference, key: string, urls: () => string[]): Promise<Schema | undefined> {
    const { context } = this;
    if (uri === undefined || uri.startsWith('file:')) return undefined;
    const files = await memo(this.#files, key, async () => {
      const loads = [...new Set(urls())]
        .slice(0, MOST_SEARCHED)
        .map((url) => context.load(url, from.tree.file.source).catch(() => []));
      return (await Promise.all(loads)).flat();
    });
    for (const file of files.filter((each) => mayDeclare(each, uri, context))) {
      const named = attempt(() => context.shared(schemaFiles).rootOf(file, from.dialect.edition).tree.names.get(uri));
      if (named) return named[0];
    }
    return undefined;
  }
}
