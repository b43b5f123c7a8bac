import { combinedIn, hasOwnKeywords, schemasReachingAlternatives, summarizer } from '../description/composition.js';
import type { Description } from '../description/description.js';
import { splitReference } from '../description/location.js';
import { SUBSCHEMA_MAPS } from '../description/node-types.js';
import { at, pathOf, type Node } from '../description/node.js';
import { REFERENCE_KEYWORDS } from '../description/walk.js';
import type { Dialect } from '../engines/json-schema/dialect.js';
import { Evaluator } from '../engines/json-schema/evaluator.js';
import { notChecked } from '../engines/json-schema/outcome.js';
import {
  COMPARED_KEYWORDS,
  type Compiled,
  type Reference,
  type Schema,
  type Step,
} from '../engines/json-schema/schema.js';
import type { Direction, PayloadKind } from '../engines/contract/language.js';
import type { Link } from '../links/link.js';
import { exactValue } from '../parse/exact.js';
import { childOf, isObject, type JsonObject } from '../util/json.js';
import { memo, once } from '../util/memo.js';
import { quote } from '../util/words.js';
import { applyLink, BODY_NAMES } from './apply-link.js';
import type { Body } from './read/parsed-body.js';

const UNSURE = [
  notChecked('unsupported', 'It is not defined which members an alternative schema counts as evaluated.'),
];
const NO_ANCHORS: ReadonlyMap<string, unknown> = new Map([]);

/** One evaluation of a body, which remembers whether an alternative schema had a say. */
export class BodyEvaluator extends Evaluator {
  usedAlternative = false;

  constructor(
    readonly body: Body,
    direction?: Direction,
  ) {
    super(direction, BODY_NAMES[body.kind]);
  }
}

function linkStep(link: Link): Step {
  return (value, outcome, scope) => {
    const evaluator = scope as BodyEvaluator;
    evaluator.usedAlternative ||= link.selection !== undefined;
    const { body } = evaluator;
    const issues = applyLink(link, value === body.value ? body : { kind: 'data', value }, scope.direction);
    const foreign = issues.map((issue) => ({ ...issue, path: issue.path ?? [], isForeign: true }));
    for (const issue of foreign) outcome.add(issue);
    outcome.silent = false;
    outcome.unsure ??= link.selection ? UNSURE : foreign;
  };
}

/** Shows the evaluator a description's own schemas with their followed links, so that evaluating does no I/O. */
export class NativeSchemas {
  /** The bytes of all the targets. */
  readonly size: number;
  /** The forms of payload that the alternatives for a schema's whole value take. */
  readonly takenBy: (schema: unknown) => ReadonlySet<PayloadKind> | undefined;
  /** The encoding that those alternatives declare. */
  readonly charsetFor: (schema: unknown) => string | undefined;
  readonly #links = new Map<unknown, Link>();
  readonly #views = new Map<unknown, Schema>();
  #reaching: ReadonlySet<Node> | undefined;

  constructor(
    readonly description: Description,
    links: readonly Link[],
  ) {
    for (const link of links.filter(({ inSchema, holder }) => inSchema && hasOwnKeywords(description, holder.value))) {
      if (!link.legacyKeyword || !this.#links.has(link.holder.value)) this.#links.set(link.holder.value, link);
    }
    const sizes = new Map(links.map(({ url, size = 0 }) => [url, size]));
    this.size = [...sizes.values()].reduce((sum, size) => sum + size, 0);
    const partsOf = (schema: JsonObject): JsonObject[] => combinedIn(description, schema);
    this.charsetFor = summarizer<string | undefined>(
      partsOf,
      (schema, summaryOf) =>
        this.#links.get(schema)?.selection?.encoding ?? partsOf(schema).map(summaryOf).find(Boolean),
    );
    this.takenBy = summarizer<ReadonlySet<PayloadKind>>(
      partsOf,
      (schema, summaryOf) =>
        new Set([
          ...(this.#links.get(schema)?.schemaType?.takes ?? []),
          ...partsOf(schema).flatMap((part) => [...(summaryOf(part) ?? [])]),
        ]),
    );
  }

  /** Undefined when the value is no schema. */
  view(value: unknown): Schema | undefined {
    if (!isObject(value) && typeof value !== 'boolean') return undefined;
    return (
      this.#views.get(value) ?? memo(this.#views, value, () => new NativeSchema(this, value, this.#extraOf(value)))
    );
  }

  #extraOf(schema: JsonObject | boolean): Step | undefined {
    if (typeof schema === 'boolean') return undefined;
    const { description } = this;
    const link = this.#links.get(schema);
    const all = link ? [linkStep(link)] : [];
    if (schema.contentSchema !== undefined) {
      this.#reaching ??= schemasReachingAlternatives(description);
      const content = description.nodeOf(schema.contentSchema);
      const hides = content !== undefined && this.#reaching.has(content);
      const reasons = [
        notChecked('unsupported', '`contentSchema` only annotates. Put the alternative schema beside it.'),
      ];
      if (hides) all.push((value, outcome) => typeof value === 'string' && outcome.leaveOpen(reasons));
    }
    if (typeof schema.schemaFormat === 'string' && schema.schema !== undefined) {
      all.push((_, outcome) =>
        outcome.leaveOpen([
          notChecked('unsupported', 'A schema with a `schemaFormat` is not applied inside a native one.'),
        ]),
      );
    }
    for (const field of SUBSCHEMA_MAPS) {
      if (schema[field] === undefined) continue;
      const ref = childOf(schema[field], '$ref');
      if (typeof ref !== 'string' || isObject(description.follow(schema[field]))) continue;
      const reasons = [notChecked('unavailable', `The \`$ref\` ${quote(ref)} leads to no schemas that could be read.`)];
      all.push((value, outcome) => isObject(value) && outcome.leaveOpen(reasons));
    }
    return all.length > 1 ? (...args) => all.forEach((step) => step(...args)) : all[0];
  }
}

class NativeSchema implements Schema {
  readonly dialect: Dialect;
  readonly references: Reference[] = [];
  readonly dynamicAnchors: ReadonlyMap<string, unknown>;
  compiled: Compiled | undefined;
  readonly #keywords: JsonObject;
  readonly #node: Node | undefined;

  constructor(
    private readonly schemas: NativeSchemas,
    readonly value: JsonObject | boolean,
    readonly extra: Step | undefined,
  ) {
    const { description } = schemas;
    this.#keywords = typeof value === 'boolean' ? {} : value;
    this.#node = description.nodeOf(value);
    this.dialect = (this.#node ?? description.kind).dialect;
    this.dynamicAnchors = (this.#node && description.dynamicAnchorsOf(this.#node)) ?? NO_ANCHORS;
    for (const keyword of REFERENCE_KEYWORDS) {
      const text = this.#keywords[keyword];
      if (typeof text !== 'string') continue;
      const target = description.follow(value, keyword);
      const { fragment } = splitReference(text);
      const isDynamic =
        keyword === '$recursiveRef'
          ? childOf(target, '$recursiveAnchor') === true
          : keyword === '$dynamicRef' && childOf(target, '$dynamicAnchor') === fragment;
      this.references.push({
        keyword,
        text,
        target: once(() => schemas.view(target)),
        anchor: isDynamic ? fragment : undefined,
      });
    }
  }

  keyword(name: string): unknown {
    const found = this.#keywords[name];
    const node = this.#node;
    if (found === undefined || !node) return found;
    if (COMPARED_KEYWORDS.has(name)) return exactValue(node.scope.document, () => pathOf(at(node, name)), found);
    // A map of schemas may itself be written as a `$ref`.
    const isRef = SUBSCHEMA_MAPS.includes(name) && typeof childOf(found, '$ref') === 'string';
    return isRef ? this.schemas.description.follow(found) : found;
  }

  child(keyword: string, key?: string | number): Schema | undefined {
    const held = this.keyword(keyword);
    // Which properties are additional is not known while their map can't be read.
    const isUnsure =
      held !== undefined &&
      keyword === 'additionalProperties' &&
      SUBSCHEMA_MAPS.some((field) => this.#keywords[field] && !this.keyword(field));
    return held === undefined || isUnsure
      ? undefined
      : this.schemas.view(key === undefined ? held : childOf(held, key));
  }

  anchored(anchor: unknown): Schema {
    return this.schemas.view(anchor)!;
  }
}
