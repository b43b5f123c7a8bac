import type { Resource } from '../../load/resource.js';
import type { AssertionLevels, RuleTrace } from '../issues/assertions.js';
import type { Issue, Remark } from '../issues/issue.js';
import type { PayloadStream } from './stream.js';

/** One schema language. Its module is imported only when a description uses it. */
export interface Language {
  /** Why no target in this language could have this fragment (not empty, already percent-decoded), as a sentence. */
  checkFragment(fragment: string): string | undefined;
  /** Loads the imports and compiles. Rejects with InvalidTarget, WrongLanguage or NotProcessed. */
  compile(resource: Resource, context: CompileContext): CompiledSchema | Promise<CompiledSchema>;
  /** The file that comes with the language under this address, for a location that is not on disk. */
  builtIn?(address: string): Resource | undefined;
}

/** Folders are URLs that end in a slash. */
export interface CompileContext {
  /**
   * Loads an import, resolving `reference` against `from.url`. Rejects with an InvalidTarget at `from` and `line`
   * whose `cause` is the LoadError.
   */
  load(reference: string, from: Pick<Resource, 'url'>, line?: number): Promise<Resource>;
  /** The URLs of the files in a local or mapped folder, whose URL ends in a slash. None when it can't be listed. */
  list(folder: string, from: Pick<Resource, 'url'>, options?: { deep?: boolean }): string[];
  /** One value for each `make`, shared by all targets of a workspace. Key what it keeps on Resources, which a change replaces. */
  shared<T>(make: () => T): T;
  /** Runs synchronous work that a hostile schema could make endless. */
  bounded<T>(work: () => T): T;
  /** The most bytes that a payload may have once it is decompressed: the setting `limits.maxBytes`. */
  readonly maxBytes: number;
  readonly importPaths: readonly string[];
  readonly mappedFolders: readonly string[];
  /** File URLs, from the `catalogs` setting. */
  readonly catalogs: readonly string[];
  /** From the setting of that name. */
  readonly assertions: AssertionLevels;
  /** The media type that named the language, with any version: AsyncAPI's `schemaFormat`. */
  readonly format?: string;
  /** The URLs of the description's other targets in this language. */
  readonly linked: readonly string[];
  /** The schemas in this language that are written in the description. */
  readonly embedded: readonly Resource[];
}

/** Where a part of a target is declared. The line counts from 1. */
export interface Declaration {
  readonly url: string;
  readonly line?: number;
  /** What the schema's author wrote about it, as plain text. */
  readonly documentation?: string;
}

export interface CompiledSchema {
  /** As people name it: "2020-12", "1.0", "proto3". */
  readonly version?: string;
  /** The language has a way to declare its version, and the target doesn't use it. */
  readonly versionAssumed?: boolean;
  readonly remarks?: readonly Remark[];
  /** The fragments that an editor should offer, not percent-encoded. */
  fragments?(): readonly string[];
  /**
   * Resolves a fragment that passed `checkFragment`; '' is the whole target. Called once per fragment.
   * Throws or rejects with UnresolvedFragment, InvalidTarget or NotProcessed.
   */
  select(fragment: string): Selection | Promise<Selection>;
  /** Frees memory that the garbage collector doesn't see. */
  dispose?(): void;
}

/** `data` is JSON's data model. `xml` and `text` are a decoded string, and `bytes` a Uint8Array. */
export type PayloadKind = 'data' | 'xml' | 'text' | 'bytes';

/** What a body's media type or name says about its text. */
export interface TextForm {
  readonly isTabSeparated?: boolean;
  /** The texts of the payload files beside it, for a language whose payloads share definitions. */
  readonly neighbours?: readonly string[];
}

/** What a caller knows about a whole payload, or wants to know. */
export interface PayloadContext {
  /** Where it was read from. */
  readonly url?: string;
  /** Each rule set that is applied adds what it did. */
  readonly traces?: RuleTrace[];
}

/** Decides whether a required `readOnly` or `writeOnly` property may be left out. When it is not known, both may. */
export type Direction = 'request' | 'response' | 'none';

export type OasKeyword = { keyword: 'nullable' | 'discriminator'; url: string; line: number };

export type JsonType = 'null' | 'boolean' | 'integer' | 'number' | 'string' | 'array' | 'object';

/** As an `encoding`: the payload may be partly binary, so none is guessed, and a byte may stand for a character. */
export const BYTE_FOR_BYTE = 'byte-for-byte';

/** What a location selects: a schema that payloads can be checked against. */
export interface Selection {
  /** Set when the fragment works by our convention only: a sentence that says so, with the portable form if any. */
  readonly convention?: string;
  readonly remarks?: readonly Remark[];
  /** The encoding that the target declares for its payloads. It applies to those that are not valid UTF-8. */
  readonly encoding?: string;
  /** What the language's own `compare` works on. Nothing else reads it. */
  readonly model?: unknown;
  /** For an editor to go to. */
  declaration?(): Declaration;
  /** JSON Schema: the only types it can accept, when that is certain. */
  readonly jsonTypes?: readonly JsonType[];
  /** JSON Schema: OpenAPI's own keywords in the selected schema or in what it refers to, less those that `seen` has met. */
  oasKeywords?(seen: Set<unknown>): OasKeyword[];
  /**
   * No issue means valid. The payload has one of the forms that the language takes. `form` is given for a whole body that
   * is text. The caller sets a time bound, which may stop the call at any point.
   */
  validate(payload: unknown, direction?: Direction, form?: TextForm, context?: PayloadContext): Issue[];
  /**
   * Gives what `validate` would, but keeps only what the schema needs, such as keys. Undefined when this schema or payload
   * needs the whole at once: `validate` then gets it, if it fits in memory.
   */
  validateStream?(stream: PayloadStream, kind: Exclude<PayloadKind, 'data'>, form?: TextForm): Issue[] | undefined;
}
