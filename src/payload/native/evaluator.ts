import { isList, isObject, type JsonObject } from '../../util/json.js';
import { memo } from '../../util/memo.js';
import { quote } from '../../util/words.js';
import type { Body, EvaluateOptions, SchemaGraph } from '../schema-graph.js';
import { applyAlternative } from './alternative.js';
import { applyChoices } from './choices.js';
import { formatCheck, type FormatCheck } from './formats.js';
import { applyToList } from './lists.js';
import { applyToObject } from './objects.js';
import { OneWayProperties } from './one-way.js';
import { doubt, Outcome } from './outcome.js';
import type { Scope } from './scope.js';
import { applyUnevaluated, hasUnevaluated } from './unevaluated.js';
import { checkValue } from './values.js';

/** A schema that is still being applied to a value. */
interface Open {
  readonly attempts: number;
  /** It was met again on the way, and taken to be valid. */
  assumed?: boolean;
}

type Known = Map<unknown, Map<unknown, Outcome | Open>>;

const KNOWN_DIALECT = /^https?:\/\/(json-schema|spec\.openapis)\.org\//;

/** One evaluation. It holds all the state, so being stopped at any point harms no later one. */
export class Evaluator implements Scope {
  usedAlternative = false;
  readonly #known: Known = new Map();
  readonly #knownTracked: Known = new Map();
  readonly #oneWay: OneWayProperties;
  readonly #checkFormat: FormatCheck | undefined;
  #attempts = 0;

  constructor(
    readonly graph: SchemaGraph,
    readonly bodyKind: Body['kind'],
    direction: EvaluateOptions['direction'],
  ) {
    this.#oneWay = new OneWayProperties(graph, direction);
    // From 3.1 on, `format` only annotates.
    this.#checkFormat = bodyKind === 'data' && graph.dialect !== '3.1' ? formatCheck() : undefined;
  }

  apply(schema: unknown, value: unknown, tracked = false): Outcome {
    const outcome = new Outcome(tracked || hasUnevaluated(schema), this.bodyKind !== 'data');
    if (schema === false) outcome.fail('No value is allowed here.');
    if (!isObject(schema)) return outcome;
    if (typeof schema.$schema === 'string' && !KNOWN_DIALECT.test(schema.$schema)) {
      outcome.leaveOpen([doubt(`The dialect ${quote(schema.$schema)} is not known.`)]);
      return outcome;
    }
    if (typeof schema.$ref === 'string') {
      this.#applyRef(schema, schema.$ref, value, outcome);
      if (this.graph.dialect !== '3.1') return outcome;
    }
    const dynamicRef = schema.$dynamicRef ?? schema.$recursiveRef;
    if (typeof dynamicRef === 'string') {
      outcome.leaveOpen([doubt(`The dynamic reference ${quote(dynamicRef)} is not followed.`)]);
    }
    const alternative = this.graph.alternativeOf(schema);
    if (alternative) {
      this.usedAlternative ||= !('obstacle' in alternative);
      applyAlternative(alternative, schema, this.bodyKind, value, outcome);
    }
    if (typeof value === 'string' && schema.contentSchema && this.graph.reachesAlternative(schema.contentSchema)) {
      outcome.leaveOpen([doubt('`contentSchema` only annotates. Put the alternative schema beside it.')]);
    }
    if (this.bodyKind === 'data') {
      checkValue(this.graph.dialect, schema, value, outcome);
      this.#checkFormat?.(schema.format, value, outcome);
      if (isList(value)) applyToList(this, schema, value, outcome);
      else if (isObject(value)) applyToObject(this, schema, value, outcome);
    }
    if (isList(schema.allOf)) {
      for (const part of schema.allOf) outcome.include(this.apply(part, value, outcome.evaluated !== undefined));
    }
    applyChoices(this, schema, value, outcome);
    if (outcome.evaluated) applyUnevaluated(this, schema, value, outcome);
    if (outcome.verdict === 'invalid') outcome.excuse((name) => this.#oneWay.mayBeLeftOut(schema, name));
    return outcome;
  }

  attempt(schema: unknown, value: unknown, tracked?: boolean): Outcome {
    this.#attempts++;
    const outcome = this.apply(schema, value, tracked);
    this.#attempts--;
    return outcome;
  }

  /** Applies a reference's target to each value once, however many references lead to it. */
  #applyRef(schema: JsonObject, ref: string, value: unknown, outcome: Outcome): void {
    const target = this.graph.follow(schema);
    if (!isObject(target) && typeof target !== 'boolean') {
      return outcome.leaveOpen([doubt(`The \`$ref\` ${quote(ref)} leads to no schema that could be read.`)]);
    }
    const tracked = outcome.evaluated !== undefined;
    const results = memo(tracked ? this.#knownTracked : this.#known, target, () => new Map<unknown, Outcome | Open>());
    const known = results.get(value);
    if (known instanceof Outcome) return outcome.include(known);
    if (known) {
      // A schema that only demands itself again adds nothing. A cycle through a choice has no defined verdict.
      if (known.attempts === this.#attempts) known.assumed = true;
      else outcome.leaveOpen([doubt(`The \`$ref\` ${quote(ref)} makes a schema depend on its own verdict.`)]);
      return;
    }
    const open: Open = { attempts: this.#attempts };
    results.set(value, open);
    const result = this.apply(target, value, tracked);
    if (open.assumed && result.verdict !== 'valid') this.#forgetValid(value);
    results.set(value, result);
    outcome.include(result);
  }

  /** These may rest on an assumption that proved wrong. */
  #forgetValid(value: unknown): void {
    for (const results of [...this.#known.values(), ...this.#knownTracked.values()]) {
      const result = results.get(value);
      if (result instanceof Outcome && result.verdict === 'valid') results.delete(value);
    }
  }
}
