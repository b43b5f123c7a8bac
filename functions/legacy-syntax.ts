import type { Link } from '../src/engine/links.js';
import type { Rule } from '../src/engine/rule.js';
import { at } from '../src/openapi/node.js';
import { KEYWORD } from '../src/openapi/spellings.js';
import { isList } from '../src/util/json.js';
import { quote } from '../src/util/words.js';

function keywordMessage({ holder, keyword, inSchema }: Link): string {
  const list = isList(holder.value[keyword]) ? ', one in each branch of `anyOf` or `allOf`' : '';
  const place = inSchema ? '' : ', inside a Schema Object';
  return `${quote(keyword)} is not the keyword's spelling, so tools pass over it. Write ${quote(KEYWORD)}${list}${place}.`;
}

export const legacySyntax: Rule = {
  id: 'altschema-legacy-syntax',
  severity: 'error',
  summary: "The keyword and its fields must use the draft's final spelling.",
  remedy:
    'Write `x-oas-draft-alternativeSchema` with `type` and `location`, inside a Schema Object. Turn a list into `anyOf` (equivalents) or `allOf` (layers).',
  *check({ links }) {
    for (const link of links) {
      if (link.legacyKeyword) {
        yield { at: at(link.holder, link.keyword), message: keywordMessage(link) };
        continue;
      }
      const fields = link.fields.filter(({ role }) => role === 'legacy');
      const changes = fields.map(
        ({ name, means }) => `${quote(name)} ${means ? `is now ${quote(means)}` : 'was dropped'}`,
      );
      if (fields[0]) yield { at: fields[0].place, message: `Earlier spelling: ${changes.join(', ')}.` };
    }
  },
};
