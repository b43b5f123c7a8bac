// What XPointers need short of evaluating XPath, whose engine takes time to load.
import { attempt } from '../../util/errors.js';
import { quote } from '../../util/words.js';
import { UnresolvedFragment } from '../issues/failures.js';
import { isNcName, NCNAME as NAME } from './tree/names.js';
import { parseXPath } from '../xpath/syntax/parser.js';
import type { Tree, XmlNode } from './tree/node.js';

const PART_START = new RegExp(`(${NAME}(?::${NAME})?)\\(`, 'uy');
const ELEMENT_DATA = new RegExp(`^(?!$)(?:${NAME})?(?:/[1-9][0-9]*)*$`, 'u');
export const XMLNS_DATA = new RegExp(`^(${NAME})[ \\t\\r\\n]*=[ \\t\\r\\n]*(.*)$`, 'su');
/** What xpointer() adds to XPath: points and ranges, which are never a schema. */
const RANGE_FUNCTION = /(?<![\w.:-])(range(-to|-inside)?|string-range|(start-|end-)?point|here|origin)\s*\(/;

interface Part {
  readonly scheme: string;
  readonly data: string;
}

/**
 * Whether `text` is an XML name without a colon. As a fragment, that is the shorthand form `#name`.
 */
export function isName(text: string): boolean {
  return isNcName(text);
}

function notAPointer(fragment: string): string {
  const name = fragment.split(/[/:]/).at(-1)!;
  const remedy = isName(name) ? `Did you mean ${quote(`#${name}`)}?` : 'Use a name, `element()` or `xpointer()`.';
  return `${quote(`#${fragment}`)} is not an XPointer. ${remedy}`;
}

/**
 * The data of a part that starts at `start`, with its escapes undone, and where the part ends. Or
 * why it has none.
 */
function readData(fragment: string, start: number, scheme: string): { data: string; end: number } | string {
  let data = '';
  let depth = 1;
  for (let at = start; at < fragment.length; at++) {
    const character = fragment.charAt(at);
    if (character === '^') {
      at++;
      const escaped = fragment.charAt(at);
      if (!/[()^]/.test(escaped)) return 'In an XPointer, `^` can only come before `(`, `)` or `^`.';
      data += escaped;
      continue;
    }
    if (character === '(') depth++;
    if (character === ')') depth--;
    if (depth === 0) return { data, end: at + 1 };
    data += character;
  }
  return `The XPointer part ${quote(`${scheme}(`)} is never closed.`;
}

/** XPointer Framework, section 3.1: the parts of a scheme-based pointer, or why it is not one. */
export function splitParts(fragment: string): Part[] | string {
  const parts: Part[] = [];
  let at = 0;
  do {
    while (at > 0 && /[ \t\r\n]/.test(fragment.charAt(at))) at++;
    PART_START.lastIndex = at;
    const scheme = PART_START.exec(fragment)?.[1];
    if (scheme === undefined) return notAPointer(fragment);
    const read = readData(fragment, PART_START.lastIndex, scheme);
    if (typeof read === 'string') return read;
    parts.push({ scheme, data: read.data });
    at = read.end;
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
  if (scheme === 'xmlns' && !XMLNS_DATA.test(data)) {
    return `\`xmlns()\` takes \`prefix=namespace\`, not ${quote(data)}.`;
  }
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
  return tree.elementsById;
}

export function several(fragment: string, amount: number, file: string): UnresolvedFragment {
  return new UnresolvedFragment(`${quote(`#${fragment}`)} selects several things (${amount}) in ${file}, not one.`);
}

/**
 * The element with this id, if any. Throws UnresolvedFragment when there are several. `file` names
 * the document.
 */
export function elementById(tree: Tree, id: string, file: string): XmlNode | undefined {
  const found = idsOf(tree).get(id) ?? [];
  if (found.length > 1) throw several(id, found.length, file);
  return found[0];
}
