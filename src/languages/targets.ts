import { decodeText } from '../load/encoding.js';
import { LoadError, truePlace, type Resource } from '../load/resource.js';
import { openRegistryReply } from '../load/schema-registry.js';
import { fileName, sourceOf } from '../load/urls.js';
import { memo } from '../util/memo.js';
import { messageOf, sentence } from '../util/words.js';
import { ImportContext, type ImportLoader, type SearchPlaces, type TargetHints } from './context.js';
import type { CompiledSchema, Language, Selection } from '../engines/contract/language.js';
import { InvalidTarget, NotProcessed, UnresolvedFragment, WrongLanguage } from '../engines/issues/failures.js';
import { findEmbeddedRules, type EmbeddedRules } from './embedded.js';
import { typeRecognising } from './lookup.js';
import { sampleOf } from '../engines/contract/sample.js';
import type { SchemaType } from './schema-type.js';
import { withReadableComments } from './stray-bytes.js';

export type TargetFailure = InvalidTarget | WrongLanguage | NotProcessed | UnresolvedFragment;

/** How far a target got: it has a `selection` or a `failure`, unless only compiling was asked for. */
export interface OpenedTarget {
  readonly schema?: CompiledSchema;
  readonly selection?: Selection;
  readonly failure?: TargetFailure;
  /** Of the target and its imports, in bytes. */
  readonly size?: number;
  /** The target and its imports. */
  readonly files?: readonly Resource[];
  readonly embeddedRules?: EmbeddedRules;
}

type Compiled = OpenedTarget & Pick<Resource, 'hasRegistryRules'>;

/** Whatever else a schema library throws must not end the run, nor count as a fault in the target. */
function asFailure(error: unknown, resource: Resource): TargetFailure {
  if (error instanceof LoadError) return new InvalidTarget(error.message, resource.url, undefined, { cause: error });
  const expected = [InvalidTarget, WrongLanguage, NotProcessed, UnresolvedFragment];
  if (error instanceof InvalidTarget && resource.placeOf) {
    const { url, line } = truePlace(resource, error);
    const { message, subject, suggestion } = error.statement;
    return new InvalidTarget(String(message), url, line, { subject, suggestion, cause: error.cause });
  }
  if (expected.some((kind) => error instanceof kind)) return error as TargetFailure;
  return new NotProcessed(`Could not process ${fileName(resource.url)}: ${sentence(messageOf(error))}`, {
    cause: error,
  });
}

function rejectOtherLanguages(type: SchemaType, resource: Resource): void {
  const sample = sampleOf(decodeText(resource));
  if (type.recognises?.(sample) || type.asGuest?.fits(sample)) return;
  const other = typeRecognising(sample);
  if (other || !type.syntaxes?.includes(sample.syntax)) throw new WrongLanguage(other?.label ?? sample.label);
}

/** A registry's conditions may refuse a payload that its schema accepts. */
function withUncheckedRules(selection: Selection): Selection {
  const message = "The conditions in the registry's `ruleSet` are not checked.";
  const unchecked = { kind: 'not-checked', code: 'unsupported', message } as const;
  return {
    ...selection,
    validate: (...args) => [...selection.validate(...args), unchecked],
    validateStream: (...args) => selection.validateStream?.(...args)?.concat(unchecked),
  };
}

interface Entry {
  readonly compiled: Promise<Compiled>;
  readonly selected: Map<string, Promise<OpenedTarget>>;
}

/** Compiles each target, and resolves each of its fragments, once until it changes. */
export class Targets {
  readonly #languages = new Map<SchemaType, Promise<Language | undefined>>();
  /** By URL, then by type and format. */
  readonly #entries = new Map<string, Map<string, Entry>>();
  readonly #shared = new Map<unknown, unknown>();

  constructor(
    private readonly loader: ImportLoader,
    private readonly search: SearchPlaces = {},
  ) {}

  languageOf(type: SchemaType): Promise<Language | undefined> {
    return memo(this.#languages, type, async () => (await type.adapter?.())?.language);
  }

  compile(type: SchemaType, resource: Resource, hints: TargetHints = {}): Promise<OpenedTarget> {
    return this.#entry(type, resource, hints).compiled;
  }

  open(type: SchemaType, resource: Resource, fragment: string, hints: TargetHints = {}): Promise<OpenedTarget> {
    const { compiled, selected } = this.#entry(type, resource, hints);
    return memo(selected, fragment, async () => {
      const { schema, failure, size, files, embeddedRules, hasRegistryRules } = await compiled;
      if (!schema) return { failure };
      try {
        const plain = await schema.select(fragment);
        const selection = hasRegistryRules ? withUncheckedRules(plain) : plain;
        return { schema, size, files, embeddedRules, selection };
      } catch (error) {
        return { schema, failure: asFailure(error, resource) };
      }
    });
  }

  /** Frees the targets that were read from these URLs, or that are written inside them. Without any, all. */
  async dispose(stale?: ReadonlySet<string>): Promise<void> {
    const urls = [...this.#entries.keys()].filter((url) => stale?.has(sourceOf(url.replace(/#.*/s, ''))) ?? true);
    const entries = urls.flatMap((url) => [...this.#entries.get(url)!.values()]);
    for (const url of urls) this.#entries.delete(url);
    for (const { compiled } of entries) (await compiled).schema?.dispose?.();
  }

  #entry(type: SchemaType, resource: Resource, hints: TargetHints): Entry {
    const byType = memo(this.#entries, resource.url, () => new Map<string, Entry>());
    return memo(byType, `${type.name} ${hints.format}`, () => ({
      compiled: this.#compile(type, resource, hints),
      selected: new Map(),
    }));
  }

  async #compile(type: SchemaType, reply: Resource, hints: TargetHints): Promise<Compiled> {
    try {
      const language = await this.languageOf(type);
      if (!language) throw new NotProcessed(`${type.title} is not processed.`);
      const resource = withReadableComments(await openRegistryReply(reply, this.loader), type);
      rejectOtherLanguages(type, resource);
      const context = new ImportContext(this.loader, this.search, this.#shared, hints, resource, type);
      const schema = await language.compile(resource, context);
      const embeddedRules = type.layer === 'grammar' ? findEmbeddedRules(context.files) : undefined;
      return {
        schema,
        size: context.size,
        files: context.files,
        embeddedRules,
        hasRegistryRules: resource.hasRegistryRules,
      };
    } catch (error) {
      return { failure: asFailure(error, reply) };
    }
  }
}
