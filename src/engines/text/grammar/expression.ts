/** The first and last code point. */
export type Span = readonly [number, number];

/** A context-free grammar over characters. */
export type Expression =
  | { readonly kind: 'characters'; readonly spans: readonly Span[] }
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly Expression[] }
  | { readonly kind: 'repeat'; readonly part: Expression; readonly min: number; readonly max: number }
  | { readonly kind: 'rule'; readonly rule: Rule }
  /** Text that the grammar does not spell out. */
  | { readonly kind: 'unknown' };

export interface Rule {
  /** What a message calls it. One without a name counts as part of the rule that uses it. */
  name?: string;
  body: Expression;
}

export function characters(...spans: Span[]): Expression {
  return { kind: 'characters', spans };
}

export function anyOf(text: string): Expression {
  const codes = [...text].map((character) => character.codePointAt(0) ?? 0);
  return characters(...codes.map((code): Span => [code, code]));
}

function only(parts: readonly Expression[]): Expression | undefined {
  return parts.length === 1 ? parts[0] : undefined;
}

export function sequenceOf(parts: readonly Expression[]): Expression {
  return only(parts) ?? { kind: 'sequence', parts };
}

export function sequence(...parts: Expression[]): Expression {
  return sequenceOf(parts);
}

export function choiceOf(parts: readonly Expression[]): Expression {
  if (parts.every((part) => part.kind === 'characters')) {
    return { kind: 'characters', spans: parts.flatMap(({ spans }) => spans) };
  }
  return only(parts) ?? { kind: 'choice', parts };
}

export function choice(...parts: Expression[]): Expression {
  return choiceOf(parts);
}

export function repeat(part: Expression, min = 0, max = Infinity): Expression {
  return max === 0 ? sequence() : { kind: 'repeat', part, min, max };
}

export function optional(...parts: Expression[]): Expression {
  return repeat(sequence(...parts), 0, 1);
}

/** From `min` to `max` items, and at least one, with a separator between each two. */
export function separated(item: Expression, separator: Expression, min = 1, max = Infinity): Expression {
  // As a rule, so that lists of lists don't double in size at each level.
  const shared: Expression = { kind: 'rule', rule: { body: item } };
  return sequence(shared, repeat(sequence(separator, shared), Math.max(0, min - 1), max - 1));
}

/** Only ASCII letters have a case to ignore. */
export function literal(text: string, ignoreCase = false): Expression {
  const parts = [...text].map((each) =>
    anyOf(ignoreCase && /[a-z]/i.test(each) ? each.toUpperCase() + each.toLowerCase() : each),
  );
  return sequenceOf(parts);
}
