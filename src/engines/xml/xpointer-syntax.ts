// What XPointers need short of evaluating XPath, whose engine takes time to load.
import { attempt } from '../../util/errors.js';
import { memo } from '../../util/memo.js';
import { quote } from '../../util/words.js';
import { UnresolvedFragment } from '../issues/failures.js';
import { isNcName, NCNAME as NAME } from './tree/names.js';
import { parseXPath } from '../xpath/syntax/parser.js';
import { token } from './elements.js';
import type { Tree, XmlNode } from './tree/node.js';

const PART_START = new RegExp(`(${NAME}(?::${NAME})?)\\(`, 'uy');
const ELEMENT_DATA = new RegExp(`^(?!$)(?:${NAME})?(?:/[1-9][0-9]*)*$`, 'u');
export const XMLNS_DATA = new RegExp(`^(${NAME})[ \\t\\r\\n]*=[ \\t\\r\\n]*(.*)$`, 'su');
/** What xpointer() adds to XPath: points and ranges, which are never a schema. */
const RANGE_FUNCTION = /(?<![\w.:-])(range(-to|-inside)?|string-range|(start-|end-)?point|here|origin)\s*\(/;

const ID_INDEXES = new WeakMap<Tree, Map<string, XmlNode[]>>();

interface Part {
  readonly scheme: string;
  readonly data: string;
}

/** Whether `text` is an XML name without a colon. As a fragment, that is the shorthand form `#name`. */
export function isName(text: string): boolean {
  return isNcName(text);
}

function notAPointer(fragment: string): string {
  const name = fragment.split(/[/:]/).at(-1)!;
  const remedy = isName(name) ? `Did you mean ${quote(`#${name}`)}?` : 'Use a name, `element()` or `xpointer()`.';
  return `${quote(`#${fragment}`)} is not an XPointer. ${remedy}`;
}

/** The parts of a scheme-based pointer with their escapes undone, or why it is none. */
export function splitParts(fragment: string): Part[] | string {
  const parts: Part[] = [];
  let at = 0;
  do {
    while (at > 0 && /[ \t\r\n]/.test(fragment.charAt(at))) at++;
    PART_START.lastIndex = at;
    const scheme = PART_START.exec(fragment)?.[1];
    if (scheme === undefined) return notAPointer(fragment);
    at = PART_START.lastIndex;
    let data = '';
    for (let depth = 1; ;) {
      let character = fragment[at++];
      if (character === undefined) return `The XPointer part ${quote(`${scheme}(`)} is never closed.`;
      if (character === '^') {
        character = fragment.charAt(at++);
        if (!/[()^]/.test(character)) return 'In an XPointer, `^` can only stand before `(`, `)` or `^`.';
      } else if (character === '(') depth++;
      else if (character === ')' && --depth === 0) break;
      data += character;
    }
    parts.push({ scheme, data });
  } while (at < fragment.length);
  return parts;
}

export function usesRanges(expression: string): boolean {
  return RANGE_FUNCTION.test(expression.replace(/"[^"]*"|'[^']*'/g, ''));
}

function isXPath(expression: string): boolean {
  return attempt(() => parseXPath(expression, { version: '1.0', namespaces: (prefix) => prefix })) !== undefined;
}

function checkPart({ scheme, data }: Part): string | undefined {
  if (scheme === 'element' && !ELEMENT_DATA.test(data)) {
    return `\`element()\` takes an id, child numbers from 1 such as \`/1/2\`, or both, not ${quote(data)}.`;
  }
  if (scheme === 'xmlns' && !XMLNS_DATA.test(data))
    return `\`xmlns()\` takes \`prefix=namespace\`, not ${quote(data)}.`;
  if (scheme === 'xpointer' && !usesRanges(data) && !isXPath(data)) {
    return `\`xpointer()\` takes an XPath 1.0 expression, not ${quote(data)}.`;
  }
  return undefined;
}

/** Why a fragment is no XPointer, as sentences. Fits `Language.checkFragment`. */
export function checkXPointer(fragment: string): string | undefined {
  if (isName(fragment)) return undefined;
  const parts = splitParts(fragment);
  return typeof parts === 'string' ? parts : parts.map(checkPart).find((fault) => fault !== undefined);
}

/** Elements by their `id` or `xml:id`. */
export function idsOf(tree: Tree): ReadonlyMap<string, readonly XmlNode[]> {
  return memo(ID_INDEXES, tree, () => indexIds(tree));
}

function indexIds(tree: Tree): Map<string, XmlNode[]> {
  const index = new Map<string, XmlNode[]>();
  for (const element of tree.elements) {
    for (const id of new Set([token(element, 'id'), token(element, 'xml:id')])) {
      if (id !== undefined) memo(index, id, () => []).push(element);
    }
  }
  return index;
}

export function several(fragment: string, amount: number, file: string): UnresolvedFragment {
  return new UnresolvedFragment(`${quote(`#${fragment}`)} selects several things (${amount}) in ${file}, not one.`);
}

/** The element with this id, if any. Throws UnresolvedFragment when there are several. `file` names the document. */
export function elementById(tree: Tree, id: string, file: string): XmlNode | undefined {
  const found = idsOf(tree).get(id) ?? [];
  if (found.length > 1) throw several(id, found.length, file);
  return found[0];
}
