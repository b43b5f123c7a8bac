import { Pattern } from '../../engines/values/patterns/pattern.js';
import { memo } from '../../util/memo.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import {
  amountOf,
  CannotCheck,
  closest,
  excluded,
  mismatch,
  under,
  type Matcher,
  type Mismatch,
  type Mismatches,
} from './mismatches.js';
import { allows, resolve, type Container, type Item, type Member, type Spec } from './model.js';

type Key = string | number;

const MOST_SEARCHED = 200;
const LEFT_OVER = mismatch({ code: 'unexpected', message: 'No rule of the list is left for this item.' });

/** How far a rule has looked. In a repeated group it goes on from there, which keeps the time linear. */
interface Scan {
  next: number;
  wrong?: Key;
}

/** The members of an object, or the items of an unordered array. Each rule in turn takes those that it matches. */
export class Unordered {
  readonly #keys: readonly Key[];
  readonly #scans = new Map<Item, Scan>();
  readonly #taken = new Set<Key>();
  /** What was taken, in order, so that a group that fails can give it back. */
  readonly #trail: Key[] = [];
  /** Why each entry was last turned down. */
  readonly #misses = new Map<Key, Mismatches>();

  constructor(
    private readonly entries: ReadonlyMap<Key, unknown>,
    private readonly matcher: Matcher,
  ) {
    this.#keys = [...entries.keys()];
  }

  match(container: Container): Mismatches {
    const mismatches = this.#container(container);
    if (container.kind === 'object' || mismatches.length > 0) return mismatches;
    return this.#free().flatMap((key) => under(key, this.#misses.get(key) ?? [LEFT_OVER]));
  }

  #free(): Key[] {
    return this.#keys.filter((key) => !this.#taken.has(key));
  }

  #claim(key: Key): void {
    this.#taken.add(key);
    this.#trail.push(key);
  }

  #giveBack(mark: number): void {
    if (mark < this.#trail.length) this.#scans.clear();
    for (const key of this.#trail.splice(mark)) this.#taken.delete(key);
  }

  #container({ items, isChoice }: Container): Mismatches {
    if (!isChoice) return items.flatMap((item) => this.#item(item));
    const mark = this.#trail.length;
    const choices: Mismatches[] = [];
    for (const item of items) {
      const mismatches = this.#item(item);
      if (mismatches.length === 0) return [];
      choices.push(mismatches);
      this.#giveBack(mark);
    }
    return closest(choices);
  }

  #item(item: Item): Mismatches {
    const { spec, negated } = resolve(item.spec);
    if (spec.kind === 'unknown') throw new CannotCheck(spec.why);
    if (spec.kind !== 'member' && spec.kind !== 'group') {
      const { times } = this.#take(item, item.spec);
      return this.#count(item, times, `items for the rule on line ${item.spec.line}`);
    }
    const match = (times: Item): Mismatches =>
      spec.kind === 'member' ? this.#member(spec, times) : this.#group(spec, times);
    if (!negated) return match(item);
    const mark = this.#trail.length;
    const matches = match({ ...item, min: Math.max(item.min, 1) }).length === 0;
    const keys = this.#trail.slice(mark);
    this.#giveBack(mark);
    if (!matches) return [];
    if (spec.kind === 'group') return [excluded(item.spec.line, ...keys.slice(0, 1))];
    return keys.map((key) => {
      const subject = String(key);
      return mismatch({ code: 'unexpected', subject, message: `The member ${quote(subject)} is not allowed.` }, key);
    });
  }

  /**
   * Takes the entries that `value` matches, among those whose key fits `name`.
   * Gives their count, and a key that it turned down.
   */
  #take(item: Item, value: Spec, name?: string | Pattern): { times: number; wrong?: Key } {
    const keys = typeof name === 'string' ? [name].filter((key) => this.entries.has(key)) : this.#keys;
    const scan = memo(this.#scans, item, (): Scan => ({ next: 0 }));
    let times = 0;
    for (; times < item.max && scan.next < keys.length; scan.next++) {
      const key = keys[scan.next]!;
      if (this.#taken.has(key) || (name instanceof Pattern && !name.test(String(key)))) continue;
      const mismatches = this.matcher.value(value, this.entries.get(key));
      if (mismatches.length === 0) {
        this.#claim(key);
        times++;
      } else {
        this.#misses.set(key, mismatches);
        scan.wrong ??= key;
      }
    }
    return { times, wrong: scan.wrong !== undefined && this.#taken.has(scan.wrong) ? undefined : scan.wrong };
  }

  #count(item: Item, times: number, what: string): Mismatches {
    if (allows(item, times)) return [];
    return [mismatch({ code: 'wrong-count', expected: `${amountOf(item)} ${what}`, found: String(times) })];
  }

  #member({ name, value }: Member, item: Item): Mismatches {
    const isLiteral = typeof name === 'string';
    const { times, wrong } = this.#take(item, value, name);
    // An optional member may be absent, but not wrong.
    if (wrong !== undefined && times < (isLiteral ? 1 : item.min)) {
      // Taking it keeps a later rule from reporting it again.
      this.#claim(wrong);
      return under(wrong, this.#misses.get(wrong)!);
    }
    if (isLiteral && times === 0 && item.min > 0) return [this.#missing(name)];
    const shown = isLiteral ? name : `/${name.source}/`;
    return this.#count(item, times, `members that match ${quote(shown)}`);
  }

  #missing(subject: string): Mismatch {
    const problem = this.entries.has(subject) ? 'is taken by an earlier rule' : 'is missing';
    const misspelt = this.#keys.length > MOST_SEARCHED ? undefined : nearest(subject, this.#free().map(String));
    const hint = misspelt === undefined ? '' : ` Is it misspelt as ${quote(misspelt)}?`;
    return mismatch({ code: 'missing', subject, message: `The member ${quote(subject)} ${problem}.${hint}` });
  }

  #group(group: Container, item: Item): Mismatches {
    let times = 0;
    for (; times < item.max; times++) {
      const mark = this.#trail.length;
      const mismatches = this.matcher.nested(() => this.#container(group));
      if (mismatches.length === 0 && this.#trail.length === mark) return [];
      if (mismatches.length === 0) continue;
      if (times < item.min) return mismatches;
      this.#giveBack(mark);
      break;
    }
    return this.#count(item, times, `matches of the group on line ${group.line}`);
  }
}
