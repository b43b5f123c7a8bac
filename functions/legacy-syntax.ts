import type { Rule } from '../src/analysis/rule.js';
import { at } from '../src/description/node.js';
import { KEYWORD } from '../src/description/openapi/spellings.js';
import type { Link } from '../src/links/link.js';
import { isList } from '../src/util/json.js';
import { quote } from '../src/util/words.js';
import { fieldRenames, keywordFix } from './shared/keyword-fixes.js';

function keywordMessage({ holder, keyword, inSchema }: Link): string {
  const list = isList(holder.value[keyword]) ? ', one in each branch of `anyOf` or `allOf`' : '';
  const place = inSchema ? '' : ', inside a Schema Object';
  return `${quote(keyword)} is not the keyword's spelling, so tools pass over it. Write ${quote(KEYWORD)}${list}${place}.`;
}

/** The items of a list follow each other. */
function byKeyword(links: readonly Link[]): Link[][] {
  const groups: Link[][] = [];
  for (const [index, link] of links.entries()) {
    const previous = links[index - 1];
    if (previous?.holder === link.holder && previous.keyword === link.keyword) groups.at(-1)!.push(link);
    else groups.push([link]);
  }
  return groups;
}

export const legacySyntax: Rule = {
  id: 'altschema-legacy-syntax',
  severity: 'error',
  summary: "The keyword and its fields must use the draft's final spelling.",
  remedy:
    'Write `x-oas-draft-alternativeSchema` with `type` and `location`, inside a Schema Object. Turn a list into `anyOf` (equivalents) or `allOf` (layers).',
  *check(analysis) {
    for (const links of byKeyword(analysis.links.filter((link) => link.legacyKeyword))) {
      const [link] = links as [Link];
      yield { at: at(link.holder, link.keyword), message: keywordMessage(link), fix: keywordFix(links, analysis) };
    }
    for (const link of analysis.current) {
      const fields = link.fields.filter(({ role }) => role === 'legacy');
      const changes = fields.map(
        ({ name, means }) => `${quote(name)} ${means ? `is now ${quote(means)}` : 'was dropped'}`,
      );
      if (!fields[0]) continue;
      const fix = { description: 'Use the current spelling', safe: true, changes: fieldRenames(link) };
      yield { at: fields[0].place, message: `Earlier spelling: ${changes.join(', ')}.`, fix };
    }
  },
};
