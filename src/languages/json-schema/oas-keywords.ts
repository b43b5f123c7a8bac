import type { OasKeyword } from '../../engines/contract/language.js';
import type { Dialect } from '../../engines/json-schema/dialect.js';
import { childOf } from '../../util/json.js';
import { schemasIn, type Links, type Schema } from './model.js';

/** Those of OpenAPI's keywords that do nothing in a dialect. */
function idleIn({ nullable, isOpenApi }: Dialect): OasKeyword['keyword'][] {
  if (nullable) return [];
  return isOpenApi ? ['nullable'] : ['nullable', 'discriminator'];
}

/** OpenAPI's keywords in a schema and in what it refers to. Schemas in `seen` are passed over, and the rest join it. */
export function oasKeywordsFrom(start: Schema, links: Links, seen: Set<unknown>): OasKeyword[] {
  const found: OasKeyword[] = [];
  const waiting = [start];
  for (const schema of waiting) {
    if (seen.has(schema)) continue;
    seen.add(schema);
    const { value, dialect, path, tree, children, references } = schema;
    const { source } = tree.file;
    for (const keyword of idleIn(dialect)) {
      if (childOf(value, keyword) === undefined) continue;
      found.push({ keyword, url: source.url, line: source.lineOf([...path, keyword]) });
    }
    for (const child of children.values()) {
      for (const inner of schemasIn(child)) waiting.push(inner);
    }
    waiting.push(...references.flatMap((reference) => links(reference) ?? []));
  }
  return found;
}
