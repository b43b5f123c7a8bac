// `unique`, `key` and `keyref`, applied to an element once all in it has been validated.
import { memo } from '../../../util/memo.js';
import { quote } from '../../../util/words.js';
import { keyOf } from '../../../engines/values/xsd/order.js';
import { ATTRIBUTE, type XmlNode } from '../../../engines/xml/tree/node.js';
import { contentOf } from '../derivation.js';
import type { Constraint, Path } from '../model.js';
import { XSI_NAMESPACE } from '../vocabulary.js';
import type { Episode } from './episode.js';

const NIL = `{${XSI_NAMESPACE}}nil`;

interface Table {
  readonly scope: XmlNode;
  readonly rows: Map<string, XmlNode>;
  /** A row is left out for a fault that is already reported, so a reference that finds nothing may be right. */
  isPartial: boolean;
}

function withDescendants(element: XmlNode, found: XmlNode[] = []): XmlNode[] {
  found.push(element);
  for (let child = element.firstElement; child; child = child.nextElement) withDescendants(child, found);
  return found;
}

function select(from: XmlNode, paths: readonly Path[]): XmlNode[] {
  const found = paths.flatMap(({ isDeep, steps }) =>
    steps.reduce(
      (nodes, { isAttribute, namespace, name }) =>
        nodes
          .flatMap((node) => (isAttribute ? node.attributes : node.childElements()))
          .filter(
            (node) =>
              (name ?? node.name.local) === node.name.local &&
              (namespace ?? node.name.namespace) === node.name.namespace,
          ),
      isDeep ? withDescendants(from) : [from],
    ),
  );
  return paths.length === 1 ? found : [...new Set(found)].sort((a, b) => a.order - b.order);
}

export class Identities {
  /** In the order in which their elements ended, so those inside an element come last. */
  readonly #tables = new Map<Constraint, Table[]>();

  constructor(private readonly episode: Episode) {}

  check(scope: XmlNode, constraints: readonly Constraint[]): void {
    for (const constraint of constraints) if (!constraint.refer) this.#checkUnique(scope, constraint);
    for (const constraint of constraints) if (constraint.refer) this.#checkReferences(scope, constraint);
  }

  /** The key of a selected element. Undefined when a field is absent, and false when one is faulty. */
  #rowOf(target: XmlNode, { kind, name, fields }: Constraint): string | undefined | false {
    const { episode } = this;
    const keys = [];
    for (const { written, paths } of fields) {
      const refuse = (fault: string): false => {
        episode.fail(target, `The field ${quote(written)} of the ${kind} ${quote(name)} ${fault}.`);
        return false;
      };
      const [node, second] = select(target, paths).filter((each) => each.kind === ATTRIBUTE || episode.types.has(each));
      if (second) return refuse('selects more than one value');
      const value = node && episode.values.get(node);
      const type = node && episode.types.get(node);
      if (value) keys.push(keyOf(value));
      else if (node && !type) keys.push(` ${node.value}`);
      else if (type && !contentOf(type).simple) return refuse('selects an element without a simple type');
      else if (node && !/true|1/.test(node.attribute(NIL) ?? '')) return false;
      else if (kind === 'key') return refuse('has no value');
    }
    return keys.length === fields.length ? keys.join('\0\0') : undefined;
  }

  #targets(scope: XmlNode, { selector }: Constraint): { targets: XmlNode[]; isPartial: boolean } {
    const all = select(scope, selector);
    const targets = all.filter((target) => this.episode.types.has(target));
    return { targets, isPartial: targets.length < all.length && this.episode.report.errors > 0 };
  }

  #checkUnique(scope: XmlNode, constraint: Constraint): void {
    const { targets, isPartial } = this.#targets(scope, constraint);
    const table: Table = { scope, rows: new Map(), isPartial };
    for (const target of targets) {
      const row = this.#rowOf(target, constraint);
      table.isPartial ||= row === false;
      if (typeof row !== 'string') continue;
      const first = memo(table.rows, row, () => target);
      if (first !== target)
        this.episode.fail(
          target,
          `It has the same value as the element on line ${first.line}, against the ${constraint.kind} ${quote(constraint.name)}.`,
        );
    }
    memo(this.#tables, constraint, () => []).push(table);
  }

  #checkReferences(scope: XmlNode, constraint: Constraint): void {
    const refer = constraint.refer!;
    const all = this.#tables.get(refer) ?? [];
    const tables = all.slice(all.findLastIndex((table) => table.scope.order < scope.order) + 1);
    if (tables.some(({ isPartial }) => isPartial)) return;
    // A key that two elements inside both have is ambiguous, and counts for neither.
    const owners = new Map<string, XmlNode | undefined>();
    for (const table of tables) {
      for (const [row, owner] of table.rows) {
        const rival = owners.get(row);
        const isOuter = rival !== undefined && rival.order >= table.scope.order;
        owners.set(row, !owners.has(row) || isOuter || table.scope === scope ? owner : undefined);
      }
    }
    for (const target of this.#targets(scope, constraint).targets) {
      const row = this.#rowOf(target, constraint);
      if (typeof row !== 'string' || owners.get(row)) continue;
      const amount = owners.has(row) ? 'more than one' : 'no';
      this.episode.fail(
        target,
        `The keyref ${quote(constraint.name)} matches ${amount} value of the ${refer.kind} ${quote(refer.name)}.`,
      );
    }
  }
}
