// Which files make up a rule set.
import type { Resource } from '../../../load/resource.js';
import { attempt } from '../../../util/errors.js';
import type { CompileContext } from '../../../engines/contract/language.js';
import { sampleOf } from '../../../engines/contract/sample.js';
import { InvalidTarget, WrongLanguage } from '../../../engines/issues/failures.js';
import { elementsOf, token } from '../../../engines/xml/elements.js';
import { loadSchemaFiles, parseInLanguage, type ImportRules, type SchemaFile } from '../../../engines/xml/imports.js';
import { parseSchemaFile, schemaText } from '../../../engines/xml/parse.js';
import { XML_NAMESPACE } from '../../../engines/xml/tree/names.js';
import type { Tree, XmlNode } from '../../../engines/xml/tree/node.js';
import { GRAMMARS, ISO, RELAX_NG, SCHEMATRON, XSD, XSL } from '../namespaces.js';
import { mayRefer, referenceOf } from './files.js';

const LANGUAGE = { label: 'a Schematron schema', namespace: ISO, roots: ['schema'] };
const STYLESHEET = 'an XSLT stylesheet. If it was compiled from Schematron, link the `.sch` file that it was made from';

const mentions = (text: string, namespaces: readonly string[]): boolean =>
  namespaces.some((each) => text.includes(each));

function parse(resource: Resource, isTarget: boolean): Tree {
  const tree = attempt(() => parseSchemaFile(resource));
  if (!tree) {
    // This throws the syntax error, if the file was meant to hold rules.
    const text = schemaText(resource);
    if (sampleOf(text).syntax === 'xml' && mentions(text, [...SCHEMATRON, XSL])) return parseSchemaFile(resource);
    return parseInLanguage(resource, isTarget, LANGUAGE);
  }
  const { namespace } = tree.root;
  if (SCHEMATRON.includes(namespace) || GRAMMARS.includes(namespace)) return tree;
  if (isTarget && namespace === XSL) throw new WrongLanguage(STYLESHEET);
  // An include may pick a pattern out of any document by its id, and `xsl:include` names a stylesheet.
  if (!isTarget && mentions(tree.text, [...SCHEMATRON, XSL])) return tree;
  return parseInLanguage(resource, isTarget, LANGUAGE);
}

/** The address of another part of the grammar that rules are embedded in. */
function grammarReferenceOf(element: XmlNode): string | undefined {
  const { namespace, localName } = element;
  if (namespace === RELAX_NG)
    return ['include', 'externalRef'].includes(localName) ? token(element, 'href') : undefined;
  const isTopLevel = namespace === XSD && element.parentElement === element.tree.root;
  return isTopLevel && token(element, 'namespace') !== XML_NAMESPACE ? token(element, 'schemaLocation') : undefined;
}

function references({ root }: Tree): ReturnType<ImportRules['references']> {
  const isGrammar = GRAMMARS.includes(root.namespace);
  const found: ReturnType<ImportRules['references']> = [];
  for (const element of elementsOf(root)) {
    const ofRules = mayRefer(element) ? referenceOf(element) : undefined;
    const address = ofRules ?? (isGrammar ? grammarReferenceOf(element) : undefined);
    if (address !== undefined) found.push([element, address]);
  }
  return found;
}

export async function loadRules(target: Resource, context: CompileContext): Promise<SchemaFile> {
  try {
    return await loadSchemaFiles(target, context, { parse, references });
  } catch (error) {
    if (!(error instanceof InvalidTarget)) throw error;
    // The faults of a grammar that shows no sign of rules are beside the point.
    const { root, text, label } = sampleOf(schemaText(target));
    throw GRAMMARS.includes(root?.namespace ?? '') && !mentions(text, SCHEMATRON) ? new WrongLanguage(label) : error;
  }
}
