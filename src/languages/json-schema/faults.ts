import { LoadError } from '../../load/resource.js';
import { memo } from '../../util/memo.js';
import { quote } from '../../util/words.js';
import { isOnlyReference } from '../../engines/json-schema/schema.js';
import { InvalidTarget } from '../../engines/issues/failures.js';
import type { Remark } from '../../engines/issues/issue.js';
import { WITHOUT_SAY } from './keywords.js';
import { schemasIn, type Links, type Schema, type SchemaRemark, type Tree } from './model.js';

const MOST_REMARKS = 20;

function failureOf({ message, url, line, subject, suggestion, cause }: SchemaRemark): InvalidTarget {
  return new InvalidTarget(message, url, line, { subject, suggestion, cause });
}

/** Sorts a target's faults into those that stop a selection, and those that are only reported. */
export class Faults {
  readonly #reported: Remark[] = [];
  readonly #stopping = new Map<Schema, SchemaRemark>();
  /** No fault lies on the way from these to a verdict. */
  readonly #sound = new Set<Schema>();
  readonly #borrowings: Remark[] = [];

  constructor(private readonly links: Links) {}

  add(fault: SchemaRemark): void {
    const { schema, isHarmless, ...remark } = fault;
    if (!schema.isFree && this.#reported.length < MOST_REMARKS) this.#reported.push(remark);
    if (!isHarmless) memo(this.#stopping, schema, () => fault);
  }

  /** For a reference in `schema` that leads nowhere. */
  addBroken(schema: Schema, { statement, url, line, cause }: InvalidTarget): void {
    const isOffline = cause instanceof LoadError && cause.kind === 'offline';
    const rule = isOffline ? 'location-skipped' : 'target-valid';
    this.add({ ...statement, rule, code: 'unavailable', message: String(statement.message), url, line, schema, cause });
  }

  addTree({ remarks, borrowing, file: { source } }: Tree): void {
    for (const remark of remarks) this.add(remark);
    if (!borrowing) return;
    const { schema, keyword } = borrowing;
    const problem = `${quote(keyword)} is not a keyword of ${schema.dialect.name}.`;
    this.#borrowings.push({
      rule: 'target-version',
      code: 'unexpected',
      subject: keyword,
      message: `${problem} It is applied here, but strict validators ignore it.`,
      url: source.url,
      line: source.lineOf([...schema.path, keyword]),
    });
  }

  /** The first fault that has a say in this schema's verdict. */
  stopping(start: Schema): InvalidTarget | undefined {
    if (this.#stopping.size === 0) return undefined;
    const reached = new Set([start]);
    for (const schema of reached) {
      if (this.#sound.has(schema)) continue;
      const fault = this.#stopping.get(schema);
      if (fault) return failureOf(fault);
      for (const inner of this.#appliedBy(schema)) reached.add(inner);
    }
    for (const schema of reached) this.#sound.add(schema);
    return undefined;
  }

  /** The schemas that evaluating this one may lead to. */
  *#appliedBy(schema: Schema): Iterable<Schema> {
    for (const [keyword, child] of isOnlyReference(schema) ? [] : schema.children) {
      if (!WITHOUT_SAY.test(keyword)) yield* schemasIn(child);
    }
    yield* schema.references.flatMap((reference) => this.links(reference) ?? []);
    yield* schema.base.dynamicAnchors.values();
  }

  remarks(): Remark[] {
    return [...this.#reported, ...this.#borrowings];
  }
}
