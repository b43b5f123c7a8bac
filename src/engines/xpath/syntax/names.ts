// Variables and functions go by one string each: "{namespace}local", or a short form for the standard namespaces.
import { QName } from '../../values/atomic.js';
import { XS } from '../../values/types.js';

export const FN = 'http://www.w3.org/2005/xpath-functions';

export const STANDARD_PREFIXES: ReadonlyMap<string, string> = new Map([
  ['fn', FN],
  ['xs', XS],
  ...['math', 'map', 'array'].map((prefix) => [prefix, `${FN}/${prefix}`] as const),
]);

export const variableKey = (namespace: string, local: string): string =>
  namespace === '' ? local : `{${namespace}}${local}`;

/** "count", "xs:date", "map:get" or "{urn:mine}f". */
export function functionKey(namespace: string, local: string): string {
  if (namespace === FN) return local;
  for (const [prefix, standard] of STANDARD_PREFIXES) if (standard === namespace) return `${prefix}:${local}`;
  return `{${namespace}}${local}`;
}

export function functionName(key: string): QName {
  const [, namespace, prefix = 'fn', local = ''] = /^(?:\{(.*)\}|(\w+):)?(.*)$/s.exec(key)!;
  return namespace === undefined
    ? new QName(STANDARD_PREFIXES.get(prefix)!, local, prefix)
    : new QName(namespace, local);
}
