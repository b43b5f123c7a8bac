// The steps that only RELAX NG has: names by class, text by datatype, and the end of a start tag.
import { candidatesFor, derive, type Reach } from '../../engines/xml/content/derivatives.js';
import type { Pattern as AnyPattern, Patterns } from '../../engines/xml/content/patterns.js';
import { keyOf } from '../../engines/values/xsd/order.js';
import { readValue, type SimpleType } from '../../engines/values/xsd/simple-type.js';
import type { XmlName } from '../../engines/xml/tree/names.js';
import type { Namespaces } from '../../engines/xml/tree/node.js';
import { clarkName, isBlank } from '../../engines/xml/elements.js';
import { tokensOf } from '../../engines/values/lexical.js';
import { memo } from '../../util/memo.js';
import type { Placed } from './components.js';
import { contains, type NameClass } from './name-class.js';

export interface Details {
  readonly names: NameClass;
  readonly datatype: SimpleType;
  readonly value: { readonly text: string; readonly key: string };
  readonly origin: Placed;
}

export type Pattern = AnyPattern<Details>;

// Keys for remembered steps, which no pattern has as its id.
const CLOSED = -1;
const CLOSED_FORGIVING = -2;

const isForText = ({ kind }: Pattern): boolean => ['text', 'data', 'value', 'list'].includes(kind);

function keysOf({ details: { names = [] } }: Pattern): string[] | undefined {
  const keys = [];
  for (const { namespace, name } of names) {
    if (namespace === undefined || name === undefined) return undefined;
    keys.push(clarkName({ namespace, name }));
  }
  return keys;
}

/** The element or attribute patterns that something of this name could match. */
export function namedCandidates(
  pattern: Pattern,
  { key, namespace, local }: XmlName,
  reach: Reach,
): readonly Pattern[] {
  const kind = reach === 'attribute' ? reach : 'element';
  return candidatesFor(
    pattern,
    key,
    reach,
    (leaf) => leaf.kind === kind && contains(leaf.details.names!, namespace, local),
    keysOf,
  );
}

export function textCandidates(pattern: Pattern): readonly Pattern[] {
  return candidatesFor(pattern, '', 'next', isForText);
}

/** Patterns for text, sorted so that a long choice of values takes one look-up for each datatype. */
interface TextIndex {
  /** By datatype, then by key. */
  readonly values: Map<SimpleType, Map<string, Pattern[]>>;
  readonly others: Pattern[];
}

function indexText(leaves: readonly Pattern[]): TextIndex {
  const index: TextIndex = { values: new Map(), others: [] };
  for (const leaf of leaves) {
    const { datatype, value } = leaf.details;
    if (value) {
      const byKey = memo(index.values, datatype!, () => new Map<string, Pattern[]>());
      memo(byKey, value.key, () => []).push(leaf);
    } else {
      index.others.push(leaf);
    }
  }
  return index;
}

export class Matcher {
  readonly #textIndexes = new Map<Pattern, TextIndex>();

  constructor(readonly patterns: Patterns<Details>) {}

  step(pattern: Pattern, matched: readonly Pattern[], reach?: Reach): Pattern {
    return derive(this.patterns, pattern, matched, reach);
  }

  /**
   * What is left at the end of a start tag. With `forgiving`, attributes that are missing count as
   * given.
   */
  close(pattern: Pattern, forgiving = false): Pattern {
    const { patterns } = this;
    const { kind } = pattern;
    if (kind === 'attribute') return forgiving ? patterns.empty : patterns.notAllowed;
    if (!pattern.isCompound) return pattern;
    const key = forgiving ? CLOSED_FORGIVING : CLOSED;
    const known = pattern.steps?.get(key);
    if (known) return known;
    const parts = pattern.parts.map((part) => this.close(part, forgiving));
    if (kind === 'group' || kind === 'interleave') return pattern.remember(key, patterns.all(kind, parts));
    if (kind === 'choice') return pattern.remember(key, patterns.choice(parts));
    return pattern.remember(key, patterns.repeat(parts[0]!, 1));
  }

  /**
   * Whether text is all that an attribute, or an element without children, needs. Throws
   * NotEvaluated.
   */
  allows(pattern: Pattern, text: string, namespaces: Namespaces): boolean {
    return (pattern.nullable && isBlank(text)) || this.#afterText(pattern, text, namespaces).nullable;
  }

  #afterText(pattern: Pattern, text: string, namespaces: Namespaces): Pattern {
    const { values, others } = memo(this.#textIndexes, pattern, () => indexText(textCandidates(pattern)));
    const matched = others.filter((leaf) => this.#accepts(leaf, text, namespaces));
    for (const [datatype, byKey] of values) {
      const value = readValue(datatype, text, namespaces);
      const equal = typeof value === 'string' ? undefined : byKey.get(keyOf(value));
      if (equal) matched.push(...equal);
    }
    return this.step(pattern, matched);
  }

  #accepts({ kind, parts: [inner], details }: Pattern, text: string, namespaces: Namespaces): boolean {
    if (kind === 'text') return true;
    if (kind === 'list') {
      let rest = inner!;
      for (const word of tokensOf(text)) rest = this.#afterText(rest, word, namespaces);
      return rest.nullable;
    }
    const value = readValue(details.datatype!, text, namespaces);
    if (typeof value === 'string') return false;
    return inner === undefined || !this.#afterText(inner, text, namespaces).nullable;
  }
}
