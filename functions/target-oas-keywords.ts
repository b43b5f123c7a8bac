import type { Rule } from '../src/analysis/rule.js';
import { displayUrl } from '../src/load/urls.js';
import { quote } from '../src/util/words.js';

const STANDARD_FORMS = { nullable: 'Add `"null"` to `type`.', discriminator: 'Use `if`/`then`.' };
const MOST_RELATED = 10;

export const targetOasKeywords: Rule = {
  id: 'altschema-target-oas-keywords',
  severity: 'warn',
  summary: '`nullable` and `discriminator` do nothing in a JSON Schema target.',
  remedy: 'Add `"null"` to `type` in place of `nullable`, and use `if`/`then` in place of `discriminator`.',
  *check({ current }) {
    const seen = new Set<unknown>();
    for (const { location, selection } of current) {
      const found = selection?.oasKeywords?.(seen) ?? [];
      for (const [keyword, standardForm] of Object.entries(STANDARD_FORMS)) {
        const places = found.filter((each) => each.keyword === keyword);
        if (!location || !places[0]) continue;
        const more = places.length > 1 ? ` and ${places.length - 1} more` : '';
        yield {
          at: location.place,
          message: `${quote(keyword)} (${displayUrl(places[0].url)}:${places[0].line}${more}) is OpenAPI's, and does nothing in JSON Schema. ${standardForm}`,
          related: places.slice(0, MOST_RELATED).map(({ url, line }) => ({ url, line, message: quote(keyword) })),
        };
      }
    }
  },
};
