import { fullName, isSameName, localName, type Named } from './model.js';

const DEFAULT_SCHEMAS = ['public', 'dbo', 'main'];

const keyOf = (named: Named): string => localName(named).toUpperCase();

/** Whether the names agree as far as both are qualified. */
function agree(a: readonly string[], b: readonly string[]): boolean {
  return b.every((part, at) => isSameName(a.at(at - b.length) ?? part, part));
}

/** Objects of one kind, by names that may leave out their schema. */
export class Namespace<T extends Named> {
  readonly #namesakes = new Map<string, T[]>();

  get all(): T[] {
    return [...this.#namesakes.values()].flat();
  }

  /** Those that the name fits best. */
  matching(parts: readonly string[]): T[] {
    const namesakes = this.#namesakes.get(keyOf({ parts })) ?? [];
    const found = namesakes.filter((each) => agree(each.parts, parts));
    const spelt = found.filter((each) => fullName(each) === fullName({ parts }));
    const whole = found.filter((each) => each.parts.length === parts.length);
    return [spelt, whole].find((some) => some.length > 0) ?? found;
  }

  /** What a statement means by a name. `schema` is the first on the search path. */
  find(parts: readonly string[], schema?: string): T | undefined {
    const inSchema = schema !== undefined && parts.length === 1 ? this.matching([schema, ...parts]) : [];
    const found = inSchema.length > 0 ? inSchema : this.matching(parts);
    const isInDefault = (each: T): boolean => DEFAULT_SCHEMAS.includes(each.parts.at(-2)?.toLowerCase() ?? '');
    return found.find(isInDefault) ?? found.at(-1);
  }

  /** A later definition replaces an earlier one. */
  add(named: T): void {
    const others = this.#namesakes.get(keyOf(named))?.filter((each) => fullName(each) !== fullName(named)) ?? [];
    this.#namesakes.set(keyOf(named), [...others, named]);
  }

  remove(named: T): void {
    const others = this.#namesakes.get(keyOf(named))?.filter((each) => each !== named) ?? [];
    this.#namesakes.set(keyOf(named), others);
  }

  /** A new name without a schema stays in the old one. */
  rename(named: T, parts: readonly string[]): void {
    this.remove(named);
    named.parts = [...named.parts.slice(0, -parts.length), ...parts];
    this.add(named);
  }
}
