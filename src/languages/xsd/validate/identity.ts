// cvc-identity-constraint: `unique`, `key` and `keyref`, applied to an element once all in it has
// been validated.
import { memo } from '../../../util/memo.js';
import { quote } from '../../../util/words.js';
import type { IssueCode } from '../../../engines/issues/issue.js';
import { keyOf } from '../../../engines/values/xsd/order.js';
import { elementsOf } from '../../../engines/xml/elements.js';
import { ATTRIBUTE, type XmlNode } from '../../../engines/xml/tree/node.js';
import { contentOf } from '../derivation.js';
import type { Constraint, Field, Path, Step } from '../model.js';
import type { ValidationContext } from './context.js';
import { saysNil } from './governing.js';

const ABSENT = Symbol('absent');
/** The fault has been reported. */
const FAULTY = Symbol('faulty');

/** Equal for equal values. */
type Key = string | typeof ABSENT | typeof FAULTY;

interface Table {
  readonly scope: XmlNode;
  readonly rows: Map<string, XmlNode>;
  /**
   * A row is left out for a fault that is already reported, so a reference that finds nothing may
   * be right.
   */
  isPartial: boolean;
}

function follow(nodes: readonly XmlNode[], { isAttribute, namespace, name }: Step): XmlNode[] {
  return nodes
    .flatMap((node) => (isAttribute ? node.attributes : node.childElements()))
    .filter((node) => name === undefined || node.localName === name)
    .filter((node) => namespace === undefined || node.namespace === namespace);
}

function select(from: XmlNode, paths: readonly Path[]): XmlNode[] {
  const found = paths.flatMap(({ isDeep, steps }) => steps.reduce(follow, isDeep ? elementsOf(from) : [from]));
  return paths.length === 1 ? found : [...new Set(found)].sort((a, b) => a.order - b.order);
}

/**
 * The rows that a `keyref` in `scope` can see. A key that two elements inside both have is
 * ambiguous, and has no owner.
 */
function ownersIn(tables: readonly Table[], scope: XmlNode): Map<string, XmlNode | undefined> {
  const owners = new Map<string, XmlNode | undefined>();
  for (const table of tables) {
    for (const [row, owner] of table.rows) {
      const rival = owners.get(row);
      const enclosesRival = rival !== undefined && rival.order >= table.scope.order;
      const wins = !owners.has(row) || enclosesRival || table.scope === scope;
      owners.set(row, wins ? owner : undefined);
    }
  }
  return owners;
}

export class Identities {
  /** In the order in which their elements ended, so those inside an element come last. */
  readonly #tables = new Map<Constraint, Table[]>();

  constructor(private readonly context: ValidationContext) {}

  check(scope: XmlNode, constraints: readonly Constraint[]): void {
    for (const constraint of constraints) {
      if (!constraint.refer) this.#checkUnique(scope, constraint);
    }
    for (const constraint of constraints) {
      if (constraint.refer) this.#checkReferences(scope, constraint, constraint.refer);
    }
  }

  #keyOfField(target: XmlNode, { written, paths }: Field, { kind, name }: Constraint): Key {
    const { report, types, values } = this.context;
    const refuse = (code: IssueCode, fault: string): Key => {
      report.fail(target, code, `The field ${quote(written)} of the ${kind} ${quote(name)} ${fault}.`);
      return FAULTY;
    };
    const [node, second] = select(target, paths).filter((each) => each.kind === ATTRIBUTE || types.has(each));
    // Clause 3
    if (second) return refuse('wrong-count', 'selects more than one value');
    if (node) {
      const value = values.get(node);
      if (value) return keyOf(value);
      const type = types.get(node);
      // An attribute under a wildcard has no type, and compares as a string.
      if (!type) return ` ${node.value}`;
      if (!contentOf(type).simple) return refuse('wrong-value', 'selects an element without a simple type');
      if (!saysNil(node)) return FAULTY;
    }
    // Clause 4.2.1
    return kind === 'key' ? refuse('missing', 'has no value') : ABSENT;
  }

  #rowOf(target: XmlNode, constraint: Constraint): Key {
    const keys = [];
    for (const field of constraint.fields) {
      const key = this.#keyOfField(target, field, constraint);
      if (key === FAULTY) return FAULTY;
      if (key !== ABSENT) keys.push(key);
    }
    return keys.length === constraint.fields.length ? keys.join('\0\0') : ABSENT;
  }

  #targets(scope: XmlNode, { selector }: Constraint): { targets: XmlNode[]; isPartial: boolean } {
    const all = select(scope, selector);
    const targets = all.filter((target) => this.context.types.has(target));
    return { targets, isPartial: targets.length < all.length && this.context.report.errors > 0 };
  }

  /** Clauses 4.1 and 4.2.2 */
  #checkUnique(scope: XmlNode, constraint: Constraint): void {
    const { targets, isPartial } = this.#targets(scope, constraint);
    const table: Table = { scope, rows: new Map(), isPartial };
    for (const target of targets) {
      const row = this.#rowOf(target, constraint);
      if (row === FAULTY) table.isPartial = true;
      if (typeof row !== 'string') continue;
      const first = memo(table.rows, row, () => target);
      if (first === target) continue;
      const rule = `the ${constraint.kind} ${quote(constraint.name)}`;
      const problem = `It has the same value as the element on line ${first.line}, against ${rule}.`;
      this.context.report.fail(target, 'duplicate', problem);
    }
    memo(this.#tables, constraint, () => []).push(table);
  }

  /** Clause 4.3 */
  #checkReferences(scope: XmlNode, constraint: Constraint, refer: Constraint): void {
    const all = this.#tables.get(refer) ?? [];
    const tables = all.slice(all.findLastIndex((table) => table.scope.order < scope.order) + 1);
    if (tables.some(({ isPartial }) => isPartial)) return;
    const owners = ownersIn(tables, scope);
    for (const target of this.#targets(scope, constraint).targets) {
      const row = this.#rowOf(target, constraint);
      if (typeof row !== 'string' || owners.get(row)) continue;
      const amount = owners.has(row) ? 'more than one' : 'no';
      const referred = `the ${refer.kind} ${quote(refer.name)}`;
      const problem = `The keyref ${quote(constraint.name)} matches ${amount} value of ${referred}.`;
      this.context.report.fail(target, 'unknown-name', problem);
    }
  }
}
