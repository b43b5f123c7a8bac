import type { Compare } from '../engines/contract/comparison.js';
import type { Resource } from '../load/resource.js';
import type { BodyKind } from '../util/media-types.js';
import type { Language, PayloadKind } from '../engines/contract/language.js';
import type { Sample } from '../engines/contract/sample.js';

/** How its schemas stand inside an AsyncAPI document. Without this, as text, or as data with no references. */
export interface Embedding {
  /** It follows `$ref`s itself, so it gets the whole document and a pointer into it. */
  readonly followsRefs?: boolean;
  /** Each `$ref` is replaced by its target. This gives what stands for one that was put in before, below `around`. */
  nameOf?(definition: unknown, around: readonly unknown[]): unknown;
  /** The data can only be a schema in this language, so a Kafka key that has it needs no format. */
  claims?(data: unknown): boolean;
}

/** How a language of rules stands inside a grammar's file. */
export interface Guest {
  /** Whether the content is in a language that it can be read from. */
  fits(sample: Sample): boolean;
  /** Text that any file with its rules has. */
  readonly sign: string;
  /** The offset of the first rule, or -1. */
  find(text: string): number;
}

export interface Discovery {
  readonly ending: string;
  /** `declaredRoots` gives the elements that a file itself declares as roots, each as `{namespace}name` or a bare name. */
  readonly load: () => Promise<{ declaredRoots: (resource: Resource) => string[] }>;
}

/** What a language says about itself. Every run loads this, so it imports none of the language's code. */
export interface SchemaType {
  readonly name: string;
  readonly title: string;
  readonly tier: 'official' | 'known' | 'user';
  readonly spec?: string;
  /** Earlier names, beyond those that differ from `name` only in letter case and punctuation. */
  readonly aliases?: readonly string[];
  /** The media types that name it in AsyncAPI's `schemaFormat`, without parameters. */
  readonly schemaFormats?: readonly string[];
  /** Its `schemaType` in a schema registry's replies. */
  readonly registryType?: string;
  readonly embedding?: Embedding;
  /** One of its files, as a noun phrase: "an XML Schema". */
  readonly label?: string;
  /** The syntaxes that its files come in. YAML is `text`, and so is any file that is not well-formed. */
  readonly syntaxes?: readonly Sample['syntax'][];
  /** File endings that no other language uses. */
  readonly endings?: readonly string[];
  /** The content leaves no doubt that it is in this language. Under any other `type`, it is then a mistake. */
  recognises?(sample: Sample): boolean;
  /** The content is likely to be in this language. It counts only when nothing else names the type. */
  resembles?(sample: Sample): boolean;
  readonly asGuest?: Guest;
  /** Matches each string and each comment, the latter as its only group. The language's tools take any bytes in a comment. */
  readonly comments?: RegExp;
  /** The forms of payload that its `validate` takes. */
  readonly takes?: readonly PayloadKind[];
  /** The endings of files that hold its payloads, besides those of XML, JSON and YAML. */
  readonly payloadEndings?: readonly string[];
  /** A payload in such a file may use definitions from the ones beside it. */
  readonly payloadsShare?: boolean;
  /** Its `validate` takes an integer past 2^53 as a bigint. Other languages get the nearest number. */
  readonly exactIntegers?: boolean;
  /** Its `validate` calls `checkDeadline` or `requireHardBound` wherever it could take long. Others get the hard bound. */
  readonly checksDeadline?: boolean;
  /** The kinds of body that it can describe. Without them, any. */
  readonly describes?: readonly BodyKind[];
  /** Its fragments are XPointers. */
  readonly xpointers?: boolean;
  /** Whether it gives an XML document's structure, or adds rules to one. */
  readonly layer?: 'grammar' | 'rules';
  /** Absent when two versions can't be compared by their structure. */
  readonly comparer?: () => Promise<{ compare: Compare }>;
  /** For XML: how to tell, without compiling it, that a file may describe a document. */
  readonly discovery?: Discovery;
  /** Absent when we can't process the type. */
  readonly adapter?: () => Promise<{ language: Language }>;
}
