import { Loader } from '../load/loader.js';
import type { LoadRequest, Resource } from '../load/resource.js';
import { sourceOf } from '../load/urls.js';
import { memo } from '../util/memo.js';

/** Remembers what refers to what, so that a changed file can be traced back to its descriptions. */
export class TracingLoader extends Loader {
  /** For each URL, found or not, the URLs that lead straight to it. */
  readonly referrers = new Map<string, Set<string>>();

  override async load(url: string, request: LoadRequest = {}): Promise<Resource> {
    if (request.from !== undefined) this.#record(url, request.from);
    const resource = await super.load(url, request);
    if (resource.url !== url) this.#record(resource.url, url);
    return resource;
  }

  #record(url: string, from: string): void {
    memo(this.referrers, url, () => new Set()).add(from);
  }
}

/** The files and URLs from which one of `changed` was reached, and `changed` themselves. */
export function leadingTo(changed: Iterable<string>, loaders: readonly TracingLoader[]): Set<string> {
  const referrers = new Map<string, string[]>();
  for (const [url, froms] of loaders.flatMap((loader) => [...loader.referrers])) {
    for (const from of froms) memo(referrers, sourceOf(url), () => []).push(sourceOf(from));
  }
  const reached = new Set(changed);
  for (const source of reached) for (const from of referrers.get(source) ?? []) reached.add(from);
  return reached;
}
