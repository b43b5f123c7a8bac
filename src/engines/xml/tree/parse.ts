import { TreeBuilder } from './builder.js';
import { parseEvents, type ParserOptions } from './events.js';
import { Tree } from './node.js';
import { Pruner, type Pruning } from './pruner.js';

export interface TreeOptions extends ParserOptions, Pruning {
  /** Becomes the tree's `url`. */
  readonly url?: string;
}

/** Without a byte-order mark, and with the line ends that XML sees (section 2.11). */
export function normalize(text: string): string {
  const unmarked = text.startsWith('\uFEFF') ? text.slice(1) : text;
  return unmarked.includes('\r') ? unmarked.replace(/\r\n?/g, '\n') : unmarked;
}

/** Parses decoded text into a tree. Throws XmlError. */
export function parseTree(source: string, options: TreeOptions = {}): Tree {
  const tree = new Tree(normalize(source), options.url);
  const builder = new TreeBuilder(tree);
  const handler = options.skipContent || options.skipSpace ? new Pruner(builder, options) : builder;
  tree.doctype = parseEvents(tree.text, handler, options);
  return builder.finish();
}
