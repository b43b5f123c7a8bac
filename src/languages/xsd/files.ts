import type { Resource } from '../../load/resource.js';
import { fileName } from '../../load/urls.js';
import { memo } from '../../util/memo.js';
import { quote } from '../../util/words.js';
import { identify } from '../identify.js';
import { InvalidTarget, NotProcessed, WrongLanguage } from '../language.js';
import type { ImportRules } from '../xml/imports.js';
import { parseSchemaFile, schemaText } from '../xml/parse.js';
import { token, type XmlTree } from '../xml/tree.js';
import { findVersion11 } from './version.js';
import { importsBuiltIn, is, isProse, XSD_NAMESPACE } from './vocabulary.js';

/** Targets often share their largest imports. */
const parsed = new WeakMap<Resource, XmlTree>();

function parse(resource: Resource, isTarget: boolean): XmlTree {
  const notASchema = (label: string, line?: number): Error =>
    isTarget
      ? new WrongLanguage(label)
      : new InvalidTarget(`Expected an XML Schema, but this is ${label}.`, resource.url, line);
  return memo(parsed, resource, () => {
    const tree = parseSchemaFile(resource, { skipContent: isProse });
    const { root } = tree;
    if (!is(root, 'schema')) {
      const found = identify(schemaText(resource));
      if (root.name !== 'schema' || (found.type ?? 'xmlSchema') !== 'xmlSchema')
        throw notASchema(found.label, root.line);
      const message = `The root element \`schema\` must be in the namespace ${quote(XSD_NAMESPACE)}.`;
      throw new InvalidTarget(message, resource.url, root.line);
    }
    const newer = findVersion11(root);
    if (newer) {
      const where = `${fileName(resource.url)} uses ${newer.construct} on line ${newer.line}`;
      throw new NotProcessed(`XSD 1.1 is not processed, and ${where}.`);
    }
    return tree;
  });
}

export const XSD_IMPORTS: ImportRules = {
  parse,
  references: ({ root }) =>
    root.children
      .filter((child) => is(child, 'import', 'include', 'redefine') && !importsBuiltIn(child))
      .filter((child) => child.attributes.has('schemaLocation'))
      .map((child) => [child, token(child, 'schemaLocation')!]),
};
