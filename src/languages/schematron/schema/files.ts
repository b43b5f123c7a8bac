import { fileName } from '../../../load/urls.js';
import { nearest } from '../../../util/suggest.js';
import { quote } from '../../../util/words.js';
import { InvalidTarget, NotProcessed } from '../../../engines/issues/failures.js';
import type { Statement } from '../../../engines/issues/issue.js';
import { token } from '../../../engines/xml/elements.js';
import type { SchemaFile } from '../../../engines/xml/imports.js';
import { ELEMENT, TEXT, type XmlNode } from '../../../engines/xml/tree/node.js';
import { idsOf } from '../../../engines/xml/xpointer.js';
import { ISO, VERSION_1_5, XINCLUDE, XSL } from '../namespaces.js';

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

export function faultAt(
  { file, element }: Placed,
  message: string,
  { subject, suggestion }: Statement = {},
): InvalidTarget {
  return new InvalidTarget(message, file.url, element.line, { subject, suggestion });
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

export const mayRefer = ({ localName: name, namespace }: XmlNode): boolean =>
  name === 'include' || name === 'extends' || name === 'import' || namespace === XINCLUDE;

export function referenceOf(element: XmlNode): string | undefined {
  const refers = ['include', 'extends', 'xsl:include', 'xsl:import'].includes(kindOf(element));
  return refers ? token(element, 'href') : undefined;
}

function follow(at: Placed): Placed {
  const [, id = ''] = required(at, 'href').trim().split('#');
  const file = at.file.links.get(at.element)!;
  const element = id === '' ? file.tree.root : idsOf(file.tree).get(id)?.[0];
  if (!element) {
    const suggestion = nearest(id, idsOf(file.tree).keys());
    throw faultAt(at, `No id ${quote(id)} in ${fileName(file.url)}.`, { subject: id, suggestion });
  }
  if (kindOf(element) === '') throw faultAt(at, `What this includes from ${fileName(file.url)} is not Schematron.`);
  return { file, element };
}

/** The child elements, with what each include or `extends href` stands for in its place (ISO/IEC 19757-3, 6.2). */
export function childrenOf(parent: Placed): Placed[] {
  return withIncludes(parent.file, parent.element.childElements());
}

export function withIncludes(
  file: SchemaFile,
  children: readonly XmlNode[],
  including: readonly XmlNode[] = [],
): Placed[] {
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
