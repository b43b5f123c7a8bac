import { demandRoomFor } from '../../../util/heap.js';
import { TreeBuilder } from './builder.js';
import { parseEvents, type ParserOptions } from './events.js';
import { Tree } from './node.js';
import { Pruner, type Pruning } from './pruner.js';
import { TextWindow } from './window.js';

/** A replacement needs many times the text's size if its lines are short. */
const LONGEST_AT_ONCE = 256 * 1024;

export interface TreeOptions extends ParserOptions, Pruning {
  /** Becomes the tree's `url`. */
  readonly url?: string;
}

/** Section 2.11 */
function withLineFeeds(text: string): string {
  if (!text.includes('\r')) return text;
  if (text.length <= LONGEST_AT_ONCE) return text.replace(/\r\n?/g, '\n');
  // The new pieces and the joined text, at two bytes for a character.
  demandRoomFor(4 * text.length);
  return [...normalizePieces(slicesOf(text))].join('');
}

function* slicesOf(text: string): Iterable<string> {
  for (let start = 0; start < text.length; start += LONGEST_AT_ONCE) {
    yield text.slice(start, start + LONGEST_AT_ONCE);
  }
}

/** Without a byte-order mark, and with the line ends that XML sees. */
export function normalize(text: string): string {
  return withLineFeeds(text.startsWith('\uFEFF') ? text.slice(1) : text);
}

/** With the line ends that XML sees, even where a piece ends inside one. */
export function* normalizePieces(pieces: Iterable<string>): Iterable<string> {
  let isAfterReturn = false;
  for (const piece of pieces) {
    if (piece === '') continue;
    yield withLineFeeds(isAfterReturn && piece.startsWith('\n') ? piece.slice(1) : piece);
    isAfterReturn = piece.endsWith('\r');
  }
}

/** Parses decoded text into a tree. Throws XmlError. */
export function parseTree(source: string, options: TreeOptions = {}): Tree {
  const tree = new Tree(normalize(source), options.url);
  const builder = new TreeBuilder(tree);
  const handler = options.skipContent || options.skipSpace ? new Pruner(builder, options) : builder;
  tree.doctype = parseEvents(new TextWindow(tree.text), handler, options);
  return builder.finish();
}
