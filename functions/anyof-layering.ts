import type { Rule } from '../src/analysis/rule.js';
import { branchesOf } from '../src/description/composition.js';
import { at } from '../src/description/node.js';

export const anyofLayering: Rule = {
  id: 'altschema-anyof-layering',
  severity: 'warn',
  summary: 'A grammar and its Schematron rules belong in `allOf`, not `anyOf`.',
  remedy: 'Change `anyOf` to `allOf`, so that a payload must pass both.',
  *check(analysis) {
    const grammarIn = analysis.finder(({ schemaType }) => schemaType?.layer === 'grammar');
    const rulesIn = analysis.finder(({ schemaType }) => schemaType?.layer === 'rules');
    for (const node of analysis.reaching) {
      const branches = branchesOf(analysis.description, node.value, 'anyOf');
      const grammar = branches.map(grammarIn).find(Boolean);
      if (grammar && branches.some((branch) => rulesIn(branch) && !grammarIn(branch))) {
        yield {
          at: at(node, 'anyOf'),
          message: `This \`anyOf\` accepts a payload that passes only the ${grammar.schemaType?.title} or only the Schematron. Use \`allOf\` to apply both.`,
        };
      }
    }
  },
};
