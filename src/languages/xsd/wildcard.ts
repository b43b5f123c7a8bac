import { quote } from '../../util/words.js';
import { listOf } from '../../engines/issues/phrases.js';
import { clarkName, type ExpandedName } from '../../engines/xml/elements.js';
import { tokensOf } from '../../engines/values/lexical.js';
import type { Source } from './read/source.js';

export const DEFINED = '##defined';
export const DEFINED_SIBLING = '##definedSibling';
const STRENGTHS = ['skip', 'lax', 'strict'];

export interface Wildcard {
  readonly kind: 'wildcard';
  /** It allows the namespaces that are not listed. */
  readonly isNegated: boolean;
  readonly namespaces: readonly string[];
  /** By key. The two keywords are keys without a name. */
  readonly excluded: ReadonlyMap<string, ExpandedName | undefined>;
  readonly process: string;
}

export const ANYTHING: Wildcard = {
  kind: 'wildcard',
  isNegated: true,
  namespaces: [],
  excluded: new Map(),
  process: 'lax',
};

function allowsNamespace({ isNegated, namespaces }: Wildcard, namespace: string): boolean {
  return namespaces.includes(namespace) !== isNegated;
}

/** It leaves the keywords to the caller. */
export function allows(wildcard: Wildcard, { namespace, key }: { namespace: string; key: string }): boolean {
  return allowsNamespace(wildcard, namespace) && !wildcard.excluded.has(key);
}

export function readWildcard(source: Source): Wildcard {
  const home = source.document.namespace;
  const not = source.get('notNamespace');
  const written = not ?? source.get('namespace') ?? '##any';
  const listed = written === '##any' ? [] : written === '##other' ? ['', home] : tokensOf(written);
  const wildcard = {
    kind: 'wildcard' as const,
    isNegated: not !== undefined || written === '##any' || written === '##other',
    namespaces: listed.map((word) => (word === '##local' ? '' : word === '##targetNamespace' ? home : word)),
    excluded: new Map<string, ExpandedName | undefined>(),
    process: source.get('processContents') ?? 'strict',
  };
  if (not === '') source.fail('`notNamespace` cannot be empty.');
  for (const word of tokensOf(source.get('notQName') ?? '')) {
    const name =
      word === DEFINED || (word === DEFINED_SIBLING && source.name === 'any') ? undefined : source.expand(word);
    if (name && !allowsNamespace(wildcard, name.namespace))
      source.fail(`\`notQName\` lists ${quote(word)}, whose namespace the wildcard does not allow.`);
    wildcard.excluded.set(name ? clarkName(name) : word, name);
  }
  return wildcard;
}

function combine(a: Wildcard, b: Wildcard, join: (x: boolean, y: boolean) => boolean): Wildcard {
  const isNegated = join(a.isNegated, b.isNegated);
  const namespaces = [...new Set([...a.namespaces, ...b.namespaces])].filter(
    (namespace) => join(allowsNamespace(a, namespace), allowsNamespace(b, namespace)) !== isNegated,
  );
  const excluded = [...a.excluded, ...b.excluded].filter(([key, name]) => {
    const [x, y] = [a, b].map((each) => (name ? allows(each, { ...name, key }) : !each.excluded.has(key)));
    return !join(x!, y!);
  });
  return { ...a, isNegated, namespaces, excluded: new Map(excluded) };
}

/** Like the next, it keeps how `a` is processed. */
export const union = (a: Wildcard, b: Wildcard): Wildcard => combine(a, b, (x, y) => x || y);
export const intersection = (a: Wildcard, b: Wildcard): Wildcard => combine(a, b, (x, y) => x && y);

export function overlaps(a: Wildcard, b: Wildcard): boolean {
  const { isNegated, namespaces } = intersection(a, b);
  return isNegated || namespaces.length > 0;
}

export function isSubset(narrow: Wildcard, wide: Wildcard): boolean {
  const extra = combine(narrow, wide, (x, y) => x && !y);
  if (extra.isNegated || extra.namespaces.length > 0) return false;
  return [...wide.excluded].every(([key, name]) =>
    name ? !allows(narrow, { ...name, key }) : narrow.excluded.has(key),
  );
}

export function isLaxer(a: Wildcard, b: Wildcard): boolean {
  return STRENGTHS.indexOf(a.process) < STRENGTHS.indexOf(b.process);
}

/** As a phrase about elements. */
export function describeWildcard({ isNegated, namespaces, excluded }: Wildcard): string {
  if (!isNegated)
    return `an element in ${listOf(namespaces.map((each) => (each === '' ? 'no namespace' : quote(each))))}`;
  return namespaces.length > 0
    ? 'an element in another namespace'
    : excluded.size > 0
      ? 'another element'
      : 'any element';
}
