import type { Dialect } from '../engines/json-schema/dialect.js';
import type { SourceDocument } from '../parse/document.js';
import type { SchemaChoice } from '../public/types.js';
import { isObject, type JsonObject } from '../util/json.js';
import type { BodySite, Candidate, Example } from './bodies.js';
import type { NodeType } from './node-types.js';
import type { Node, Place, Scope } from './node.js';
import type { RefProblem, Resolution } from './references.js';
import type { Usage } from './usage.js';
import type { Use } from './use.js';

export interface BrokenRef extends RefProblem {
  readonly holder: Node;
}

/** All that is specific to one kind of document, in one of its versions. */
export interface DocumentKind {
  /** As a message names it: "OpenAPI 3.0". */
  readonly title: string;
  /** Of its native schemas. */
  readonly dialect: Dialect;
  /** `$id` and `$self` change the base of references, and `$schema` the dialect. */
  readonly honoursIds?: boolean;
  /** `schemaFormat` stands on a message and names its payload's language, not in an object beside the schema. */
  readonly hasFormatOnMessage?: boolean;
  /** A trait's fields replace those of its message, where otherwise they only fill in. */
  readonly traitsOverride?: boolean;
  /** As in OpenAPI 2.0: a body is a parameter or a response with a `schema`, and its operation lists the media types. */
  readonly listsMediaTypes?: boolean;
  readonly rootType: NodeType;
  /** The type of its native schemas, if we check them. */
  readonly schemaType?: NodeType;
  /** The uses in a member that the node's type doesn't list. A kind has this if the draft keyword belongs in it. */
  usesIn?(node: Node, key: string): readonly Use[] | undefined;
  /** The uses that only the whole walked structure shows. It hands the native schemas among them back to the walk. */
  findUses?(description: Description, walker: Walker): Promise<Use[]>;
  /** References to schemas that are no `$ref`: nothing depends on them, and they may dangle. */
  looseRefsIn?(node: Node, root: unknown): readonly string[] | undefined;
  bodies(description: Description): BodySite[];
  /** The examples of the schemas that `wanted` picks. */
  examples(
    description: Description,
    bodies: readonly BodySite[],
    wanted: (schema: unknown) => boolean,
  ): Iterable<Example>;
  /** Where operations apply the links. Only a comparison with an earlier version needs this. */
  usages(description: Description): Promise<Usage[]>;
  /** What `validate` may check a payload against. Never empty: it throws a UsageError that says what there is instead. */
  candidates(description: Description, choice: SchemaChoice): Candidate[];
}

export interface Walker {
  resolve(ref: string, scope: Scope): Resolution | Promise<Resolution>;
  /** Counts a file as a part of the description. */
  include(document: SourceDocument): void;
  visit(place: Place, type: NodeType): void;
}

/** A kind of document in all its versions. */
export interface DocumentFamily {
  readonly name: string;
  readonly versions: string;
  /** The keys at the top that hold the version, each with a value as a message shows it. */
  readonly markers: Readonly<Record<string, string>>;
  kindOf(data: JsonObject, versionAt: (marker: string) => string): DocumentKind | undefined;
}

/** Everything that one walk found in a description and the files it refers to. */
export interface Description {
  readonly root: SourceDocument;
  readonly kind: DocumentKind;
  /** The other files that hold parts of it. */
  readonly parts: ReadonlySet<SourceDocument>;
  readonly uses: readonly Use[];
  readonly brokenRefs: readonly BrokenRef[];
  /** Schemas whose `$ref` leads to a file in another schema language. */
  readonly foreignRefs: readonly Node[];
  /** Every object that the walk reached, but for maps of names. */
  nodes(): Iterable<Node>;
  nodesOf(type: NodeType): readonly Node[];
  nodeOf(value: unknown): Node | undefined;
  /** What this object's `$ref`, or another of its references, leads to in one step. */
  follow(value: unknown, keyword?: string): unknown;
  /** The schemas with a dynamic anchor in the node's resource, by its name. */
  dynamicAnchorsOf(node: Node): ReadonlyMap<string, unknown> | undefined;
}

/** The members of a map that are objects, each behind any references. */
export function membersOf(description: Description, map: unknown): [string, Node][] {
  const entries = Object.entries(dereference(description, map)?.value ?? {});
  return entries.flatMap(([key, value]): [string, Node][] => {
    const node = dereference(description, value);
    return node ? [[key, node]] : [];
  });
}

/** The node at the end of a chain of Reference Objects. */
export function dereference(description: Description, value: unknown): Node | undefined {
  const seen = new Set<unknown>();
  let current = value;
  while (isObject(current) && typeof current.$ref === 'string' && !seen.has(current)) {
    seen.add(current);
    current = description.follow(current);
  }
  return description.nodeOf(current);
}
