// Functions on URIs (F&O 3.1, section 6), and those that find documents by them.
import { percentEncoded } from '../../../util/plain-text.js';
import { XML_NAMESPACE } from '../../xml/tree/names.js';
import { DOCUMENT, NAMESPACE, type XmlNode } from '../../xml/tree/node.js';
import { fail, notSupported } from '../errors.js';
import type { DocumentSource } from '../runtime/run.js';
import type { Call } from '../runtime/statics.js';
import { anyUri, type Atomic } from '../../values/atomic.js';
import type { Library } from './signatures.js';

/** Scheme, authority, path, query and fragment, each with its punctuation. */
const URI_PARTS = /^([a-z][a-z\d+.-]*:)?(\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?$/is;
const MALFORMED = /%(?![\da-f]{2})|#.*#|^:/is;

const percentEncoding = (unsafe: RegExp) => (text: string) => text.replace(unsafe, percentEncoded);

function withoutDots(path: string): string {
  const kept: string[] = [];
  const segments = path.split('/');
  for (const [index, segment] of segments.entries()) {
    if (segment === '..' && kept.length > Number(path.startsWith('/'))) kept.pop();
    if (segment !== '.' && segment !== '..') kept.push(segment);
    else if (index === segments.length - 1) kept.push('');
  }
  return kept.join('/');
}

/** By RFC 3986, which unlike `URL` leaves the spelling alone. */
function resolve(reference: string, base: string): string {
  const [, scheme, authority, path = '', query, fragment = ''] = URI_PARTS.exec(reference)!;
  if (scheme !== undefined) return reference;
  const [, baseScheme = '', baseAuthority = '', basePath = '', baseQuery = ''] = URI_PARTS.exec(base)!;
  const folder = baseAuthority !== '' && basePath === '' ? '/' : basePath.replace(/[^/]*$/, '');
  const isRelative = authority === undefined && !path.startsWith('/');
  const rest =
    isRelative && path === ''
      ? basePath + (query ?? baseQuery)
      : withoutDots((isRelative ? folder : '') + path) + (query ?? '');
  return baseScheme + (authority ?? baseAuthority) + rest + fragment;
}

function resolveChecked(reference: string | undefined, base: string | undefined): Atomic | undefined {
  if (reference === undefined) return undefined;
  if (MALFORMED.test(reference)) fail('FORG0002', 'a URI is malformed');
  if (URI_PARTS.exec(reference)![1] !== undefined) return anyUri(reference);
  if (base === undefined) fail('FONS0005', 'there is no base URI');
  const isBase = /^[a-z][a-z\d+.-]*:\/[^#]*$/is.test(base) && !MALFORMED.test(base);
  return isBase ? anyUri(resolve(reference, base)) : fail('FORG0002', 'a URI cannot serve as a base');
}

/** A constructed tree has no address. A payload that came without one may have one that is unknown here. */
function urlOf({ tree }: XmlNode): string | undefined {
  return tree.url ?? (tree.isConstructed ? undefined : notSupported('asking for the address of the document'));
}

function baseOf(node: XmlNode): string | undefined {
  const own = node.attribute(`{${XML_NAMESPACE}}base`);
  if (own !== undefined && URI_PARTS.exec(own)![1] !== undefined) return own;
  const outer = node.parent ? baseOf(node.parent) : urlOf(node);
  return own === undefined || outer === undefined ? (own ?? outer) : resolve(own, outer);
}

const optionalUri = (uri: string | undefined): Atomic | undefined => (uri === undefined ? undefined : anyUri(uri));
const documents = ({ env }: Call): DocumentSource => env.run.documents ?? notSupported('reading another document');
const located = (uri: string, { statics }: Call): string => URL.parse(uri, statics.baseUri)?.href ?? uri;

export const URIS: Library = {
  'encode-for-uri(text) string': percentEncoding(/[^\w.~-]/gu),
  'iri-to-uri(text) string': percentEncoding(/[^!-~]|[<>"{}|\\^`]/gu),
  'escape-html-uri(text) string': percentEncoding(/[^ -~]/gu),
  '!resolve-uri(string?) anyURI?': ({ statics }: Call, reference?: string) =>
    resolveChecked(reference, statics.baseUri),
  'resolve-uri(string?, string) anyURI?': resolveChecked,
  '!static-base-uri() anyURI?': ({ statics }: Call) => optionalUri(statics.baseUri),
  'base-uri(node?=.) anyURI?': (node?: XmlNode) =>
    node && node.kind !== NAMESPACE ? optionalUri(baseOf(node)) : undefined,
  'document-uri(node?=.) anyURI?': (node?: XmlNode) => (node?.kind === DOCUMENT ? optionalUri(urlOf(node)) : undefined),
  '!doc(string?) node?': (call: Call, uri?: string) =>
    uri === undefined ? undefined : documents(call).get(located(uri, call)),
  '!doc-available(string?) boolean': (call: Call, uri?: string) =>
    uri !== undefined && documents(call).has(located(uri, call)),
};
