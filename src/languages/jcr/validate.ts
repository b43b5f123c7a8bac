import { isList, isObject } from '../../util/json.js';
import { memo } from '../../util/memo.js';
import { leftOut, MAX_ISSUES } from '../../engines/issues/limits.js';
import type { Issue } from '../../engines/issues/issue.js';
import { CannotCheck, closest, excluded, wanting, type Fault, type Matcher } from './faults.js';
import { once, resolve, type Container, type Resolved, type Spec } from './model.js';
import { Ordered } from './ordered.js';
import { Unordered } from './unordered.js';

const DEEPEST_GROUP = 300;
const MATCH: readonly Fault[] = [];

class Evaluation implements Matcher {
  #depth = 0;
  /** Without it, choices in a recursive rule would take exponential time. */
  readonly #results = new Map<Spec, Map<unknown, readonly Fault[]>>();

  nested<T>(work: () => T): T {
    if (++this.#depth > DEEPEST_GROUP)
      throw new CannotCheck(`Groups lead to each other more than ${DEEPEST_GROUP} times over.`);
    const result = work();
    this.#depth--;
    return result;
  }

  value(written: Spec, value: unknown): readonly Fault[] {
    const match = (): readonly Fault[] => {
      const resolved = resolve(written);
      const faults = this.#plain(resolved, value);
      if (!resolved.negated) return faults;
      return faults.length > 0 ? MATCH : [excluded(written.line)];
    };
    if (typeof value !== 'object') return match();
    return memo(
      memo(this.#results, written, () => new Map<unknown, readonly Fault[]>()),
      value,
      match,
    );
  }

  #plain({ spec, unordered }: Resolved, value: unknown): readonly Fault[] {
    switch (spec.kind) {
      case 'unknown':
        throw new CannotCheck(spec.reason);
      case 'primitive':
        return spec.test(value) ? MATCH : [wanting(spec.expected)];
      case 'member':
        throw new CannotCheck(`The member on line ${spec.line} of the rules stands among values.`);
      case 'object':
        return isObject(value)
          ? new Unordered(new Map(Object.entries(value)), this).match(spec)
          : [wanting('an object')];
      case 'array':
        if (!isList(value)) return [wanting('a list')];
        return (unordered ? new Unordered(new Map(value.entries()), this) : new Ordered(value, this)).match(spec);
      case 'group':
        return this.nested(() => this.#group(spec, value));
    }
  }

  /** A group in the place of one value matches it as it would a list of that one item. */
  #group(group: Container, value: unknown): readonly Fault[] {
    if (group.items.length === 0 || !(group.isChoice || group.items.length === 1)) {
      const isMatch = new Ordered([value], this).match(group).length === 0;
      return isMatch
        ? MATCH
        : [{ path: [], message: `One value does not match the sequence on line ${group.line} of the rules.` }];
    }
    const choices: (readonly Fault[])[] = [];
    for (const { spec } of group.items)
      if (choices[choices.push(this.value(spec, value)) - 1]!.length === 0) return MATCH;
    return closest(choices);
  }
}

function hasMembers(written: Spec, seen = new Set<Spec>()): boolean {
  const { spec } = resolve(written);
  if (spec.kind !== 'group' || seen.has(spec)) return spec.kind === 'member';
  return spec.items.some((item) => hasMembers(item.spec, seen.add(spec)));
}

/** A payload must match one of the roots. A member, or a group of them, stands for an object that has it. */
export function validateAgainst(roots: readonly Spec[], payload: unknown): Issue[] {
  const choices: (readonly Fault[])[] = [];
  let doubt: CannotCheck | undefined;
  for (const root of roots) {
    const spec: Spec = hasMembers(root)
      ? { kind: 'object', line: root.line, isChoice: false, items: [once(root)] }
      : root;
    try {
      choices.push(new Evaluation().value(spec, payload));
      if (choices.at(-1)!.length === 0) return [];
    } catch (error) {
      if (!(error instanceof CannotCheck)) throw error;
      doubt ??= error;
    }
  }
  if (doubt) return [{ kind: 'not-checked', message: doubt.message, path: [] }];
  const faults = closest(choices);
  const issues = faults.slice(0, MAX_ISSUES).map(({ path, message }): Issue => ({ kind: 'error', message, path }));
  return faults.length > MAX_ISSUES ? [...issues, leftOut(faults.length - MAX_ISSUES)] : issues;
}
