import type { Resource } from '../../load/resource.js';
import { fileName } from '../../load/urls.js';
import { quote } from '../../util/words.js';
import { InvalidTarget, NotProcessed } from '../language.js';
import { sampleOf } from '../sample.js';
import { parseInLanguage, type ImportRules } from '../xml/imports.js';
import { schemaText } from '../xml/parse.js';
import { token, type XmlElement, type XmlTree } from '../xml/tree.js';

export const RNG_NAMESPACE = 'http://relaxng.org/ns/structure/1.0';
const RELAX_NG = { label: 'a RELAX NG schema', namespace: RNG_NAMESPACE, roots: ['grammar', 'element'] };
const COMPACT_SYNTAX =
  /^[ \t]*((default[ \t]+)?namespace|datatypes)\b[^\n=]{0,100}=\s*["'i]|^[ \t]*(start\s*[|&]?=|grammar\s*\{|include\s+["'])|\b(element|attribute)\s+[^\s{]{1,200}\s*\{/m;

export function is(element: XmlElement | undefined, ...names: string[]): boolean {
  return element?.namespace === RNG_NAMESPACE && names.includes(element.name);
}

/** The children that are no annotations. */
export function partsOf(element: XmlElement): XmlElement[] {
  return element.children.filter(({ namespace }) => namespace === RNG_NAMESPACE);
}

function descendants(element: XmlElement): XmlElement[] {
  return [element, ...partsOf(element).flatMap(descendants)];
}

function isCompact(resource: Resource): boolean {
  const text = schemaText(resource);
  if (sampleOf(text).syntax !== 'text' || !/\S/.test(text)) return false;
  const isLabelled =
    /\.rnc$/i.test(fileName(resource.url)) || resource.contentType?.includes('relax-ng-compact-syntax');
  return isLabelled === true || (!text.includes(RNG_NAMESPACE) && COMPACT_SYNTAX.test(text));
}

/** The elements that we resolve never reach libxml2, so their syntax is ours to check. */
function syntaxFault(element: XmlElement): string | undefined {
  const library = element.attributes.get('datatypeLibrary');
  if (library && !/^[a-z][a-z\d+.-]*:([^#%]|%[\da-f]{2})+$/i.test(library)) {
    return `\`datatypeLibrary\` must be an absolute URI without a fragment, not ${quote(library)}.`;
  }
  const refers = is(element, 'include', 'externalRef');
  if (!refers && !is(element, 'div', 'grammar')) return undefined;
  const name = quote(element.name);
  const allowed = ['ns', 'datatypeLibrary', ...(refers ? ['href'] : [])];
  const stray = [...element.attributes.keys()].find((attribute) =>
    attribute.includes(':')
      ? element.namespaces.get(attribute.split(':')[0]!) === RNG_NAMESPACE
      : !allowed.includes(attribute),
  );
  if (stray !== undefined) return `${name} has no attribute ${quote(stray)}.`;
  if (element.text.trim() !== '') return `${name} cannot hold text.`;
  if (is(element, 'externalRef') && partsOf(element).length > 0) return `${name} must be empty.`;
  if (refers && !/^[^#]*$/.test(token(element, 'href') ?? '#')) return `${name} needs an \`href\` without a fragment.`;
  return undefined;
}

function parse(resource: Resource, isTarget: boolean): XmlTree {
  if (isCompact(resource)) {
    throw new NotProcessed(
      `${fileName(resource.url)} is in RELAX NG's compact syntax, which is not processed. Use its XML form.`,
    );
  }
  const tree = parseInLanguage(resource, isTarget, RELAX_NG);
  for (const element of descendants(tree.root)) {
    const fault = syntaxFault(element);
    if (fault !== undefined) throw new InvalidTarget(fault, resource.url, element.line);
  }
  return tree;
}

export const RNG_IMPORTS: ImportRules = {
  parse,
  references: ({ root }) =>
    descendants(root)
      .filter((element) => is(element, 'include', 'externalRef'))
      .map((element) => [element, token(element, 'href')!]),
};
