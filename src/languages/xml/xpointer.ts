import { memo } from '../../util/memo.js';
import { didYouMean } from '../../util/suggest.js';
import { quote, sentence } from '../../util/words.js';
import { NotProcessed, UnresolvedFragment } from '../language.js';
import { isNcName, NCNAME as NAME } from '../tree/names.js';
import { elementsOf, token, type XmlElement, type XmlTree } from './tree.js';
import { evaluateXPath, isXPath } from './xpath.js';

const PART_START = new RegExp(`(${NAME}(?::${NAME})?)\\(`, 'uy');
const ELEMENT_DATA = new RegExp(`^(?!$)(?:${NAME})?(?:/[1-9][0-9]*)*$`, 'u');
const XMLNS_DATA = new RegExp(`^(${NAME})[ \\t\\r\\n]*=[ \\t\\r\\n]*(.*)$`, 'su');
/** What xpointer() adds to XPath: points and ranges, which are never a schema. */
const RANGE_FUNCTION = /(?<![\w.:-])(range(-to|-inside)?|string-range|(start-|end-)?point|here|origin)\s*\(/;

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
function splitParts(fragment: string): Part[] | string {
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

function usesRanges(expression: string): boolean {
  return RANGE_FUNCTION.test(expression.replace(/"[^"]*"|'[^']*'/g, ''));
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
export function idsOf(tree: XmlTree): ReadonlyMap<string, readonly XmlElement[]> {
  if (tree.ids) return tree.ids;
  const index = new Map<string, XmlElement[]>();
  for (const element of elementsOf(tree.root)) {
    for (const id of new Set([token(element, 'id'), token(element, 'xml:id')])) {
      if (id !== undefined) memo(index, id, () => []).push(element);
    }
  }
  return (tree.ids = index);
}

function several(fragment: string, amount: number, file: string): UnresolvedFragment {
  return new UnresolvedFragment(`${quote(`#${fragment}`)} selects several things (${amount}) in ${file}, not one.`);
}

/** The element with this id, if any. Throws UnresolvedFragment when there are several. `file` names the document. */
export function elementById(tree: XmlTree, id: string, file: string): XmlElement | undefined {
  const found = idsOf(tree).get(id) ?? [];
  if (found.length > 1) throw several(id, found.length, file);
  return found[0];
}

function followChildren(tree: XmlTree, data: string, file: string): XmlElement | undefined {
  const [id = '', ...steps] = data.split('/');
  let element = id === '' ? (steps.shift() === '1' ? tree.root : undefined) : elementById(tree, id, file);
  for (const step of steps) element = element?.children[Number(step) - 1];
  return element;
}

/** No DTD says which attributes are ids, so a leading `id('x')` is spelt out. */
function spellOutId(expression: string): string {
  return expression.replace(/^\s*id\(\s*("[^"]*"|'[^']*')\s*\)/, '(//*[@id=$1 or @xml:id=$1])');
}

/**
 * The element that an XPointer selects: that of its first part to select anything. `file` names the document in
 * messages. Throws UnresolvedFragment or NotProcessed. Run it under `context.bounded`, since XPath can be slow.
 */
export function resolveXPointer(tree: XmlTree, fragment: string, file: string): XmlElement {
  const parts = isName(fragment) ? [{ scheme: 'element', data: fragment }] : splitParts(fragment);
  if (typeof parts === 'string') throw new UnresolvedFragment(parts);
  const namespaces = new Map<string, string>();
  let unsupported: string | undefined;
  let hint = '';
  for (const { scheme, data } of parts) {
    if (scheme === 'xmlns') {
      const [, prefix = 'xml', namespace = ''] = XMLNS_DATA.exec(data) ?? [];
      if (prefix !== 'xml' && prefix !== 'xmlns') namespaces.set(prefix, namespace);
    } else if (scheme === 'element') {
      const element = followChildren(tree, data, file);
      if (element) return element;
      if (isName(data)) hint ||= didYouMean(data, idsOf(tree).keys());
    } else if (scheme !== 'xpointer') {
      unsupported ??= `The XPointer scheme ${quote(`${scheme}()`)} is not processed.`;
    } else if (usesRanges(data)) {
      unsupported ??= 'Points and ranges in `xpointer()` are not processed.';
    } else {
      const result = evaluateXPath(tree, spellOutId(data), namespaces);
      if ('error' in result) hint ||= ` Its XPath fails: ${sentence(result.error)}`;
      else if (result.count > 1) throw several(fragment, result.count, file);
      else if (result.element) return result.element;
      else if (result.count === 1)
        throw new UnresolvedFragment(`${quote(`#${fragment}`)} selects no element in ${file}.`);
    }
  }
  if (unsupported !== undefined) throw new NotProcessed(unsupported);
  throw new UnresolvedFragment(`${quote(`#${fragment}`)} selects nothing in ${file}.${hint}`);
}
