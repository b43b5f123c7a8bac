import { LoadError } from '../../load/resource.js';
import { memo } from '../../util/memo.js';
import { quote } from '../../util/words.js';
import { isOnlyReference } from '../../engines/json-schema/schema.js';
import type { InvalidTarget } from '../../engines/issues/failures.js';
import type { Remark } from '../../engines/issues/issue.js';
import { WITHOUT_SAY } from './keywords.js';
import type { Fault, Links, Schema, Tree } from './model.js';

const MOST_REMARKS = 20;

/** Sorts a target's faults into those that stop a selection, and those that are only reported. */
export class Faults {
  readonly #all: Fault[] = [];
  readonly #stopping = new Map<Schema, InvalidTarget>();
  /** No fault lies on the way from these to a verdict. */
  readonly #sound = new Set<Schema>();
  readonly #borrowings: Remark[] = [];

  constructor(private readonly links: Links) {}

  add(fault: Fault): void {
    if (!fault.schema.isFree) this.#all.push(fault);
    if (!fault.isHarmless) memo(this.#stopping, fault.schema, () => fault.error);
  }

  addTree({ faults, borrowing, file }: Tree): void {
    for (const fault of faults) this.add(fault);
    if (!borrowing) return;
    const { schema, keyword } = borrowing;
    const message = `${quote(keyword)} is no keyword of ${schema.dialect.name}. It is applied here, but strict validators ignore it.`;
    this.#borrowings.push({
      rule: 'target-version',
      message,
      url: file.source.url,
      line: file.source.lineOf([...schema.path, keyword]),
    });
  }

  /** The first fault that has a say in this schema's verdict. */
  stopping(start: Schema): InvalidTarget | undefined {
    const reached = new Set(this.#stopping.size > 0 ? [start] : []);
    for (const schema of reached) {
      if (this.#sound.has(schema)) continue;
      if (this.#stopping.has(schema)) return this.#stopping.get(schema);
      for (const [keyword, child] of isOnlyReference(schema) ? [] : schema.children) {
        if (!WITHOUT_SAY.test(keyword))
          for (const inner of child instanceof Map ? child.values() : [child]) reached.add(inner);
      }
      for (const target of [...schema.references.map(this.links), ...schema.base.dynamicAnchors.values()])
        if (target) reached.add(target);
    }
    for (const schema of reached) this.#sound.add(schema);
    return undefined;
  }

  remarks(): Remark[] {
    const faults = this.#all.slice(0, MOST_REMARKS).map(({ error: { message, url, line, cause } }): Remark => {
      const isOffline = cause instanceof LoadError && cause.kind === 'offline';
      return { rule: isOffline ? 'location-skipped' : 'target-valid', message, url, line };
    });
    return [...faults, ...this.#borrowings];
  }
}
