import type { Analysis } from '../src/analysis/analysis.js';
import type { Rule } from '../src/analysis/rule.js';
import { subschemasOf } from '../src/description/composition.js';
import { at, type Node, type Place } from '../src/description/node.js';
import { quote } from '../src/util/words.js';

/** Each keyword, and each `$ref` that leads to one, written at or below `schema`. */
function* alternativesBelow(analysis: Analysis, schema: unknown, seen: Set<Node>): Iterable<Place> {
  const { description, reaching } = analysis;
  const node = description.nodeOf(schema);
  if (!node || !reaching.has(node) || seen.has(node)) return;
  seen.add(node);
  const link = analysis.linkIn(schema);
  if (link) yield link.place;
  if (reaching.has(description.nodeOf(description.follow(schema))!)) yield at(node, '$ref');
  for (const part of subschemasOf(description, node.value)) yield* alternativesBelow(analysis, part, seen);
}

export const noNegation: Rule = {
  id: 'altschema-no-negation',
  severity: 'warn',
  pointsAtRefs: true,
  summary: 'An alternative schema under `not` or `if` gives a verdict that depends on the tool.',
  remedy: 'State the condition with native keywords, or move it into the target.',
  *check(analysis) {
    const seen = new Set<Node>();
    for (const node of analysis.reaching) {
      for (const keyword of ['not', 'if']) {
        for (const place of alternativesBelow(analysis, node.value[keyword], seen)) {
          yield {
            at: place,
            message: `An alternative schema under ${quote(keyword)} always matches in a tool that cannot process it, which changes the verdict.`,
          };
        }
      }
    }
  },
};
