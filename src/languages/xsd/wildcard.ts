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

function namespaceConstraintOf(source: Source): Pick<Wildcard, 'isNegated' | 'namespaces'> {
  const home = source.document.namespace;
  const keywords = new Map([
    ['##local', ''],
    ['##targetNamespace', home],
  ]);
  const listed = (text: string): string[] => tokensOf(text).map((word) => keywords.get(word) ?? word);
  const refused = source.get('notNamespace');
  if (refused === '') source.fail('`notNamespace` cannot be empty.');
  if (refused !== undefined) return { isNegated: true, namespaces: listed(refused) };
  const written = source.get('namespace') ?? '##any';
  if (written === '##any') return { isNegated: true, namespaces: [] };
  // cvc-wildcard-namespace.2: `##other` also refuses what has no namespace.
  if (written === '##other') return { isNegated: true, namespaces: ['', home] };
  return { isNegated: false, namespaces: listed(written) };
}

export function readWildcard(source: Source): Wildcard {
  const { isNegated, namespaces } = namespaceConstraintOf(source);
  const excluded = new Map<string, ExpandedName | undefined>();
  const process = source.get('processContents') ?? 'strict';
  const wildcard: Wildcard = { kind: 'wildcard', isNegated, namespaces, excluded, process };
  for (const word of tokensOf(source.get('notQName') ?? '')) {
    if (word === DEFINED || (word === DEFINED_SIBLING && source.name === 'any')) {
      excluded.set(word, undefined);
      continue;
    }
    const name = source.expand(word);
    // w-props-correct.4
    if (!allowsNamespace(wildcard, name.namespace)) {
      source.fail(`\`notQName\` lists ${quote(word)}, whose namespace the wildcard does not allow.`);
    }
    excluded.set(clarkName(name), name);
  }
  return wildcard;
}

/** Whether it allows what another wildcard lists in `excluded`: a name, or else a keyword. */
function allowsExcluded(wildcard: Wildcard, key: string, name: ExpandedName | undefined): boolean {
  return name ? allows(wildcard, { namespace: name.namespace, key }) : !wildcard.excluded.has(key);
}

/**
 * The wildcard that allows what `join` says, given whether `a` and `b` do. It is processed as `a`
 * is.
 */
function combine(a: Wildcard, b: Wildcard, join: (inA: boolean, inB: boolean) => boolean): Wildcard {
  const isNegated = join(a.isNegated, b.isNegated);
  const namespaces = [...new Set([...a.namespaces, ...b.namespaces])].filter((namespace) => {
    return join(allowsNamespace(a, namespace), allowsNamespace(b, namespace)) !== isNegated;
  });
  const excluded = [...a.excluded, ...b.excluded].filter(([key, name]) => {
    return !join(allowsExcluded(a, key, name), allowsExcluded(b, key, name));
  });
  return { ...a, isNegated, namespaces, excluded: new Map(excluded) };
}

/** cos-aw-union */
export function union(a: Wildcard, b: Wildcard): Wildcard {
  return combine(a, b, (inA, inB) => inA || inB);
}

/** cos-aw-intersect */
export function intersection(a: Wildcard, b: Wildcard): Wildcard {
  return combine(a, b, (inA, inB) => inA && inB);
}

export function overlaps(a: Wildcard, b: Wildcard): boolean {
  const { isNegated, namespaces } = intersection(a, b);
  return isNegated || namespaces.length > 0;
}

/** cos-ns-subset */
export function isSubset(narrow: Wildcard, wide: Wildcard): boolean {
  const extra = combine(narrow, wide, (inNarrow, inWide) => inNarrow && !inWide);
  if (extra.isNegated || extra.namespaces.length > 0) return false;
  return [...wide.excluded].every(([key, name]) => !allowsExcluded(narrow, key, name));
}

export function isLaxer(a: Wildcard, b: Wildcard): boolean {
  return STRENGTHS.indexOf(a.process) < STRENGTHS.indexOf(b.process);
}

/** As a phrase about elements. */
export function describeWildcard({ isNegated, namespaces, excluded }: Wildcard): string {
  if (!isNegated) {
    const phrases = namespaces.map((each) => (each === '' ? 'no namespace' : quote(each)));
    return `an element in ${listOf(phrases)}`;
  }
  if (namespaces.length > 0) return 'an element in another namespace';
  return excluded.size > 0 ? 'another element' : 'any element';
}
