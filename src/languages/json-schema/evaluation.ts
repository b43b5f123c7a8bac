import { fileName } from '../../load/urls.js';
import { memo, once } from '../../util/memo.js';
import { Evaluator } from '../../engines/json-schema/evaluator.js';
import { issuesOf } from '../../engines/json-schema/messages.js';
import type { Reference as Edge, Schema as Evaluable } from '../../engines/json-schema/schema.js';
import { COMPARED_KEYWORDS } from '../../engines/json-schema/schema.js';
import type { Direction } from '../../engines/contract/language.js';
import type { Issue } from '../../engines/issues/issue.js';
import { keywordOf, type Links, type Reference, type Schema } from './model.js';

export interface View extends Evaluable {
  readonly origin: Schema;
}

/** Shows the evaluator the schemas of one target. They may be shared with other targets, whose links differ. */
export class Evaluation {
  readonly #views = new Map<Schema, View>();

  constructor(private readonly links: Links) {}

  validate(schema: Schema, payload: unknown, direction?: Direction): Issue[] {
    try {
      return issuesOf(new Evaluator(direction).apply(this.view(schema), payload));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      return [
        { kind: 'not-checked', code: 'limit', message: 'The schema or the payload is nested too deeply to evaluate.' },
      ];
    }
  }

  view(schema: Schema): View {
    return this.#views.get(schema) ?? memo(this.#views, schema, () => this.#newView(schema));
  }

  #newView(schema: Schema): View {
    const { value, dialect, base, path, tree } = schema;
    return {
      origin: schema,
      compiled: undefined,
      value,
      dialect,
      references: schema.references.map((reference) => this.#edge(reference)),
      dynamicAnchors: base.dynamicAnchors,
      keyword(name) {
        // The bundled meta-schemas name formats that the published ones don't.
        const found = name === 'format' && tree.file.origin === 'bundled' ? undefined : keywordOf(schema, name);
        return found !== undefined && COMPARED_KEYWORDS.has(name)
          ? tree.file.source.exact([...path, name], found)
          : found;
      },
      child: (keyword, key) => {
        const held = schema.children.get(keyword);
        if (!(held instanceof Map)) return key === undefined && held ? this.view(held) : undefined;
        const member = key === undefined ? undefined : held.get(String(key));
        return member && this.view(member);
      },
      anchored: (anchor) => this.view(anchor as Schema),
    };
  }

  #edge(reference: Reference): Edge {
    const { keyword, address, fragment } = reference;
    const target = this.links(reference);
    // Core 2020-12, section 8.2.3.2: a reference is dynamic only if it first leads to a dynamic anchor of that name.
    const mayBeDynamic = keyword === (fragment === '' ? '$recursiveRef' : '$dynamicRef');
    const isDynamic = mayBeDynamic && target !== undefined && target.base.dynamicAnchors.get(fragment) === target;
    return {
      keyword,
      text: `${fileName(address)}#${fragment}`,
      target: once(() => target && this.view(target)),
      anchor: isDynamic ? fragment : undefined,
    };
  }
}
