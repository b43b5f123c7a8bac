import { memo } from '../../util/memo.js';
import { checkDeadline } from '../../util/time-bound.js';
import { quote } from '../../util/words.js';
import type { Direction } from '../contract/language.js';
import type { IssueCode } from '../issues/issue.js';
import { compile } from './compile.js';
import { mayBeLeftOut } from './conjuncts.js';
import { notChecked, Outcome } from './outcome.js';
import type { Reference, Schema, Scope } from './schema.js';

/** Deeper than this in references, we start to look out for a cycle. */
const UNWATCHED_REFERENCES = 20;

/** Stands for every blank outcome. Nothing is added to an outcome once it has been returned. */
const PASSED = new Outcome();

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
  #outermost: DynamicScope | undefined;
  #dynamic: DynamicScope | undefined;
  /** How many of each are open on the way to the value at hand. */
  #attempts = 0;
  #forks = 0;
  #references = 0;
  /** Most outcomes stay blank, and serve again. */
  readonly #blanks: Outcome[] = [];

  constructor(
    readonly direction?: Direction,
    readonly opaque?: string,
  ) {}

  apply(schema: Schema, value: unknown, tracked = false): Outcome {
    checkDeadline();
    schema.compiled ??= compile(schema);
    const { compiled } = schema;
    const isOpaque = this.opaque !== undefined;
    const steps = compiled.stepsFor(value, isOpaque);
    const isPlain = !isOpaque && !tracked && !compiled.tracks;
    if (isPlain && steps.length === 0) return PASSED;
    const outcome = (isPlain ? this.#blanks.pop() : undefined) ?? new Outcome(tracked || compiled.tracks, isOpaque);
    const outer = this.#dynamic;
    if (schema.dynamicAnchors.size > 0) this.#dynamic = this.#scope().enter(schema);
    if (compiled.forks) this.#forks++;
    for (let index = 0; index < steps.length; index++) steps[index]!(value, outcome, this);
    if (compiled.forks) this.#forks--;
    this.#dynamic = outer;
    if (outcome.isBlank) {
      this.#blanks.push(outcome);
      return PASSED;
    }
    if (outcome.issues.length > 0) this.#excuse(schema, outcome);
    return outcome;
  }

  attempt(schema: Schema, value: unknown, tracked?: boolean): Outcome {
    this.#attempts++;
    const outcome = this.apply(schema, value, tracked);
    this.#attempts--;
    return outcome;
  }

  /** Core 2020-12, section 8.2.3. Where nothing has forked, only a cycle can lead to this target and value again. */
  follow(reference: Reference, value: unknown, outcome: Outcome): void {
    const { anchor } = reference;
    const target = (anchor === undefined ? undefined : this.#dynamic?.anchors?.get(anchor)) ?? reference.target();
    if (!target) return leaveOpen(outcome, reference, 'unavailable', 'leads to no schema that could be read');
    if (this.#forks > 0 || this.#references >= UNWATCHED_REFERENCES) {
      return this.#followOnce(reference, target, value, outcome);
    }
    this.#references++;
    outcome.include(this.apply(target, value, outcome.evaluated !== undefined));
    this.#references--;
  }

  /** Applies a target to each value once, however many references lead to it. */
  #followOnce(reference: Reference, target: Schema, value: unknown, outcome: Outcome): void {
    const tracked = outcome.evaluated !== undefined;
    const results = memo(this.#scope().known[Number(tracked)]!, target, () => new Map<unknown, Outcome | Open>());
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

  #scope(): DynamicScope {
    this.#outermost ??= new DynamicScope();
    return this.#dynamic ?? this.#outermost;
  }

  #excuse(schema: Schema, outcome: Outcome): void {
    outcome.excuse((name) => mayBeLeftOut(schema, name, this.direction));
  }

  /** These may rest on an assumption that proved wrong. */
  #forgetValid(value: unknown): void {
    for (const results of this.#scope().known.flatMap((known) => [...known.values()])) {
      const result = results.get(value);
      if (result instanceof Outcome && result.verdict === 'valid') results.delete(value);
    }
  }
}
