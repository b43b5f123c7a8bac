import { memo } from '../../util/memo.js';
import type { Selection } from '../language.js';
import type { Links, Schema } from './model.js';

type Found = NonNullable<Selection['oasKeywords']>;

interface Visit {
  readonly schema: Schema;
  readonly next: readonly Schema[];
  readonly index: number;
  /** The earliest unfinished visit that it leads back to. */
  lowest: number;
  followed: number;
}

const NOTHING: Found = [];
const ownKeywords = new WeakMap<Schema, Found>();

function keywordsIn(schema: Schema): Found {
  const { value, draft, path, tree } = schema;
  if (typeof value === 'boolean' || !('nullable' in value || 'discriminator' in value)) return NOTHING;
  return memo(ownKeywords, schema, () =>
    (draft.isOpenApi ? (['nullable'] as const) : (['nullable', 'discriminator'] as const))
      .filter((keyword) => keyword in value)
      .map((keyword) => ({ keyword, url: tree.file.source.url, line: tree.file.source.lineOf([...path, keyword]) })),
  );
}

function union(lists: readonly Found[]): Found {
  const different = [...new Set(lists)].filter((list) => list.length > 0);
  if (different.length <= 1) return different[0] ?? NOTHING;
  const all = new Set<Found[number]>();
  for (const list of different) for (const found of list) all.add(found);
  return [...all];
}

/**
 * Finds OpenAPI's keywords in a schema and in what it refers to. Schemas on one cycle share their answer (Tarjan's
 * algorithm), so each is visited once, however many fragments select from the target.
 */
export class OasKeywordFinder {
  readonly #known = new Map<Schema, Found>();

  constructor(private readonly links: Links) {}

  keywordsOf(start: Schema): Found {
    const unfinished: Visit[] = [];
    const trail: Visit[] = [];
    const indexes = new Map<Schema, number>();
    const begin = (schema: Schema): void => {
      const index = unfinished.length;
      const visit = { schema, next: this.#next(schema), index, lowest: index, followed: 0 };
      indexes.set(schema, index);
      unfinished.push(visit);
      trail.push(visit);
    };
    if (!this.#known.has(start)) begin(start);
    for (let visit = trail.at(-1); visit; visit = trail.at(-1)) {
      const next = visit.next[visit.followed++];
      if (!next) {
        trail.pop();
        if (visit.lowest === visit.index) this.#finish(unfinished.splice(visit.index));
        else trail.at(-1)!.lowest = Math.min(trail.at(-1)!.lowest, visit.lowest);
      } else if (!this.#known.has(next)) {
        if (indexes.has(next)) visit.lowest = Math.min(visit.lowest, indexes.get(next)!);
        else begin(next);
      }
    }
    return this.#known.get(start)!;
  }

  #next({ children, references }: Schema): Schema[] {
    const inner = [...children.values()].flatMap((child) => (child instanceof Map ? [...child.values()] : child));
    return [...inner, ...references.map(this.links)];
  }

  #finish(cycle: readonly Visit[]): void {
    const beyond = cycle.flatMap(({ next }) => next.map((schema) => this.#known.get(schema) ?? NOTHING));
    const found = union([...cycle.map(({ schema }) => keywordsIn(schema)), ...beyond]);
    for (const { schema } of cycle) this.#known.set(schema, found);
  }
}
