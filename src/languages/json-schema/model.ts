import type { Resource } from '../../load/resource.js';
import { childOf, type JsonObject, type JsonPath } from '../../util/json.js';
import type { DataSource } from '../../engines/text/data-source.js';
import type { Remark } from '../../engines/issues/issue.js';
import type { Draft } from './drafts.js';

/** One file. It is read and checked once, however many targets import it. */
export interface SchemaFile {
  readonly source: DataSource;
  readonly origin: 'local' | 'remote' | 'bundled';
  readonly imports?: Resource['imports'];
  /** What the file is, as a noun phrase, when its root is no schema. It may still hold some. */
  readonly otherContent?: string;
}

/** The schemas that keywords lead to from a file's root, or from a place that only a pointer leads to. */
export interface Tree {
  readonly file: SchemaFile;
  /** The schemas that each `uri` or `uri#anchor` names. */
  readonly names: Map<string, Schema[]>;
  /** The first schema with each anchor, under whatever URI. */
  readonly anchored: Map<string, Schema>;
  /** Its references, less those that are known to stay inside it. */
  exits: Reference[];
  readonly remarks: SchemaRemark[];
  /** The first keyword that we apply although only a later draft has it. */
  borrowing?: { readonly schema: Schema; readonly keyword: string };
}

/** A breach of the draft. It stops a selection only if it lies on the way to the verdict. */
export interface SchemaRemark extends Remark {
  readonly message: string;
  readonly schema: Schema;
  /** The schema's meaning is clear all the same. */
  readonly isHarmless?: boolean;
  /** Why an import could not be read. */
  readonly cause?: unknown;
}

/** A schema with a URI of its own, and those below it that share the URI. */
export interface Base {
  readonly uri: string;
  readonly root: Schema;
  /** The URI that stands for the file's own place: the nearest absolute id, or else the root's. */
  readonly homeUri: string;
  /** `$dynamicAnchor`s by name, and `$recursiveAnchor` under the empty name. */
  readonly dynamicAnchors: Map<string, Schema>;
  /** The names of all its anchors, once they were asked for. */
  anchors?: string[];
}

export interface Schema {
  readonly value: JsonObject | boolean;
  readonly path: JsonPath;
  readonly dialect: Draft;
  readonly tree: Tree;
  base: Base;
  /** By keyword: its subschema, or its subschemas by name or index. */
  readonly children: Map<string, Schema | Map<string, Schema>>;
  readonly references: Reference[];
  /** The keywords that count although its draft lacks them, and those that don't because they are faulty. */
  overrides?: Map<string, boolean>;
  /** It stands where its draft allows anything, so a fault counts only if a reference leads to it. */
  readonly isFree: boolean;
  /** The schemas below it that only a pointer leads to, by their value. */
  outlying?: Map<unknown, Schema>;
}

export interface Reference {
  readonly keyword: '$ref' | '$dynamicRef' | '$recursiveRef';
  readonly from: Schema;
  /** As written, without the fragment. */
  readonly address: string;
  /** Absolute, without the fragment. Undefined when the base, such as a URN, takes no relative address. */
  readonly uri: string | undefined;
  /** Decoded. */
  readonly fragment: string;
  /** Set once it is known, unless it depends on which other files a target imports. */
  target?: Schema;
  /** The schema that `uri` names, below which `target` lies. */
  targetRoot?: Schema;
}

/** Where each reference of one target leads, unless it is broken. */
export type Links = (reference: Reference) => Schema | undefined;

/** A keyword's value, if the schema's draft has that keyword. */
export function keywordOf({ value, dialect, overrides }: Schema, keyword: string): unknown {
  if (keyword === 'nullable') return childOf(value, keyword);
  const isInForce = overrides?.get(keyword) ?? dialect.keywords.has(keyword);
  return isInForce && typeof value === 'object' ? value[keyword] : undefined;
}

/** What one keyword holds, whether that is one schema or several. */
export function schemasIn(child: Schema | Map<string, Schema>): Iterable<Schema> {
  return child instanceof Map ? child.values() : [child];
}

export function subschemas(schema: Schema, keyword: string): Schema[] {
  const child = schema.children.get(keyword);
  return child instanceof Map ? [...child.values()] : [];
}
