import type { Schema } from '../../../engines/json-schema/schema.js';
import { memo } from '../../../util/memo.js';
import { outlineOf, type Choice } from './parts.js';
import { Reach } from './reach.js';
import type { Shape, Shapes } from './shape.js';

type Couple = readonly [Shape, Shape];

function haveSameSignatures(a: Shape, b: Shape): boolean {
  if (a.parts.length !== b.parts.length || a.makeup.unknown.join() !== b.makeup.unknown.join()) return false;
  const others = b.parts.map((part) => outlineOf(part).signature);
  return a.parts.every((part, index) => outlineOf(part).signature === others[index]);
}

/** Finds the schemas that are written alike, apart from annotations and references. That needs no reasoning at all. */
export class Sameness {
  readonly #couples = new Map<string, Couple>();
  readonly #choices = new Map<Choice, Map<Choice, boolean>>();
  readonly #reach = new Reach<Couple>((couple) => this.#below(couple));

  constructor(private readonly shapes: Shapes) {}

  /** It goes by their parts, whatever was narrowed, taken or settled. */
  ofShapes(a: Shape, b: Shape): boolean {
    return this.#reach.isClean(this.#couple(a, b));
  }

  ofSchemas(a: Schema | undefined, b: Schema | undefined): boolean {
    return this.ofShapes(this.shapes.of(a), this.shapes.of(b));
  }

  ofChoices(a: Choice, b: Choice): boolean {
    const known = memo(this.#choices, a, () => new Map<Choice, boolean>());
    return memo(known, b, () => this.#haveSameBranches(a, b));
  }

  #haveSameBranches(a: Choice, b: Choice): boolean {
    if (a.keyword !== b.keyword || a.branches.length !== b.branches.length) return false;
    return a.branches.every((branch, index) => this.ofSchemas(branch, b.branches[index]));
  }

  #couple(a: Shape, b: Shape): Couple {
    return memo(this.#couples, `${a.id} ${b.id}`, () => [a, b]);
  }

  #below([a, b]: Couple): Couple[] | undefined {
    if (!haveSameSignatures(a, b)) return undefined;
    const others = b.parts.flatMap((part) => outlineOf(part).children);
    const children = a.parts.flatMap((part) => outlineOf(part).children);
    return children.map((child, index) => this.#couple(this.shapes.of(child), this.shapes.of(others[index])));
  }
}
