import { formatPointer } from '../../../util/json.js';
import { memo } from '../../../util/memo.js';
import { nearest } from '../../../util/suggest.js';
import type { Issue } from '../../language.js';
import type { Base, Links, Reference, Schema } from '../model.js';
import { compile } from './compile.js';
import type { Evaluator, Failure } from './failure.js';

/** The dynamic anchors that are in force, each bound by the outermost schema that has it. */
class Scope implements Evaluator {
  readonly #inner = new Map<Base, Scope>();
  /** Without these, branches that share a subschema take exponential time on nested data. */
  readonly #results = new Map<Schema, Map<unknown, readonly Failure[]>>();

  constructor(
    private readonly links: Links,
    private readonly anchors: ReadonlyMap<string, Schema> = new Map(),
  ) {}

  enter({ base }: Schema): Scope {
    if (base.dynamicAnchors.size === 0) return this;
    return memo(this.#inner, base, () => {
      const anchors = new Map([...base.dynamicAnchors, ...this.anchors]);
      return anchors.size === this.anchors.size ? this : new Scope(this.links, anchors);
    });
  }

  follow({ references }: Schema): Schema[] {
    return references.map((reference) => this.#targetOf(reference));
  }

  apply(schema: Schema, data: unknown): readonly Failure[] {
    if (typeof data !== 'object' || data === null) return compile(schema)(data, this.enter(schema));
    const results = memo(this.#results, schema, () => new Map<unknown, readonly Failure[]>());
    let failures = results.get(data);
    if (!failures) results.set(data, (failures = compile(schema)(data, this.enter(schema))));
    return failures;
  }

  #targetOf(reference: Reference): Schema {
    const target = this.links(reference);
    const { keyword, fragment } = reference;
    const isDynamic =
      keyword !== '$ref' &&
      (keyword === '$recursiveRef') === (fragment === '') &&
      target.base.dynamicAnchors.get(fragment) === target;
    return (isDynamic ? this.anchors.get(fragment) : undefined) ?? target;
  }
}

/** Leaves out what follows from another failure: the rest after a wrong type, and a property that is misspelt. */
function withoutEchoes(failures: readonly Failure[]): Failure[] {
  const wrongTypes = new Map<string, Failure>();
  const misspelt = new Set<string>();
  for (const failure of failures) {
    const { path, types, allowedNames } = failure;
    if (types) memo(wrongTypes, formatPointer(path), () => failure);
    const meant = allowedNames && nearest(String(path.at(-1)), allowedNames);
    if (meant !== undefined) misspelt.add(formatPointer([...path.slice(0, -1), meant]));
  }
  return failures.filter((failure) => {
    const { path, missing, allowedNames } = failure;
    if (missing !== undefined && misspelt.has(formatPointer([...path, missing]))) return false;
    return allowedNames !== undefined || (wrongTypes.get(formatPointer(path)) ?? failure) === failure;
  });
}

export function validate(schema: Schema, links: Links, payload: unknown): Issue[] {
  try {
    const issues = new Map<string, Issue>();
    for (const { path, message, isWarning } of withoutEchoes(new Scope(links).apply(schema, payload))) {
      const issue: Issue = { kind: isWarning ? 'warning' : 'error', message: message(), path };
      issues.set(`${issue.kind} ${formatPointer(path)} ${issue.message}`, issue);
    }
    return [...issues.values()];
  } catch (error) {
    if (!(error instanceof Error) || !/call stack|stack overflow/i.test(error.message)) throw error;
    return [{ kind: 'not-checked', message: 'The schema refers to itself without end, or too deeply to evaluate.' }];
  }
}
