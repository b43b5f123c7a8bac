// The files of a target: schemas, and WSDL documents with schemas inside.
import type { Resource } from '../../../load/resource.js';
import { memo } from '../../../util/memo.js';
import { quote } from '../../../util/words.js';
import type { CompileContext } from '../../../engines/contract/language.js';
import { InvalidTarget, NotProcessed } from '../../../engines/issues/failures.js';
import { parseInLanguage, type ImportRules, type SchemaFile } from '../../../engines/xml/imports.js';
import { describeNamespace, token } from '../../../engines/xml/elements.js';
import type { Tree, XmlNode } from '../../../engines/xml/tree/node.js';
import { importsBuiltIn, is, isProse, XSD_NAMESPACE } from '../vocabulary.js';
import { isExcluded } from './conditions.js';
import { surveySchema, type Survey } from './syntax.js';
import { isWsdl, WSDL_NAMESPACES } from './wsdl.js';

const XSD = {
  label: 'an XML Schema',
  namespace: XSD_NAMESPACE,
  others: WSDL_NAMESPACES,
  roots: ['schema'],
  skipContent: isProse,
  skipSpace: true,
};

const inTypes = (wsdl: XmlNode): XmlNode[] =>
  wsdl.childElements().flatMap((child) => (isWsdl(child) && child.localName === 'types' ? child.childElements() : []));

/** The `xs:schema` elements of a file. */
export function schemasIn({ root }: Tree): XmlNode[] {
  return isWsdl(root) ? inTypes(root).filter((child) => is(child, 'schema')) : [root];
}

/**
 * A WSDL may hold types in another language, or in a draft of XSD. With only those, every payload
 * would be refused.
 */
function refuseOtherTypes({ root }: Tree): void {
  const types = inTypes(root).filter((child) => !isWsdl(child));
  const [first] = types;
  if (!first || types.some(({ namespace }) => namespace === XSD_NAMESPACE)) return;
  throw new NotProcessed(
    `The types of this WSDL are in ${describeNamespace(first.namespace)}, which is not processed.`,
  );
}

const REFERENCES = ['import', 'include', 'redefine', 'override'];

function referencesIn(tree: Tree): ReturnType<ImportRules['references']> {
  const { root } = tree;
  const schemas = schemasIn(tree).filter((schema) => !isExcluded(schema));
  const ofSchemas = [...schemas.flatMap((schema) => schema.childElements()), ...(isWsdl(root) ? inTypes(root) : [])]
    .filter((child) => REFERENCES.includes(child.localName) && !importsBuiltIn(child) && !isExcluded(child))
    .map((child) => [child, token(child, 'schemaLocation'), token(child, 'namespace')] as const);
  const ofWsdl = root
    .childElements()
    .filter(
      (child) => isWsdl(child) && ['import', 'include'].includes(child.localName) && child.hasAttribute('location'),
    )
    .map((child) => [child, token(child, 'location')] as const);
  return [...ofWsdl, ...ofSchemas];
}

/** Targets often share their largest imports, so this is kept for a whole workspace. */
class Parsed {
  readonly trees = new WeakMap<Resource, Tree>();
  readonly surveys = new WeakMap<XmlNode, Survey>();
}
const makeParsed = (): Parsed => new Parsed();

export interface XsdFiles extends ImportRules {
  /** Of a schema that has been parsed, or that is built in. */
  surveyOf(schema: XmlNode, file: Pick<SchemaFile, 'url' | 'tree'>): Survey;
}

export function xsdFiles(context: CompileContext): XsdFiles {
  const { trees, surveys } = context.shared(makeParsed);
  const surveyOf: XsdFiles['surveyOf'] = (schema, { url, tree }) =>
    memo(surveys, schema, () => surveySchema(schema, url, tree.text));
  const parse = (resource: Resource, isTarget: boolean): Tree => {
    const tree = parseInLanguage(resource, isTarget, XSD);
    const { root } = tree;
    if (!isWsdl(root) && root.localName !== 'schema') {
      throw new InvalidTarget(
        `The root element must be \`schema\`, not ${quote(root.localName)}.`,
        resource.url,
        root.line,
      );
    }
    if (isWsdl(root)) refuseOtherTypes(tree);
    for (const schema of schemasIn(tree)) surveyOf(schema, { url: resource.url, tree });
    return tree;
  };
  return {
    parse: (resource, isTarget) => memo(trees, resource, () => parse(resource, isTarget)),
    references: referencesIn,
    surveyOf,
  };
}
