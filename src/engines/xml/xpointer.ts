import { nearest } from '../../util/suggest.js';
import { quote, sentence } from '../../util/words.js';
import { NotProcessed, UnresolvedFragment, type FailureOptions } from '../issues/failures.js';
import type { Tree, XmlNode } from './tree/node.js';
import { evaluateXPath } from './xpath.js';
import { elementById, idsOf, isName, several, splitParts, usesRanges, XMLNS_DATA } from './xpointer-syntax.js';

export { checkXPointer, elementById, idsOf, isName } from './xpointer-syntax.js';

function followChildren(tree: Tree, data: string, file: string): XmlNode | undefined {
  const [id = '', ...steps] = data.split('/');
  // Without an id, the first step is from the document to its root.
  let element = id === '' ? tree.document : elementById(tree, id, file);
  for (const step of steps) element = element?.tree.childAt(element, Number(step));
  return element;
}

/** No DTD says which attributes are ids, so a leading `id('x')` is spelled out. */
function spellOutId(expression: string): string {
  return expression.replace(/^\s*id\(\s*("[^"]*"|'[^']*')\s*\)/, '(//*[@id=$1 or @xml:id=$1])');
}

/**
 * The element that an XPointer selects: that of its first part to select anything. `file` names the
 * document in messages. Throws UnresolvedFragment or NotProcessed. Run it under `context.bounded`,
 * since XPath can be slow.
 */
export function resolveXPointer(tree: Tree, fragment: string, file: string): XmlNode {
  const parts = isName(fragment) ? [{ scheme: 'element', data: fragment }] : splitParts(fragment);
  if (typeof parts === 'string') throw new UnresolvedFragment(parts);
  const namespaces = new Map<string, string>();
  let unsupported: string | undefined;
  let hint = '';
  let misspelt: FailureOptions | undefined;
  for (const { scheme, data } of parts) {
    if (scheme === 'xmlns') {
      const [, prefix = 'xml', namespace = ''] = XMLNS_DATA.exec(data) ?? [];
      if (prefix !== 'xml' && prefix !== 'xmlns') namespaces.set(prefix, namespace);
    } else if (scheme === 'element') {
      const element = followChildren(tree, data, file);
      if (element) return element;
      if (isName(data)) misspelt ??= { subject: data, suggestion: nearest(data, idsOf(tree).keys()) };
    } else if (scheme !== 'xpointer') {
      unsupported ??= `The XPointer scheme ${quote(`${scheme}()`)} is not processed.`;
    } else if (usesRanges(data)) {
      unsupported ??= 'Points and ranges in `xpointer()` are not processed.';
    } else {
      const result = evaluateXPath(tree, spellOutId(data), namespaces);
      if ('error' in result) hint ||= ` Its XPath fails: ${sentence(result.error)}`;
      else if (result.count > 1) throw several(fragment, result.count, file);
      else if (result.element) return result.element;
      else if (result.count === 1) {
        throw new UnresolvedFragment(`${quote(`#${fragment}`)} selects no element in ${file}.`);
      }
    }
  }
  if (unsupported !== undefined) throw new NotProcessed(unsupported);
  throw new UnresolvedFragment(`${quote(`#${fragment}`)} selects nothing in ${file}.${hint}`, misspelt);
}
