import type { XmlNode } from '../../../engines/xml/tree/node.js';
import type { Env } from '../../../engines/xpath/runtime/run.js';

/** What XSLT's functions ask of the validation that evaluates them. */
export interface Host {
  /** The node that the rule fired on. */
  readonly node: XmlNode;
  /** The context position and size at that node. */
  readonly position: { readonly position: number; readonly size: number };
  /** The nodes with any of these values in a key, or without a name in the ids, of the tree that has this root. */
  lookUp(key: string | undefined, values: readonly string[], root: XmlNode): readonly XmlNode[];
}

export const hostOf = (env: Env): Host => env.host as Host;
