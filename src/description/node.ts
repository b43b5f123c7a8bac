import type { Dialect } from '../engines/json-schema/dialect.js';
import type { SourceDocument } from '../parse/document.js';
import type { JsonObject, JsonPath } from '../util/json.js';
import type { NodeType } from './node-types.js';

/** What a stretch of a description resolves its references against. */
export interface Scope {
  readonly document: SourceDocument;
  /** The document's URL, unless `$id` or `$self` gives another. */
  readonly base: string;
  /** The schema whose `$id` opened this scope, against which `#/...` resolves. */
  readonly resource?: { readonly value: JsonObject; readonly path: JsonPath };
}

/** An object that the walk reached. */
export interface Node {
  readonly value: JsonObject;
  readonly type: NodeType;
  readonly scope: Scope;
  readonly dialect: Dialect;
  /** Absent for the root, and for a node first reached through a reference. */
  readonly parent: Node | undefined;
  /** From the parent; without one, from the document's root. */
  readonly steps: JsonPath;
  /** The node whose reference first led here. */
  readonly via: Node | undefined;
  /** Nodes besides `parent` that lead here, by reference or YAML alias. */
  referrers: Node[] | undefined;
}

/** A member of a node, at any depth below it. */
export interface Place {
  readonly node: Node;
  readonly steps: JsonPath;
}

export function at(from: Node | Place, ...steps: JsonPath): Place {
  return 'node' in from ? { node: from.node, steps: [...from.steps, ...steps] } : { node: from, steps };
}

/** The path in the file that holds the place. */
export function pathOf({ node, steps }: Place): JsonPath {
  const parts = [steps];
  for (let step: Node | undefined = node; step; step = step.parent) parts.push(step.steps);
  return parts.reverse().flat();
}

/** The path from the root file, as if each reference on the way were replaced by its target. */
export function routeOf({ node, steps }: Place): JsonPath {
  const parts = [steps];
  for (let step: Node | undefined = node; step; step = step.parent ?? step.via) {
    if (step.parent) parts.push(step.steps);
  }
  return parts.reverse().flat();
}
