import type { Rule } from '../src/analysis/rule.js';
import { branchesOf } from '../src/description/composition.js';
import { separator } from '../src/description/native-facts.js';
import { at } from '../src/description/node.js';

export const noOneof: Rule = {
  id: 'altschema-no-oneof',
  severity: 'warn',
  summary: '`oneOf` over alternative schemas gives a verdict that depends on the tool.',
  remedy:
    'Use `anyOf`, or keep the branches apart with native keywords: different `type`s, or a required property with a different `const` in each.',
  *check(analysis) {
    const { description, reaching } = analysis;
    const alternativeIn = analysis.finder(() => true);
    const keptApart = separator(description);
    for (const node of reaching) {
      const branches = branchesOf(description, node.value, 'oneOf');
      const overlaps = (branch: unknown, index: number): boolean =>
        branches.some((other, otherIndex) => otherIndex !== index && !keptApart(node.value, branch, other));
      if (branches.some((branch, index) => alternativeIn(branch) && overlaps(branch, index))) {
        yield {
          at: at(node, 'oneOf'),
          message:
            'This `oneOf` fails good payloads when two branches match, and a branch that a tool cannot process always matches. Use `anyOf`.',
          fix:
            'anyOf' in node.value
              ? undefined
              : { description: 'Use `anyOf`', safe: false, changes: [{ rename: at(node, 'oneOf'), to: 'anyOf' }] },
        };
      }
    }
  },
};
