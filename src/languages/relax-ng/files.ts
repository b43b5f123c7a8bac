import type { Resource } from '../../load/resource.js';
import { fileName } from '../../load/urls.js';
import { sampleOf } from '../../engines/contract/sample.js';
import { parseInLanguage, type ImportRules } from '../../engines/xml/imports.js';
import { schemaText } from '../../engines/xml/parse.js';
import { token } from '../../engines/xml/elements.js';
import type { Tree, XmlNode } from '../../engines/xml/tree/node.js';
import { parseCompact } from './compact/parse.js';
import { checkSyntax } from './syntax.js';
import { resemblesCompact } from './compact/recognise.js';
import { is, RNG_NAMESPACE } from './vocabulary.js';

const RELAX_NG = { label: 'a RELAX NG schema', namespace: RNG_NAMESPACE, roots: ['grammar', 'element'] };

export function isCompact(resource: Resource): boolean {
  const sample = sampleOf(schemaText(resource));
  if (sample.start.startsWith('<')) return false;
  const isLabelled =
    /\.rnc$/i.test(fileName(resource.url)) || resource.contentType?.includes('relax-ng-compact-syntax');
  return isLabelled === true || resemblesCompact(sample);
}

function parse(resource: Resource, isTarget: boolean): Tree {
  const tree = isCompact(resource)
    ? parseCompact(schemaText(resource), resource.url)
    : parseInLanguage(resource, isTarget, RELAX_NG);
  checkSyntax(tree.root, resource.url);
  return tree;
}

export function isInAnnotation(element: XmlNode): boolean {
  return (
    element.namespace !== RNG_NAMESPACE ||
    (element.parentElement !== undefined && isInAnnotation(element.parentElement))
  );
}

export const RNG_IMPORTS: ImportRules = {
  parse,
  references: ({ elements }) =>
    elements
      .filter((element) => is(element, 'include', 'externalRef') && !isInAnnotation(element))
      .map((element) => [element, token(element, 'href')]),
};
