import { wordIssue } from '../engines/issues/wording.js';
import { LoadError } from '../load/resource.js';
import { displayUrl, fileName, isRemote, sourceOf } from '../load/urls.js';
import type { SourceDocument } from '../parse/document.js';
import {
  childOf,
  formatPointer,
  isList,
  isObject,
  parsePointer,
  type JsonObject,
  type JsonPath,
} from '../util/json.js';
import { memo } from '../util/memo.js';
import { namesOf, nearest } from '../util/suggest.js';
import { quote } from '../util/words.js';
import { candidateUrls, splitReference } from './location.js';
import type { Scope } from './node.js';

/** Loads and parses a part of a description. Rejects with a LoadError. */
export type ReadDocument = (url: string, from: string) => Promise<SourceDocument>;

export interface RefTarget {
  readonly value: unknown;
  readonly path: JsonPath;
  /** The scope around the target, before any `$id` of its own. */
  readonly scope: Scope;
}

export interface RefProblem {
  readonly problem: string;
  readonly error?: LoadError;
  /** The step of a pointer that was probably meant, which `problem` names too. */
  readonly suggestion?: string;
}

export type Resolution = RefTarget | RefProblem;

const MAX_HOPS = 16;

/** The first of `urls` that can be read. Only a missing or refused file moves on to the next. */
export async function firstReadable<T>(
  urls: readonly string[],
  read: (url: string) => Promise<T>,
): Promise<{ url: string; found?: T; error?: LoadError }> {
  for (const [index, url] of urls.entries()) {
    try {
      return { url, found: await read(url) };
    } catch (error) {
      if (!(error instanceof LoadError)) throw error;
      if (index === urls.length - 1 || !['missing', 'refused'].includes(error.kind)) return { url, error };
    }
  }
  return { url: '', error: new LoadError('failed', 'it is not a URL reference') };
}

function identityOf(url: string): string {
  return isRemote(url) ? url : sourceOf(url);
}

function idOf(value: unknown): string {
  const id = childOf(value, '$id');
  return typeof id === 'string' ? id : '';
}

function rebase(id: string, base: string): string | undefined {
  return URL.parse(id, base)?.href.replace(/#.*/s, '');
}

/** Resolves the `$ref`s of one description, across files. */
export class References {
  readonly #documents = new Map<string, Scope>();
  readonly #identified = new Map<string, Scope>();
  readonly #anchors = new Map<unknown, Map<string, JsonPath>>();
  readonly #resolved = new Map<Scope, Map<string, Resolution | Promise<Resolution>>>();

  /** `honourIds` is for OpenAPI 3.1 and later, where `$id` and `$self` change the base. */
  constructor(
    private readonly honourIds: boolean,
    private readonly read: ReadDocument,
  ) {}

  scopeOf(document: SourceDocument): Scope {
    return memo(this.#documents, identityOf(document.url), () => {
      const self = this.honourIds ? childOf(document.data, '$self') : undefined;
      const base = typeof self === 'string' ? rebase(self, document.url) : undefined;
      const scope = { document, base: base ?? document.url };
      if (base !== undefined) this.#identified.set(base, scope);
      return scope;
    });
  }

  /** The scope inside `schema`. */
  enter(scope: Scope, schema: JsonObject, path: () => JsonPath): Scope {
    const id = this.honourIds ? schema.$id : undefined;
    const base = typeof id === 'string' && !id.startsWith('#') ? rebase(id, scope.base) : undefined;
    if (base === undefined) return scope;
    const inner = { document: scope.document, base, resource: { value: schema, path: path() } };
    if (!this.#identified.has(base)) this.#identified.set(base, inner);
    return inner;
  }

  /** Answers at once unless a file has to be read. */
  resolve(ref: string, scope: Scope): Resolution | Promise<Resolution> {
    const known = memo(this.#resolved, scope, () => new Map<string, Resolution | Promise<Resolution>>());
    return memo(known, ref, () => this.#resolve(ref, scope, 0));
  }

  /** True when `ref` names an identifier that is known by now, in which case its earlier answer is forgotten. */
  reconsider(ref: string, scope: Scope): boolean {
    const known = this.#identified.has(candidateUrls(splitReference(ref).address, scope).at(-1) ?? '');
    if (known) this.#resolved.get(scope)?.delete(ref);
    return known;
  }

  #resolve(ref: string, scope: Scope, hops: number): Resolution | Promise<Resolution> {
    const { address, fragment } = splitReference(ref);
    const name = fragment ?? ref.slice(address.length + 1);
    if (address === '') return this.#find(scope, name, hops);
    const urls = candidateUrls(address, scope);
    const open = this.#identified.get(urls.at(-1) ?? '') ?? this.#documents.get(identityOf(urls[0] ?? ''));
    return open ? this.#find(open, name, hops) : this.#readAndFind(urls, scope, name, hops);
  }

  async #readAndFind(urls: string[], from: Scope, fragment: string, hops: number): Promise<Resolution> {
    const { url, found, error } = await firstReadable(urls, (each) => this.read(each, from.document.url));
    if (!found) return { problem: `Cannot read ${displayUrl(url) || 'the reference'}: ${error?.message}.`, error };
    const fault = found.diagnostics.find(({ severity }) => severity === 0);
    if (fault && !isObject(found.data) && !isList(found.data)) {
      return { problem: `${displayUrl(url)} is neither YAML nor JSON (line ${fault.range.start.line + 1}).` };
    }
    return this.#find(this.scopeOf(found), fragment, hops);
  }

  #find(scope: Scope, fragment: string, hops: number): Resolution | Promise<Resolution> {
    const outer = this.scopeOf(scope.document);
    const start = scope.resource ?? { value: scope.document.data, path: [] };
    const steps = parsePointer(fragment) ?? this.anchorsIn(start.value).get(fragment);
    const missing = `${quote(`#${fragment}`)} does not exist in ${fileName(scope.document.url)}.`;
    const found = steps ? this.#descend(outer, [...start.path, ...steps], missing, hops) : { problem: missing };
    // Descriptions commonly write `#/components/...` below an `$id`, and Spectral follows it from the file's root.
    return 'problem' in found && scope !== outer ? this.#find(outer, fragment, hops) : found;
  }

  #descend(outer: Scope, path: JsonPath, missing: string, hops: number): Resolution | Promise<Resolution> {
    let scope = outer;
    let value = outer.document.data;
    for (const [depth, step] of path.entries()) {
      const parent = value;
      if (isObject(parent)) scope = this.enter(scope, parent, () => path.slice(0, depth));
      value = childOf(parent, step);
      if (value !== undefined) continue;
      const ref = childOf(parent, '$ref');
      if (typeof ref === 'string' && hops < MAX_HOPS) {
        // A pointer may lead through a reference, as it must where a whole map is written `schemas: { $ref: ... }`.
        const rest = formatPointer(path.slice(depth)).replaceAll('%', '%25');
        return this.#resolve(`${ref}${ref.includes('#') ? '' : '#'}${rest}`, scope, hops + 1);
      }
      const suggestion = isObject(parent) && depth > 0 ? nearest(String(step), namesOf(parent)) : undefined;
      return { problem: wordIssue({ message: missing, suggestion }), suggestion };
    }
    return value === undefined ? { problem: missing } : { value, path, scope };
  }

  anchorsIn(root: unknown): Map<string, JsonPath> {
    return memo(this.#anchors, root, () => {
      const anchors = new Map<string, JsonPath>();
      const scan = (value: unknown, path: JsonPath): void => {
        if (typeof value !== 'object' || value === null) return;
        // An `$id` opens a resource with anchors of its own.
        if (this.honourIds && value !== root && /^[^#]/.test(idOf(value))) return;
        for (const [key, member] of Object.entries(value)) {
          if (typeof member !== 'string') scan(member, [...path, key]);
          else if ((key === '$anchor' || key === '$dynamicAnchor') && !anchors.has(member)) anchors.set(member, path);
        }
      };
      scan(root, []);
      return anchors;
    });
  }
}
