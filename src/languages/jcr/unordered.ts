import { memo } from '../../util/memo.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { amountOf, CannotCheck, closest, excluded, under, type Fault, type Matcher } from './faults.js';
import { allows, resolve, type Container, type Item, type Member, type Spec } from './model.js';

type Key = string | number;

const MOST_SEARCHED = 200;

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
  readonly #misses = new Map<Key, readonly Fault[]>();

  constructor(
    private readonly entries: ReadonlyMap<Key, unknown>,
    private readonly matcher: Matcher,
  ) {
    this.#keys = [...entries.keys()];
  }

  match(container: Container): readonly Fault[] {
    const faults = this.#container(container);
    if (container.kind === 'object' || faults.length > 0) return faults;
    return this.#free().flatMap((key) =>
      under(key, this.#misses.get(key) ?? [{ path: [], message: 'No rule of the list is left for this item.' }]),
    );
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

  #container({ items, isChoice }: Container): readonly Fault[] {
    if (!isChoice) return items.flatMap((item) => this.#item(item));
    const mark = this.#trail.length;
    const choices: (readonly Fault[])[] = [];
    for (const item of items) {
      choices.push(this.#item(item));
      if (choices.at(-1)!.length === 0) return [];
      this.#giveBack(mark);
    }
    return closest(choices);
  }

  #item(item: Item): readonly Fault[] {
    const { spec, negated } = resolve(item.spec);
    if (spec.kind === 'unknown') throw new CannotCheck(spec.reason);
    const isValue = spec.kind !== 'member' && spec.kind !== 'group';
    if (isValue)
      return this.#count(item, this.#take(item, item.spec).times, `items for the rule on line ${item.spec.line}`);
    const match = (times: Item): readonly Fault[] =>
      spec.kind === 'member' ? this.#member(spec, times) : this.#group(spec, times);
    if (!negated) return match(item);
    const mark = this.#trail.length;
    const matches = match({ ...item, min: Math.max(item.min, 1) }).length === 0;
    const keys = this.#trail.slice(mark);
    this.#giveBack(mark);
    if (!matches) return [];
    if (spec.kind === 'member')
      return keys.map((key) => ({ path: [key], message: `The member ${quote(String(key))} is not allowed.` }));
    return [{ ...excluded(item.spec.line), path: keys.slice(0, 1) }];
  }

  /** Takes the entries that `value` matches, among those whose key fits `name`. Gives their count, and a key that it turned down. */
  #take(item: Item, value: Spec, name?: string | RegExp): { times: number; wrong?: Key } {
    const keys = typeof name === 'string' ? [name].filter((key) => this.entries.has(key)) : this.#keys;
    const scan = memo(this.#scans, item, (): Scan => ({ next: 0 }));
    let times = 0;
    for (; times < item.max && scan.next < keys.length; scan.next++) {
      const key = keys[scan.next]!;
      if (this.#taken.has(key) || (name instanceof RegExp && !name.test(String(key)))) continue;
      const faults = this.matcher.value(value, this.entries.get(key));
      if (faults.length === 0) {
        this.#claim(key);
        times++;
      } else {
        this.#misses.set(key, faults);
        scan.wrong ??= key;
      }
    }
    return { times, wrong: scan.wrong !== undefined && this.#taken.has(scan.wrong) ? undefined : scan.wrong };
  }

  #count(item: Item, times: number, what: string): Fault[] {
    return allows(item, times)
      ? []
      : [{ path: [], message: `Expected ${amountOf(item)} ${what}, but found ${times}.` }];
  }

  #member({ name, value }: Member, item: Item): readonly Fault[] {
    const isLiteral = typeof name === 'string';
    const { times, wrong } = this.#take(item, value, name);
    // An optional member may be absent, but not wrong.
    if (wrong !== undefined && times < (isLiteral ? 1 : item.min)) {
      // Taking it keeps a later rule from reporting it again.
      this.#claim(wrong);
      return under(wrong, this.#misses.get(wrong)!);
    }
    if (!isLiteral || times > 0 || item.min === 0)
      return this.#count(item, times, `members that match ${quote(isLiteral ? name : `/${name.source}/`)}`);
    const problem = this.entries.has(name) ? 'is taken by an earlier rule' : 'is missing';
    const misspelt = this.#keys.length > MOST_SEARCHED ? undefined : nearest(name, this.#free().map(String));
    const near = misspelt === undefined ? '' : ` Is it misspelt as ${quote(misspelt)}?`;
    return [{ path: [], message: `The member ${quote(name)} ${problem}.${near}` }];
  }

  #group(group: Container, item: Item): readonly Fault[] {
    let times = 0;
    for (; times < item.max; times++) {
      const mark = this.#trail.length;
      const faults = this.matcher.nested(() => this.#container(group));
      if (faults.length === 0 && this.#trail.length === mark) return [];
      if (faults.length === 0) continue;
      if (times < item.min) return faults;
      this.#giveBack(mark);
      break;
    }
    return this.#count(item, times, `matches of the group on line ${group.line}`);
  }
}
