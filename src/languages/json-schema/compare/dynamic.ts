// Where dynamic references lead: Core 2020-12, section 8.2.3.2.
import { listedIn, type Reference, type Schema } from '../../../engines/json-schema/schema.js';
import { outlineOf } from './parts.js';

export interface DynamicReferences {
  /** The root is the outermost resource, so its anchors win on every route. */
  readonly targets: [Reference, Schema][];
  /** The other anchors that a reference may lead to, depending on the route. */
  readonly rivals: Schema[];
}

export function dynamicReferencesFrom(root: Schema): DynamicReferences {
  const targets: [Reference, Schema][] = [];
  const rivals = new Set<Schema>();
  const openNames = new Set<string>();
  const reached = new Set([root]);
  let size = 0;
  while (size < reached.size) {
    size = reached.size;
    targets.length = 0;
    for (const schema of reached) {
      for (const child of [...outlineOf(schema).children, ...listedIn(schema, 'allOf')]) reached.add(child);
      for (const reference of schema.references) {
        const { anchor } = reference;
        const bound = anchor === undefined ? undefined : root.dynamicAnchors.get(anchor);
        const target = bound ? root.anchored(bound) : reference.target();
        if (target) reached.add(target);
        if (target && bound) targets.push([reference, target]);
        else if (anchor !== undefined) openNames.add(anchor);
      }
    }
    if (openNames.size === 0) break;
    for (const schema of [...reached]) {
      const anchors = [...schema.dynamicAnchors].filter(([name]) => openNames.has(name));
      for (const [, anchor] of anchors) rivals.add(schema.anchored(anchor));
    }
    for (const rival of rivals) reached.add(rival);
  }
  return { targets, rivals: [...rivals] };
}
