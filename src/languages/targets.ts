import { decodeText } from '../load/encoding.js';
import { DEFAULT_TIMEOUT_MS, MAX_IMPORTS } from '../load/limits.js';
import type { Loader } from '../load/loader.js';
import { LoadError, type Resource } from '../load/resource.js';
import { displayUrl, fileName } from '../load/urls.js';
import type { SchemaType } from '../registry/types.js';
import { memo } from '../util/memo.js';
import { withTimeBound } from '../util/time-bound.js';
import { messageOf, sentence } from '../util/words.js';
import { identify } from './identify.js';
import {
  InvalidTarget,
  NotProcessed,
  UnresolvedFragment,
  WrongLanguage,
  type CompileContext,
  type CompiledSchema,
  type Language,
  type Selection,
} from './language.js';

export type TargetFailure = InvalidTarget | WrongLanguage | NotProcessed | UnresolvedFragment;

/** How far a target got: it has a `selection` or a `failure`, unless only compiling was asked for. */
export interface OpenedTarget {
  readonly schema?: CompiledSchema;
  readonly selection?: Selection;
  readonly failure?: TargetFailure;
}

/** Whatever else a schema library throws must not end the run, nor count as a fault in the target. */
function asFailure(error: unknown, resource: Resource): TargetFailure {
  if (error instanceof LoadError) return new InvalidTarget(error.message, resource.url, undefined, { cause: error });
  const expected = [InvalidTarget, WrongLanguage, NotProcessed, UnresolvedFragment];
  if (expected.some((kind) => error instanceof kind)) return error as TargetFailure;
  return new NotProcessed(`Could not process ${fileName(resource.url)}: ${sentence(messageOf(error))}`);
}

function rejectOtherLanguages(type: SchemaType, resource: Resource): void {
  const found = identify(decodeText(resource));
  if (found.type === type.name) return;
  const expectsMarkup = type.layer !== undefined;
  const otherSyntax = found.syntax === 'html' || found.syntax === (expectsMarkup ? 'json' : 'xml');
  if (otherSyntax || found.type !== undefined) throw new WrongLanguage(found.label);
}

/** Compiles each target, and resolves each of its fragments, once per run. */
export class Targets {
  readonly #languages = new Map<SchemaType, Promise<Language | undefined>>();
  readonly #compiled = new Map<string, Promise<OpenedTarget>>();
  readonly #selected = new Map<string, Promise<OpenedTarget>>();

  constructor(
    private readonly loader: Pick<Loader, 'load' | 'options'>,
    private readonly importPaths: readonly string[] = [],
  ) {}

  languageOf(type: SchemaType): Promise<Language | undefined> {
    return memo(this.#languages, type, async () => (await type.adapter?.())?.language);
  }

  compile(type: SchemaType, resource: Resource): Promise<OpenedTarget> {
    return memo(this.#compiled, `${type.name} ${resource.url}`, async () => {
      try {
        const language = await this.languageOf(type);
        if (!language) throw new NotProcessed(`${type.title} is not processed.`);
        rejectOtherLanguages(type, resource);
        return { schema: await language.compile(resource, this.#context()) };
      } catch (error) {
        return { failure: asFailure(error, resource) };
      }
    });
  }

  open(type: SchemaType, resource: Resource, fragment: string): Promise<OpenedTarget> {
    return memo(this.#selected, `${type.name} ${resource.url}#${fragment}`, async () => {
      const { schema, failure } = await this.compile(type, resource);
      if (!schema) return { failure };
      try {
        return { schema, selection: await schema.select(fragment) };
      } catch (error) {
        return { schema, failure: asFailure(error, resource) };
      }
    });
  }

  async dispose(): Promise<void> {
    const compiled = [...this.#compiled.values()];
    this.#compiled.clear();
    this.#selected.clear();
    for (const { schema } of await Promise.all(compiled)) schema?.dispose?.();
  }

  #context(): CompileContext {
    const imported = new Set<string>();
    // A short time-out meant for the network must not cut off an honest compile.
    const timeoutMs = Math.max(this.loader.options.timeoutMs ?? 0, DEFAULT_TIMEOUT_MS);
    return {
      importPaths: this.importPaths,
      bounded: (work) => withTimeBound(timeoutMs, work),
      load: async (reference, from, line) => {
        const url = URL.parse(reference, from.url)?.href.replace(/#.*/s, '');
        try {
          if (url === undefined) throw new LoadError('failed', 'it is not a URL reference');
          if (imported.add(url).size > MAX_IMPORTS) {
            throw new LoadError('limit', `the target passes the limit of ${MAX_IMPORTS} imports`);
          }
          return await this.loader.load(url, { from: from.url });
        } catch (cause) {
          // Adapters probe several places for one import, and only what exists counts towards the limit.
          if (url !== undefined && cause instanceof LoadError && cause.kind === 'missing') imported.delete(url);
          const message = `Cannot read the import ${displayUrl(url ?? reference)}: ${messageOf(cause)}`;
          throw new InvalidTarget(message, from.url, line, { cause });
        }
      },
    };
  }
}
