// Rules that stand in an XSD's `appinfo` or among a RELAX NG grammar's annotations. They are gathered from the grammar
// and all that it includes, as the skeleton's ExtractSchFromXSD and ExtractSchFromRNG do.
import { filesOf, type SchemaFile } from '../../../engines/xml/imports.js';
import type { XmlNode } from '../../../engines/xml/tree/node.js';
import { GRAMMARS } from '../namespaces.js';
import { childrenOf, kindOf, withIncludes, type Placed } from './files.js';

/** The outermost elements of Schematron and XSLT. Those in documentation are examples. */
function rulesIn(parent: XmlNode, found: XmlNode[] = []): XmlNode[] {
  for (let child = parent.firstElement; child; child = child.nextElement) {
    if (kindOf(child) !== '') found.push(child);
    else if (GRAMMARS.includes(child.namespace) && child.localName !== 'documentation') rulesIn(child, found);
  }
  return found;
}

export interface EmbeddedRules {
  /** The first embedded `schema`, whose attributes hold for all the rules. */
  readonly header: Placed | undefined;
  /** What the `schema` of a file of their own would hold. */
  readonly children: readonly Placed[];
}

export function embeddedRules(grammar: SchemaFile): EmbeddedRules {
  const files = filesOf(grammar).filter(({ tree }) => GRAMMARS.includes(tree.root.namespace));
  const found = files.flatMap((file) => withIncludes(file, rulesIn(file.tree.root)));
  const isSchema = ({ element }: Placed): boolean => kindOf(element) === 'schema';
  return {
    header: found.find(isSchema),
    children: found.flatMap((each) => (isSchema(each) ? childrenOf(each) : [each])),
  };
}
