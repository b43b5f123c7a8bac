import { childOf, isList, isObject, type JsonObject } from '../../util/json.js';
import { memo } from '../../util/memo.js';
import type { EvaluateOptions, SchemaGraph } from '../schema-graph.js';
import { schemaMap } from './scope.js';

/** A required `readOnly` property may be left out of a request, and a `writeOnly` one out of a response. */
export class OneWayProperties {
  readonly #marks: readonly string[];
  readonly #answers = new Map<JsonObject, Map<string, boolean>>();

  constructor(
    private readonly graph: SchemaGraph,
    direction: EvaluateOptions['direction'],
  ) {
    this.#marks = direction ? [direction === 'request' ? 'readOnly' : 'writeOnly'] : ['readOnly', 'writeOnly'];
  }

  /** `required` and the property's mark often stand in different parts of an `allOf`. */
  mayBeLeftOut(schema: JsonObject, name: string): boolean {
    const answers = memo(this.#answers, schema, () => new Map<string, boolean>());
    return memo(answers, name, () => {
      const declared = this.#withConjuncts([schema]).map((part) =>
        childOf(schemaMap(this.graph, part.properties), name),
      );
      return this.#withConjuncts(declared).some((part) => this.#marks.some((mark) => part[mark] === true));
    });
  }

  /** The schemas, and those that their `$ref` and `allOf` lead to. */
  #withConjuncts(schemas: readonly unknown[]): JsonObject[] {
    const reached = new Set(schemas);
    const parts: JsonObject[] = [];
    for (const schema of reached) {
      if (!isObject(schema)) continue;
      reached.add(this.graph.follow(schema));
      if (this.graph.dialect !== '3.1' && typeof schema.$ref === 'string') continue;
      parts.push(schema);
      if (isList(schema.allOf)) for (const part of schema.allOf) reached.add(part);
    }
    return parts;
  }
}
