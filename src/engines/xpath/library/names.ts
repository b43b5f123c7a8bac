// Functions on QNames (F&O 3.1, section 10).
import { isQName } from '../../xml/tree/names.js';
import type { XmlNode } from '../../xml/tree/node.js';
import { fail } from '../errors.js';
import { anyUri, Labelled, type Atomic, type QName } from '../../values/atomic.js';
import { parseAtomic, type PrefixResolver } from '../../values/lexical.js';
import type { Library } from './signatures.js';

const malformed = (): never => fail('FOCA0002', 'a qualified name is malformed');
const ncName = (text: string | undefined): Atomic | undefined => (text ? new Labelled('NCName', text) : undefined);

function qualifiedName(written: string, namespaces: PrefixResolver): Atomic | undefined {
  return isQName(written) ? parseAtomic(written, 'QName', namespaces) : malformed();
}

export const NAMES: Library = {
  'QName(text, string) QName': (namespace: string, written: string) =>
    qualifiedName(written, (prefix) => (prefix !== '' && namespace === '' ? malformed() : namespace)),
  'resolve-QName(string?, element) QName?': (written: string | undefined, element: XmlNode) =>
    written === undefined ? undefined : qualifiedName(written, (prefix) => element.namespaces.get(prefix)),
  'prefix-from-QName(QName?) NCName?': (name?: QName) => ncName(name?.prefix),
  'local-name-from-QName(QName?) NCName?': (name?: QName) => ncName(name?.local),
  'namespace-uri-from-QName(QName?) anyURI?': (name?: QName) => name && anyUri(name.namespace),
  'namespace-uri-for-prefix(text, element) anyURI?': (prefix: string, element: XmlNode) => {
    const namespace = element.namespaces.get(prefix);
    return namespace ? anyUri(namespace) : undefined;
  },
  'in-scope-prefixes(element) string*': (element: XmlNode) =>
    [...element.namespaces].flatMap(([prefix, namespace]) => (namespace === '' ? [] : [prefix])),
};
