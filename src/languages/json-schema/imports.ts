import path from 'node:path';
import { LoadError } from '../../load/resource.js';
import { displayUrl } from '../../load/urls.js';
import { maskSecrets } from '../../util/secrets.js';
import { quote } from '../../util/words.js';
import type { CompileContext } from '../../engines/contract/language.js';
import { InvalidTarget, WrongLanguage, type FailureOptions } from '../../engines/issues/failures.js';
import { schemaFiles } from './files.js';
import type { Reference, Schema } from './model.js';

/** Where the import would be if the files lie as their ids do. Undefined when that is its URI anyway. */
export function besideFile({ from, address, uri }: Reference): string | undefined {
  const { url } = from.tree.file.source;
  const [home, wanted] = [URL.parse(from.base.homeUri), URL.parse(uri ?? '')];
  if (from.base.homeUri === url && wanted) return undefined;
  let relative = URL.canParse(address) ? undefined : address;
  if (home?.pathname.startsWith('/') && wanted?.protocol === home.protocol && wanted.host === home.host) {
    const folder = home.pathname.replace(/[^/]*$/, '');
    relative = `./${path.posix.relative(folder, wanted.pathname || '/')}${wanted.search}`;
  }
  const beside = relative === undefined ? undefined : URL.parse(relative, url)?.href;
  return beside === uri ? undefined : beside;
}

/** The root of the file at `url`, or the failure to read it. A file that is there but faulty throws. */
export async function importAt(
  url: string,
  { from }: Reference,
  context: CompileContext,
): Promise<Schema | InvalidTarget> {
  const resource = await context.load(url, from.tree.file.source).catch((error: unknown) => {
    if (error instanceof InvalidTarget) return error;
    throw error;
  });
  if (resource instanceof InvalidTarget) return resource;
  try {
    return context
      .shared(schemaFiles)
      .rootOf(resource, from.dialect.edition, from.dialect.nullable ? from.dialect : undefined);
  } catch (error) {
    if (error instanceof LoadError) {
      return new InvalidTarget(`Cannot read the import ${displayUrl(url)}: ${error.message}`, url, 1, { cause: error });
    }
    if (!(error instanceof WrongLanguage)) throw error;
    return new InvalidTarget(`The import ${displayUrl(url)} is ${error.message}, not a JSON Schema.`, url);
  }
}

/** Whether an import's failure leaves room to look for it elsewhere. */
export function isAbsent({ cause }: InvalidTarget): boolean {
  return cause instanceof LoadError && cause.kind !== 'limit' && cause.kind !== 'encoding';
}

/** A fault at the reference's own line. */
export function faultAt({ from, keyword }: Reference, message: string, options?: FailureOptions): InvalidTarget {
  const { file } = from.tree;
  return new InvalidTarget(message, file.source.url, file.source.lineOf([...from.path, keyword]), options);
}

/** Why an import was not found, and the place that this reason names. */
export interface Absence {
  readonly failure: InvalidTarget;
  readonly address: string;
}

/** The failure to find an import, which names it as it is written. */
export function lostImport(reference: Reference, { failure, address }: Absence): InvalidTarget {
  const written = URL.canParse(reference.address) ? displayUrl(reference.address) : maskSecrets(reference.address);
  const isNamed = displayUrl(address).endsWith(written.replace(/^\.\//, ''));
  const lead = isNamed ? '' : `The ${quote(reference.keyword)} to ${quote(written)} is broken. `;
  return faultAt(reference, lead + failure.message, { cause: failure.cause });
}
