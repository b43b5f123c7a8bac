import { isList, isObject } from '../../util/json.js';
import { memo } from '../../util/memo.js';
import { leftOut, MAX_ISSUES } from '../../engines/issues/limits.js';
import type { Issue } from '../../engines/issues/issue.js';
import { Nesting } from '../../engines/text/scanner.js';
import { CannotCheck, closest, excluded, mismatch, wanting, type Matcher, type Mismatches } from './mismatches.js';
import { once, resolve, type Container, type Resolved, type Spec } from './model.js';
import { Ordered } from './ordered.js';
import { Unordered } from './unordered.js';

const DEEPEST_GROUP = 300;
const MATCH: Mismatches = [];

function refuseDepth(message: string): never {
  throw new CannotCheck({ code: 'limit', message });
}

class Evaluation implements Matcher {
  readonly #nesting = new Nesting('A chain of groups', refuseDepth, DEEPEST_GROUP);
  /** Without it, choices in a recursive rule would take exponential time. */
  readonly #results = new Map<Spec, Map<unknown, Mismatches>>();

  nested<T>(work: () => T): T {
    this.#nesting.enter();
    const result = work();
    this.#nesting.leave();
    return result;
  }

  value(written: Spec, value: unknown): Mismatches {
    const match = (): Mismatches => {
      const resolved = resolve(written);
      const mismatches = this.#plain(resolved, value);
      if (!resolved.negated) return mismatches;
      return mismatches.length > 0 ? MATCH : [excluded(written.line)];
    };
    if (typeof value !== 'object') return match();
    const results = memo(this.#results, written, () => new Map<unknown, Mismatches>());
    return memo(results, value, match);
  }

  #plain({ spec, unordered }: Resolved, value: unknown): Mismatches {
    switch (spec.kind) {
      case 'unknown':
        throw new CannotCheck(spec.why);
      case 'primitive':
        if (spec.test(value)) return MATCH;
        return [wanting(spec.takes(value) ? 'wrong-value' : 'wrong-kind', [spec.expected])];
      case 'member': {
        const message = `The member on line ${spec.line} of the rules stands among values.`;
        throw new CannotCheck({ code: 'unsupported', message });
      }
      case 'object':
        if (!isObject(value)) return [wanting('wrong-kind', ['an object'])];
        return new Unordered(new Map(Object.entries(value)), this).match(spec);
      case 'array':
        if (!isList(value)) return [wanting('wrong-kind', ['a list'])];
        if (unordered) return new Unordered(new Map(value.entries()), this).match(spec);
        return new Ordered(value, this).match(spec);
      case 'group':
        return this.nested(() => this.#group(spec, value));
    }
  }

  /** A group in the place of one value matches it as it would a list of that one item. */
  #group(group: Container, value: unknown): Mismatches {
    if (group.items.length === 0 || !(group.isChoice || group.items.length === 1)) {
      if (new Ordered([value], this).match(group).length === 0) return MATCH;
      const message = `One value does not match the sequence on line ${group.line} of the rules.`;
      return [mismatch({ code: 'wrong-value', message })];
    }
    const choices: Mismatches[] = [];
    for (const { spec } of group.items) {
      const mismatches = this.value(spec, value);
      if (mismatches.length === 0) return MATCH;
      choices.push(mismatches);
    }
    return closest(choices);
  }
}

function hasMembers(root: Spec): boolean {
  const reached = new Set([resolve(root).spec]);
  for (const spec of reached) {
    if (spec.kind === 'member') return true;
    if (spec.kind !== 'group') continue;
    for (const item of spec.items) reached.add(resolve(item.spec).spec);
  }
  return false;
}

/** A member, or a group of them, stands for an object that has it. */
function asValue(root: Spec): Spec {
  return hasMembers(root) ? { kind: 'object', line: root.line, isChoice: false, items: [once(root)] } : root;
}

/** A payload must match one of the roots. */
export function validateAgainst(roots: readonly Spec[], payload: unknown): Issue[] {
  const choices: Mismatches[] = [];
  let unchecked: Issue | undefined;
  for (const root of roots) {
    try {
      const mismatches = new Evaluation().value(asValue(root), payload);
      if (mismatches.length === 0) return [];
      choices.push(mismatches);
    } catch (error) {
      if (!(error instanceof CannotCheck)) throw error;
      unchecked ??= { kind: 'not-checked', ...error.statement, path: [] };
    }
  }
  if (unchecked) return [unchecked];
  const mismatches = closest(choices);
  const shown = mismatches.slice(0, MAX_ISSUES);
  return mismatches.length > MAX_ISSUES ? [...shown, leftOut(mismatches.length - MAX_ISSUES)] : shown;
}
