import type { Resource } from '../../../load/resource.js';
import { fileName } from '../../../load/urls.js';
import { attempt } from '../../../util/errors.js';
import { didYouMean } from '../../../util/suggest.js';
import { quote } from '../../../util/words.js';
import { InvalidTarget, NotProcessed } from '../../../engines/issues/failures.js';
import { sampleOf } from '../../../engines/contract/sample.js';
import { ELEMENT, TEXT, type XmlNode } from '../../../engines/xml/tree/node.js';
import { parseInLanguage, type ImportRules, type SchemaFile } from '../../../engines/xml/imports.js';
import { parseSchemaFile, schemaText } from '../../../engines/xml/parse.js';
import { elementsOf, token } from '../../../engines/xml/elements.js';
import type { Tree } from '../../../engines/xml/tree/node.js';
import { idsOf } from '../../../engines/xml/xpointer.js';

const ISO = 'http://purl.oclc.org/dsdl/schematron';
export const VERSION_1_5 = 'http://www.ascc.net/xml/schematron';
export const XSL = 'http://www.w3.org/1999/XSL/Transform';
const XINCLUDE = 'http://www.w3.org/2001/XInclude';

/** An element, and the file that holds it. */
export interface Placed {
  readonly file: SchemaFile;
  readonly element: XmlNode;
}

/** The name of a Schematron element, or "xsl:name" for one of XSLT, or '' for a foreign one. */
export function kindOf({ namespace, localName: name }: XmlNode): string {
  if (namespace === ISO || namespace === VERSION_1_5) return name;
  return namespace === XSL ? `xsl:${name}` : '';
}

export function faultAt({ file, element }: Placed, message: string): InvalidTarget {
  return new InvalidTarget(message, file.url, element.line);
}

export const placeOf = ({ file, element }: Placed): string => `line ${element.line} of ${fileName(file.url)}`;

export function notProcessed(at: Placed, what: string): NotProcessed {
  return new NotProcessed(`${what} on ${placeOf(at)} is not processed.`);
}

export function required(at: Placed, attribute: string): string {
  const value = at.element.attribute(attribute);
  if (value === undefined) throw faultAt(at, `This ${quote(at.element.localName)} has no ${quote(attribute)}.`);
  return value;
}

/** An XSLT attribute that holds for all inside the element that has it. */
export function inherited(element: XmlNode | undefined, attribute: string): string | undefined {
  if (!element) return undefined;
  return (
    token(element, element.namespace === XSL ? attribute : `xsl:${attribute}`) ??
    inherited(element.parentElement, attribute)
  );
}

const mayRefer = ({ localName: name, namespace }: XmlNode): boolean =>
  name === 'include' || name === 'extends' || name === 'import' || namespace === XINCLUDE;

function referenceOf(element: XmlNode): string | undefined {
  const refers = ['include', 'extends', 'xsl:include', 'xsl:import'].includes(kindOf(element));
  return refers ? token(element, 'href') : undefined;
}

function parse(resource: Resource, isTarget: boolean): Tree {
  const tree = attempt(() => parseSchemaFile(resource));
  // An include may pick a pattern out of any document by its id, and `xsl:include` names a stylesheet.
  const text = tree?.text ?? schemaText(resource);
  const holdsRules =
    (tree !== undefined || sampleOf(text).syntax === 'xml') &&
    [ISO, VERSION_1_5, XSL].some((namespace) => text.includes(namespace));
  if (holdsRules && (!tree || !isTarget || [ISO, VERSION_1_5].includes(tree.root.namespace)))
    return tree ?? parseSchemaFile(resource);
  return parseInLanguage(resource, isTarget, { label: 'a Schematron schema', namespace: ISO, roots: ['schema'] });
}

export const SCHEMATRON_IMPORTS: ImportRules = {
  parse,
  references: (tree) =>
    elementsOf(tree.root)
      .filter(mayRefer)
      .flatMap((element) => {
        const reference = referenceOf(element);
        return reference === undefined ? [] : [[element, reference] as const];
      }),
};

function follow(at: Placed): Placed {
  const [, id] = required(at, 'href').trim().split('#');
  const file = at.file.links.get(at.element)!;
  const element = id ? idsOf(file.tree).get(id)?.[0] : file.tree.root;
  if (!element) {
    throw faultAt(at, `No id ${quote(id!)} in ${fileName(file.url)}.${didYouMean(id!, idsOf(file.tree).keys())}`);
  }
  if (kindOf(element) === '') throw faultAt(at, `What this includes from ${fileName(file.url)} is not Schematron.`);
  return { file, element };
}

/** The child elements, with what each include or `extends href` stands for in its place. */
export function childrenOf(parent: Placed, including: readonly XmlNode[] = []): Placed[] {
  return withIncludes(parent.file, parent.element.childElements(), including);
}

function withIncludes(file: SchemaFile, children: readonly XmlNode[], including: readonly XmlNode[]): Placed[] {
  // Generated rule sets have tens of thousands of elements, and `flatMap` is slow.
  if (!children.some(mayRefer)) return children.map((element) => ({ file, element }));
  return children.flatMap((element) => {
    const child = { file, element };
    if (element.namespace === XINCLUDE) throw notProcessed(child, 'XInclude');
    const kind = kindOf(element);
    if (kind !== 'include' && referenceOf(element) === undefined) return [child];
    if (including.includes(element)) throw faultAt(child, `This ${quote(element.localName)} leads back to itself.`);
    const target = follow(child);
    const targetKind = kindOf(target.element);
    if (kind === 'include' && !['schema', 'library', 'include'].includes(targetKind)) return [target];
    const included = targetKind === 'include' ? [target.element] : target.element.childElements();
    return withIncludes(target.file, included, [...including, element]);
  });
}

/** Text and child elements in their order. */
export function contentOf({ file, element }: Placed): (string | Placed)[] {
  const content: (string | Placed)[] = [];
  for (let child = element.firstChild; child; child = child.nextSibling) {
    const last = content.at(-1);
    if (child.kind === ELEMENT) content.push({ file, element: child });
    else if (child.kind !== TEXT) continue;
    // A comment does not split text.
    else if (typeof last === 'string') content[content.length - 1] = last + child.value;
    else content.push(child.value);
  }
  return content;
}
