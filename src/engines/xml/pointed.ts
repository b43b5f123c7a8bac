import { fileName } from '../../load/urls.js';
import type { CompileContext } from '../contract/language.js';
import type { SchemaFile } from './imports.js';
import type { XmlNode } from './tree/node.js';
import { elementById, isName } from './xpointer-syntax.js';

/**
 * The element that a fragment points at, or nothing for a name that is no id. Only an XPointer
 * loads the XPath engine.
 */
export async function pointedAt(
  { tree, url }: SchemaFile,
  fragment: string,
  context: CompileContext,
): Promise<XmlNode | undefined> {
  if (fragment === '') return tree.root;
  if (isName(fragment)) return elementById(tree, fragment, fileName(url));
  const { resolveXPointer } = await import('./xpointer.js');
  return context.bounded(() => resolveXPointer(tree, fragment, fileName(url)));
}
