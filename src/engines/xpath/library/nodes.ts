// Accessors, and functions on nodes (F&O 3.1, sections 2 and 13).
import { isNcName, XML_NAMESPACE } from '../../xml/tree/names.js';
import { XmlError } from '../../xml/tree/errors.js';
import { DOCUMENT, ELEMENT, type XmlNode } from '../../xml/tree/node.js';
import { parseTree } from '../../xml/tree/parse.js';
import { fail, notSupported } from '../errors.js';
import { newDocument } from '../runtime/construct.js';
import { inOrder } from '../runtime/items.js';
import { NodePaths } from '../runtime/node-paths.js';
import type { Run } from '../runtime/run.js';
import type { Call } from '../runtime/statics.js';
import { anyUri, QName, textOf, type Atomic } from '../../values/atomic.js';
import { collapse, tokensOf } from '../../values/lexical.js';
import type { Library } from './signatures.js';

const XML_ID = `{${XML_NAMESPACE}}id`;
const XSI_NIL = '{http://www.w3.org/2001/XMLSchema-instance}nil';
const TEXT_DECLARATION = /^<\?xml(\s+version\s*=\s*\S+)?\s+encoding\s*=\s*["'][\w.-]+["']\s*\?>/;

function ancestorsOf(node: XmlNode, run: Run): XmlNode[] {
  const parent = run.parentOf(node);
  return parent ? [parent, ...ancestorsOf(parent, run)] : [];
}

function hasLanguage({ env }: Call, wanted: string, node: XmlNode): boolean {
  const languages = [node, ...ancestorsOf(node, env.run)].map((each) => each.attribute(`{${XML_NAMESPACE}}lang`));
  const language = languages.find((each) => each !== undefined);
  return language !== undefined && `${language.toLowerCase()}-`.startsWith(`${wanted.toLowerCase()}-`);
}

function byId({ env }: Call, references: Atomic[], node: XmlNode): XmlNode[] {
  if (env.run.rootOf(node).kind !== DOCUMENT) fail('FODC0001', '`id` is used in a tree that is not a document');
  const wanted = new Set(references.flatMap((each) => tokensOf(textOf(each))).filter(isNcName));
  const { elements, idAttributes } = node.tree;
  const isId = (element: XmlNode, { name }: XmlNode): boolean =>
    name.key === XML_ID || (idAttributes?.has(`${element.name.qualified} ${name.qualified}`) ?? false);
  const found: XmlNode[] = [];
  for (const element of elements) {
    const ids = element.attributes.filter((each) => isId(element, each)).map(({ value }) => collapse(value));
    if (ids.some((id) => wanted.has(id))) found.push(element);
    // Of several elements with one ID, only the first counts.
    for (const id of ids) wanted.delete(id);
  }
  return found;
}

function pathTo({ env }: Call, node?: XmlNode): string | undefined {
  return node && new NodePaths(env.run).of(node);
}

function parsed(text: string, url: string | undefined): XmlNode {
  try {
    return parseTree(text, { url }).document;
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    return error.kind === 'unread'
      ? notSupported('an external entity')
      : fail('FODC0006', 'a string cannot be read as XML');
  }
}

function parsedFragment(text: string): XmlNode {
  return newDocument(parsed(`<a>${text.replace(TEXT_DECLARATION, '')}</a>`, undefined).firstElement!.children());
}

export const NODES: Library = {
  'name(node?=.) string': (node?: XmlNode) => node?.name.qualified ?? '',
  'local-name(node?=.) string': (node?: XmlNode) => node?.name.local ?? '',
  'namespace-uri(node?=.) anyURI': (node?: XmlNode) => anyUri(node?.name.namespace ?? ''),
  'node-name(node?=.) QName?': (node?: XmlNode) =>
    node?.name.local ? new QName(node.name.namespace, node.name.local, node.name.prefix) : undefined,
  '~nilled(node?=.) boolean?': ({ env }: Call, node?: XmlNode) =>
    node?.kind === ELEMENT
      ? /^\s*(true|1)\s*$/.test(node.attribute(XSI_NIL) ?? '') && Boolean(env.run.typedValue?.(node))
      : undefined,
  '~root(node?=.) node?': ({ env }: Call, node?: XmlNode) => node && env.run.rootOf(node),
  '~lang(text, node=.) boolean': hasLanguage,
  'has-children(node?=.) boolean': (node?: XmlNode) => node?.firstChild !== undefined,
  '~generate-id(node?=.) string': ({ env }: Call, node?: XmlNode) => (node ? env.run.idOf(node) : ''),
  '~path(node?=.) string?': pathTo,
  '~id(string*, node=.) element*': byId,
  '~element-with-id(string*, node=.) element*': byId,
  '~innermost(node*) node*': ({ env }: Call, nodes: XmlNode[]) => {
    const outer = new Set(nodes.flatMap((node) => ancestorsOf(node, env.run)));
    return inOrder(nodes.filter((node) => !outer.has(node)));
  },
  '~outermost(node*) node*': ({ env }: Call, nodes: XmlNode[]) => {
    const all = new Set(nodes);
    return inOrder(nodes.filter((node) => !ancestorsOf(node, env.run).some((each) => all.has(each))));
  },
  '!parse-xml(string?) node?': ({ statics }: Call, text?: string) =>
    text === undefined ? undefined : parsed(text, statics.baseUri),
  '!parse-xml-fragment(string?) node?': (_: Call, text?: string) =>
    text === undefined ? undefined : parsedFragment(text),
};
