import { childOf } from '../../util/json.js';
import type { OasKeyword } from '../../engines/contract/language.js';
import type { Links, Schema } from './model.js';

/** OpenAPI's keywords in a schema and in what it refers to. Schemas in `seen` are passed over, and the rest join it. */
export function oasKeywordsFrom(start: Schema, links: Links, seen: Set<unknown>): OasKeyword[] {
  const found: OasKeyword[] = [];
  const waiting = [start];
  for (const schema of waiting) {
    const { value, dialect, path, tree, children, references } = schema;
    if (seen.size === seen.add(schema).size) continue;
    for (const keyword of dialect.nullable
      ? []
      : dialect.isOpenApi
        ? (['nullable'] as const)
        : (['nullable', 'discriminator'] as const)) {
      const { source } = tree.file;
      if (childOf(value, keyword) !== undefined)
        found.push({ keyword, url: source.url, line: source.lineOf([...path, keyword]) });
    }
    for (const child of children.values())
      for (const inner of child instanceof Map ? child.values() : [child]) waiting.push(inner);
    waiting.push(...references.flatMap((reference) => links(reference) ?? []));
  }
  return found;
}
