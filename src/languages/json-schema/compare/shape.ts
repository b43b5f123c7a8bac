// A shape is all the schemas that apply to one value. It is the same however `$ref` and `allOf` have arranged them.
import { withConjuncts } from '../../../engines/json-schema/conjuncts.js';
import type { Reference, Schema } from '../../../engines/json-schema/schema.js';
import { childOf } from '../../../util/json.js';
import { memo } from '../../../util/memo.js';
import { ALL_KINDS } from './kinds.js';
import { outlineOf, type Choice } from './parts.js';

interface Makeup {
  /** Those that demand something. */
  readonly parts: readonly Schema[];
  /** The schema to name when no part is to blame. */
  readonly home?: Schema;
  /** The kinds that are being looked at. */
  readonly only: number;
  /** The branch that is being looked at, for each choice where one was taken. */
  readonly taken: ReadonlyMap<Choice, Schema>;
  /** The choices that need no more attention. */
  readonly settled: ReadonlySet<Choice>;
  /** It is being compared with one side of a condition, so its own conditions were looked at already. */
  readonly isWithin?: boolean;
  /** The references that lead nowhere. */
  readonly unknown: readonly string[];
}

const EMPTY: Makeup = { parts: [], only: ALL_KINDS, taken: new Map(), settled: new Set(), unknown: [] };

export class Shape {
  readonly parts: readonly Schema[];
  readonly choices: readonly Choice[];
  /** What `perShape` has worked out. */
  readonly facts = new Map<unknown, unknown>();

  constructor(
    readonly shapes: Shapes,
    readonly id: number,
    readonly makeup: Makeup,
  ) {
    this.parts = makeup.parts;
    this.choices = this.parts.flatMap((part) => outlineOf(part).choices);
  }

  get openChoices(): Choice[] {
    return this.choices.filter((choice) => !this.makeup.taken.has(choice) && !this.makeup.settled.has(choice));
  }

  /** The values that its parts give a keyword. */
  said(keyword: string): unknown[] {
    return this.parts.map((part) => part.keyword(keyword)).filter((value) => value !== undefined);
  }

  children(keyword: string, key?: string): Schema[] {
    return this.parts.flatMap((part) => part.child(keyword, key) ?? []);
  }

  isMarked(mark: string): boolean {
    return this.parts.some(({ value }) => childOf(value, mark) === true);
  }

  and(...schemas: readonly (Schema | undefined)[]): Shape {
    const other = this.shapes.of(...schemas).makeup;
    const { parts, unknown, home } = this.makeup;
    const joined = { parts: [...new Set([...parts, ...other.parts])], unknown: [...unknown, ...other.unknown] };
    return this.#with({ ...joined, home: home ?? other.home });
  }

  narrow(kinds: number): Shape {
    return this.#with({ only: this.makeup.only & kinds });
  }

  take(choice: Choice, branch: Schema): Shape {
    return this.and(branch).#with({ taken: new Map([...this.makeup.taken, [choice, branch]]) });
  }

  settle(choices: readonly Choice[]): Shape {
    return choices.length === 0 ? this : this.#with({ settled: new Set([...this.makeup.settled, ...choices]) });
  }

  #with(change: Partial<Makeup>): Shape {
    return this.shapes.intern({ ...this.makeup, ...change });
  }
}

/** Makes each shape once, so that shapes can be compared and remembered by identity. */
export class Shapes {
  readonly #ids = new Map<unknown, number>();
  readonly #byMakeup = new Map<string, Shape>();
  readonly #bySchemas = new Map<unknown, Shape>();

  /** `dynamicTargets` overrides where references lead. */
  constructor(private readonly dynamicTargets: ReadonlyMap<Reference, Schema>) {}

  of(...schemas: readonly (Schema | undefined)[]): Shape {
    const present = schemas.filter((schema) => schema !== undefined);
    const key = present.length === 1 ? present[0] : this.#keyOf(present);
    return memo(this.#bySchemas, key, () => this.#flatten(present));
  }

  intern(makeup: Makeup): Shape {
    const { parts, home, only, taken, settled, isWithin } = makeup;
    const key = [parts, [home, isWithin], [...taken].flat(), [...settled]].map((list) => this.#keyOf(list)).join(' ');
    return memo(this.#byMakeup, `${only} ${key}`, () => new Shape(this, this.#byMakeup.size, makeup));
  }

  #keyOf(items: readonly unknown[]): string {
    return items.map((item) => memo(this.#ids, item, () => this.#ids.size)).join();
  }

  #flatten(schemas: readonly Schema[]): Shape {
    const unknown: string[] = [];
    const all = withConjuncts(schemas, (reference) => {
      const target = this.dynamicTargets.get(reference) ?? reference.target();
      if (!target) unknown.push(reference.text);
      return target;
    });
    const parts = all.filter((part) => !outlineOf(part).saysNothing);
    return this.intern({ ...EMPTY, parts, unknown, home: parts[0] ?? all.at(-1) ?? schemas[0] });
  }
}

/** Remembers what a function says of each shape. A shape that depends on itself gets `meanwhile` there. */
export function perShape<T>(find: (shape: Shape) => T, meanwhile?: T): (shape: Shape) => T {
  return (shape) => {
    const { facts } = shape;
    if (!facts.has(find)) {
      facts.set(find, meanwhile);
      facts.set(find, find(shape));
    }
    return facts.get(find) as T;
  };
}
