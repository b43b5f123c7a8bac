// The fields of an element that an identity constraint selects, gathered as they go by.
import { quote } from '../../../util/words.js';
import type { IssueCode } from '../../../engines/issues/issue.js';
import { keyOf } from '../../../engines/values/xsd/order.js';
import type { Report } from '../../../engines/xml/report.js';
import { ATTRIBUTE, type XmlNode } from '../../../engines/xml/tree/node.js';
import { contentOf } from '../derivation.js';
import type { Constraint, Path, Step, Type, Typing } from '../model.js';
import { saysNil } from './governing.js';

export const ABSENT = Symbol('absent');
/** The fault has been reported. */
export const FAULTY = Symbol('faulty');

/** Equal for equal values. */
export type Key = string | typeof ABSENT | typeof FAULTY;

/** What is wrong with a field. `clause` follows its name. */
interface Fault {
  readonly code: IssueCode;
  readonly clause: string;
}

// Clauses 3 and 4.2.1 of cvc-identity-constraint
const SEVERAL: Fault = { code: 'wrong-count', clause: 'selects more than one value' };
const NOT_SIMPLE: Fault = { code: 'wrong-value', clause: 'selects an element without a simple type' };
const NO_VALUE: Fault = { code: 'missing', clause: 'has no value' };

function fits({ kind, name: { local, namespace } }: XmlNode, step: Step): boolean {
  if (step.isAttribute !== (kind === ATTRIBUTE)) return false;
  return (step.name ?? local) === local && (step.namespace ?? namespace) === namespace;
}

/** It is followed backwards, since a node knows only its ancestors. */
function leadsTo(node: XmlNode, { isDeep, steps }: Path, from: XmlNode): boolean {
  let at = node;
  for (let index = steps.length - 1; index >= 0; index--) {
    if (at === from || !fits(at, steps[index]!)) return false;
    at = at.parent!;
  }
  return at === from || (isDeep && at.kind !== ATTRIBUTE);
}

/** Whether any of the paths leads from an element to `node`, which is that element or inside it. */
export function selects(paths: readonly Path[], from: XmlNode, node: XmlNode): boolean {
  for (const path of paths) {
    if (leadsTo(node, path, from)) return true;
  }
  return false;
}

function keyOfNode(node: XmlNode, type: Type | undefined, { values }: Typing): Key | Fault {
  const value = values.get(node);
  if (value) return keyOf(value);
  // An attribute under a wildcard has no type, and compares as a string.
  if (!type) return ` ${node.value}`;
  if (!contentOf(type).simple) return NOT_SIMPLE;
  return saysNil(node) ? ABSENT : FAULTY;
}

export class Fields {
  /** By field. */
  readonly #found: (Key | Fault | undefined)[] = [];

  constructor(
    readonly target: XmlNode,
    private readonly constraint: Constraint,
  ) {}

  /** Takes an attribute, or an element that has ended, if a field selects it. */
  offer(node: XmlNode, type: Type | undefined, typing: Typing): void {
    const { fields } = this.constraint;
    for (let index = 0; index < fields.length; index++) {
      if (!selects(fields[index]!.paths, this.target, node)) continue;
      this.#found[index] = this.#found[index] === undefined ? keyOfNode(node, type, typing) : SEVERAL;
    }
  }

  /** One key for all the fields, once the element has ended. */
  row(report: Report): Key {
    const { kind, name, fields } = this.constraint;
    const keys = [];
    for (const [index, { written }] of fields.entries()) {
      let key = this.#found[index] ?? ABSENT;
      if (key === ABSENT && kind === 'key') key = NO_VALUE;
      if (typeof key === 'object') {
        report.fail(this.target, key.code, `The field ${quote(written)} of the ${kind} ${quote(name)} ${key.clause}.`);
        return FAULTY;
      }
      if (key === FAULTY) return FAULTY;
      if (key !== ABSENT) keys.push(key);
    }
    return keys.length === fields.length ? keys.join('\0\0') : ABSENT;
  }
}
