import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Resolver } from '@stoplight/spectral-ref-resolver';
import type { Workspace } from '../links/workspace.js';
import { displayUrl, isRemote } from '../load/urls.js';
import { UsageError } from '../util/errors.js';
import { messageOf } from '../util/words.js';

interface Uri {
  href(): string;
}

/** Our rules follow references themselves, and resolving is most of Spectral's time. */
export const PASS_THROUGH = {
  uriCache: {},
  resolve: (result: unknown) => Promise.resolve({ result, graph: null, errors: [] }),
} as unknown as Resolver;

function urlOf(uri: Uri): string {
  const href = uri.href().replace(/#.*/s, '');
  return /^(https?|file):/i.test(href) ? href : pathToFileURL(href).href;
}

/** The module that Spectral's `--resolver` names. */
export function customResolver(file: string): Resolver {
  let exported: unknown;
  try {
    exported = createRequire(import.meta.url)(path.resolve(file));
  } catch (error) {
    throw new UsageError(`Cannot load the resolver ${file}: ${messageOf(error).split('\n')[0]}`);
  }
  if (typeof (exported as Partial<Resolver> | undefined)?.resolve === 'function') return exported as Resolver;
  throw new UsageError(`${file} does not export a resolver.`);
}

/** For other people's rules, which see the resolved document. It reads through our loader and its policy. */
export async function loaderResolver(workspace: Workspace): Promise<Resolver> {
  const { Resolver } = await import('@stoplight/spectral-ref-resolver');
  const referrers = new Map<string, string>();
  const reader = {
    async resolve(uri: Uri): Promise<string> {
      const url = urlOf(uri);
      try {
        // Spectral's parser has no limits, so ours goes first.
        return (await workspace.readDocument(url, referrers.get(url))).text;
      } catch (cause) {
        throw new Error(`Cannot read ${displayUrl(url)}: ${messageOf(cause)}.`, { cause });
      }
    },
  };
  return new Resolver({
    resolvers: { file: reader, http: reader, https: reader },
    transformRef({ ref, uri }: { ref?: Uri; uri: Uri }) {
      if (!ref || ref.href().startsWith('#')) return ref as never;
      // Of several referrers, a remote one decides what may be reached.
      if (!isRemote(referrers.get(urlOf(ref)) ?? '')) referrers.set(urlOf(ref), urlOf(uri));
      return ref as never;
    },
  });
}
