// cvc-identity-constraint: `unique`, `key` and `keyref`. Only their values are kept, and only for as
// long as an open element has a constraint that needs them.
import { ARRAY_GROWTH_BYTES, demandRoomToGrow, detached } from '../../../util/heap.js';
import { quote } from '../../../util/words.js';
import { markOf, type Mark } from '../../../engines/xml/report.js';
import type { XmlNode } from '../../../engines/xml/tree/node.js';
import type { Constraint } from '../model.js';
import type { ValidationContext } from './context.js';
import { FAULTY, Fields, selects } from './fields.js';
import type { Frame } from './frame.js';

/** The values of a `key` or a `unique` in one element. */
interface Table {
  /** That of the element. */
  readonly order: number;
  /** The line of each. */
  readonly rows: Map<string, number>;
  /**
   * A row is left out for a fault that is already reported, so a reference that finds nothing may
   * be right.
   */
  isPartial: boolean;
}

/** One constraint of an open element. */
class Scope {
  readonly table: Table;
  /** It selects an element that was not validated. */
  hasGaps = false;
  // The rest is for a `keyref`.
  /** The element's own table of what it refers to. */
  ownKeys: Table | undefined;
  /** The tables of what it refers to, in the order in which their elements ended. */
  readonly visible: Table[] = [];
  /** Those that have not been found yet. */
  readonly references: { row: string; mark: Mark }[] = [];

  constructor(
    readonly element: XmlNode,
    readonly constraint: Constraint,
  ) {
    this.table = { order: element.order, rows: new Map(), isPartial: false };
  }
}

const AMBIGUOUS = -1;

/**
 * For each row of the tables inside an element, the order of the element whose table has it. A key that two
 * elements inside both have is ambiguous.
 */
function ownersIn(tables: readonly Table[]): Map<string, number> {
  const owners = new Map<string, number>();
  for (const { rows, order } of tables) {
    for (const row of rows.keys()) {
      const rival = owners.get(row);
      const wins = rival === undefined || rival >= order;
      owners.set(row, wins ? order : AMBIGUOUS);
      if (rival === undefined) demandRoomToGrow(owners.size);
    }
  }
  return owners;
}

export class Identities {
  /** Both are stacks, with the innermost last. */
  readonly #scopes: Scope[] = [];
  readonly #targets: { scope: Scope; fields: Fields }[] = [];

  constructor(private readonly context: ValidationContext) {}

  /** Once the element's attributes have been validated. */
  start({ element, declaration, type, isWatcher }: Frame): void {
    if (isWatcher && type && declaration) this.#openScopes(element, declaration.body().constraints);
    for (const scope of this.#scopes) {
      if (!selects(scope.constraint.selector, scope.element, element)) continue;
      if (type) this.#targets.push({ scope, fields: new Fields(element, scope.constraint) });
      else scope.hasGaps = true;
    }
    const { context } = this;
    for (const { fields } of this.#targets) {
      for (const attribute of element.attributes) fields.offer(attribute, context.types.get(attribute), context);
    }
  }

  /** Once the element's content has been validated. */
  end({ element, type, isWatcher }: Frame): void {
    const targets = this.#targets;
    if (type) {
      for (const { fields } of targets) fields.offer(element, type, this.context);
    }
    let first = targets.length;
    while (first > 0 && targets[first - 1]!.fields.target === element) first--;
    if (first < targets.length) {
      for (const { scope, fields } of targets.splice(first)) {
        if (type) this.#addRow(scope, fields);
        else scope.hasGaps = true;
      }
    }
    if (isWatcher) this.#closeScopes(element, type !== undefined);
  }

  #openScopes(element: XmlNode, constraints: readonly Constraint[]): void {
    const scopes = constraints.map((constraint) => new Scope(element, constraint));
    for (const scope of scopes) {
      scope.ownKeys = scopes.find(({ constraint }) => constraint === scope.constraint.refer)?.table;
    }
    this.#scopes.push(...scopes);
  }

  /** Clauses 4.1 and 4.2.2 */
  #addRow({ constraint, table, ownKeys, references }: Scope, fields: Fields): void {
    const { report } = this.context;
    const row = fields.row(report);
    if (row === FAULTY) table.isPartial = true;
    if (typeof row !== 'string' || ownKeys?.rows.has(row)) return;
    const firstLine = table.rows.get(row);
    if (constraint.refer) {
      references.push({ row: detached(row), mark: markOf(fields.target) });
      demandRoomToGrow(references.length, ARRAY_GROWTH_BYTES);
    } else if (firstLine === undefined) {
      table.rows.set(detached(row), fields.target.line);
      demandRoomToGrow(table.rows.size);
    } else {
      const rule = `the ${constraint.kind} ${quote(constraint.name)}`;
      const problem = `It has the same value as the element on line ${firstLine}, against ${rule}.`;
      report.fail(fields.target, 'duplicate', problem);
    }
  }

  #closeScopes(element: XmlNode, isValidated: boolean): void {
    const scopes = this.#scopes;
    const own = scopes.filter((scope) => scope.element === element);
    for (const { constraint, table, hasGaps } of own) {
      table.isPartial ||= !isValidated || (hasGaps && this.context.report.errors > 0);
      for (const scope of scopes) {
        if (scope.constraint.refer === constraint) scope.visible.push(table);
      }
    }
    scopes.length -= own.length;
    if (!isValidated) return;
    for (const scope of own) this.#checkReferences(scope);
  }

  /** Clause 4.3 */
  #checkReferences({ constraint: { name, refer }, ownKeys, visible, references }: Scope): void {
    if (!refer || references.length === 0 || visible.some(({ isPartial }) => isPartial)) return;
    const inner = visible.filter((table) => table !== ownKeys);
    const owners = ownersIn(inner);
    for (const { row, mark } of references) {
      const owner = owners.get(row);
      if (ownKeys?.rows.has(row) || (owner !== undefined && owner !== AMBIGUOUS)) continue;
      const amount = owner === AMBIGUOUS ? 'more than one' : 'no';
      const referred = `the ${refer.kind} ${quote(refer.name)}`;
      const problem = `The keyref ${quote(name)} matches ${amount} value of ${referred}.`;
      this.context.report.fail(mark, 'unknown-name', problem);
    }
  }
}
