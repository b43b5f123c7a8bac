import { isNumeric } from '../../util/json-values.js';
import { isList, isObject } from '../../util/json.js';
import { memo } from '../../util/memo.js';
import { checkDeadline } from '../../util/time-bound.js';
import { quote } from '../../util/words.js';
import type { Direction } from '../contract/language.js';
import type { IssueCode } from '../issues/issue.js';
import { compile } from './compile.js';
import { mayBeLeftOut } from './conjuncts.js';
import { notChecked, Outcome } from './outcome.js';
import type { Reference, Schema, Scope, Step } from './schema.js';

/** A schema that is still being applied to a value. */
interface Open {
  readonly attempts: number;
  /** It was met again on the way, and taken to be valid. */
  assumed?: boolean;
}

/** The dynamic anchors in force, each bound by the outermost resource that has it, and the outcomes under them. */
class DynamicScope {
  /** Without these, branches that share a subschema take exponential time on nested data. Untracked, then tracked. */
  readonly known = [0, 1].map(() => new Map<Schema, Map<unknown, Outcome | Open>>());
  #inner: Map<unknown, DynamicScope> | undefined;

  constructor(readonly anchors?: ReadonlyMap<string, Schema>) {}

  enter(schema: Schema): DynamicScope {
    this.#inner ??= new Map<unknown, DynamicScope>();
    return memo(this.#inner, schema.dynamicAnchors, () => {
      const own = [...schema.dynamicAnchors].map(([name, anchor]) => [name, schema.anchored(anchor)] as const);
      const anchors = new Map([...own, ...(this.anchors ?? [])]);
      return anchors.size === this.anchors?.size ? this : new DynamicScope(anchors);
    });
  }
}

function leaveOpen(outcome: Outcome, { keyword, text }: Reference, code: IssueCode, why: string): void {
  outcome.leaveOpen([notChecked(code, `The ${quote(keyword)} ${quote(text)} ${why}.`)]);
}

/** One evaluation, in any dialect. It holds all that changes, so being stopped at any point harms no later one. */
export class Evaluator implements Scope {
  #dynamic = new DynamicScope();
  #attempts = 0;

  constructor(
    readonly direction?: Direction,
    readonly opaque?: string,
  ) {}

  apply(schema: Schema, value: unknown, tracked = false): Outcome {
    checkDeadline();
    schema.compiled ??= compile(schema);
    const { compiled } = schema;
    const outcome = new Outcome(tracked || compiled.tracks, this.opaque !== undefined);
    const outer = this.#dynamic;
    if (schema.dynamicAnchors.size > 0) this.#dynamic = outer.enter(schema);
    this.#run(compiled.first, value, outcome);
    if (this.opaque === undefined) {
      this.#run(compiled.any, value, outcome);
      if (typeof value === 'string') this.#run(compiled.string, value, outcome);
      else if (isNumeric(value)) this.#run(compiled.number, value, outcome);
      else if (isList(value)) this.#run(compiled.list, value, outcome);
      else if (isObject(value)) this.#run(compiled.object, value, outcome);
    }
    this.#run(compiled.last, value, outcome);
    this.#dynamic = outer;
    if (outcome.issues.length > 0) this.#excuse(schema, outcome);
    return outcome;
  }

  attempt(schema: Schema, value: unknown, tracked?: boolean): Outcome {
    this.#attempts++;
    const outcome = this.apply(schema, value, tracked);
    this.#attempts--;
    return outcome;
  }

  /** Core 2020-12, section 8.2.3. A target is applied to each value once, however many references lead to it. */
  follow(reference: Reference, value: unknown, outcome: Outcome): void {
    const { anchor } = reference;
    const target = (anchor === undefined ? undefined : this.#dynamic.anchors?.get(anchor)) ?? reference.target();
    if (!target) return leaveOpen(outcome, reference, 'unavailable', 'leads to no schema that could be read');
    const tracked = outcome.evaluated !== undefined;
    const results = memo(this.#dynamic.known[Number(tracked)]!, target, () => new Map<unknown, Outcome | Open>());
    const known = results.get(value);
    if (known instanceof Outcome) return outcome.include(known);
    if (known) {
      // A schema that only demands itself again adds nothing. A cycle through a choice has no defined verdict.
      if (known.attempts === this.#attempts) known.assumed = true;
      else leaveOpen(outcome, reference, 'unsupported', 'makes a schema depend on its own verdict');
      return;
    }
    const open: Open = { attempts: this.#attempts };
    results.set(value, open);
    const result = this.apply(target, value, tracked);
    if (open.assumed && result.verdict !== 'valid') this.#forgetValid(value);
    results.set(value, result);
    outcome.include(result);
  }

  #excuse(schema: Schema, outcome: Outcome): void {
    outcome.excuse((name) => mayBeLeftOut(schema, name, this.direction));
  }

  #run<T>(steps: readonly Step<T>[], value: T, outcome: Outcome): void {
    for (let index = 0; index < steps.length; index++) steps[index]!(value, outcome, this);
  }

  /** These may rest on an assumption that proved wrong. */
  #forgetValid(value: unknown): void {
    for (const results of this.#dynamic.known.flatMap((known) => [...known.values()])) {
      const result = results.get(value);
      if (result instanceof Outcome && result.verdict === 'valid') results.delete(value);
    }
  }
}
