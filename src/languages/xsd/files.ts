import type { Resource } from '../../load/resource.js';
import { fileName } from '../../load/urls.js';
import { memo } from '../../util/memo.js';
import { quote } from '../../util/words.js';
import { InvalidTarget, NotProcessed, type CompileContext } from '../language.js';
import { parseInLanguage, type ImportRules } from '../xml/imports.js';
import { token, type XmlTree } from '../xml/tree.js';
import { findVersion11 } from './version.js';
import { importsBuiltIn, is, isProse, XSD_NAMESPACE } from './vocabulary.js';

/** Targets often share their largest imports. */
const XSD = { label: 'an XML Schema', namespace: XSD_NAMESPACE, roots: ['schema'], skipContent: isProse };

function check({ root }: XmlTree, url: string): void {
  if (root.name !== 'schema')
    throw new InvalidTarget(`The root element must be \`schema\`, not ${quote(root.name)}.`, url, root.line);
  const newer = findVersion11(root);
  if (newer) {
    throw new NotProcessed(
      `XSD 1.1 is not processed, and ${fileName(url)} uses ${newer.construct} on line ${newer.line}.`,
    );
  }
  const notation = root.children.find(
    (child) => is(child, 'notation') && !child.attributes.has('public') && !child.attributes.has('system'),
  );
  if (notation) throw new InvalidTarget('A notation needs a `public` or a `system` identifier.', url, notation.line);
}

function parse(resource: Resource, isTarget: boolean): XmlTree {
  const tree = parseInLanguage(resource, isTarget, XSD);
  check(tree, resource.url);
  return tree;
}

const parsedFiles = (): WeakMap<Resource, XmlTree> => new WeakMap();

export const xsdImports = (context: CompileContext): ImportRules => ({
  parse: (resource, isTarget) => memo(context.shared(parsedFiles), resource, () => parse(resource, isTarget)),
  references: ({ root }) =>
    root.children
      .filter((child) => is(child, 'import', 'include', 'redefine') && !importsBuiltIn(child))
      .map((child) => [child, token(child, 'schemaLocation'), token(child, 'namespace')]),
});
