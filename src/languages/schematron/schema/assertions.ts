import { token } from '../../xml/tree.js';
import { CONTEXT_ITEM, template } from '../xpath/syntax.js';
import type { Expressions } from './expressions.js';
import { contentOf, kindOf, required, type Placed } from './files.js';
import type { Assertion, Message } from './model.js';
import { lookUp } from './structure.js';
import { Instructions } from './xslt.js';

const WARNING = /^(warn(ing)?|info(rmation(al)?)?|caution|notice|note|hint|debug|trace)$/i;
const ERROR = /^(error|fatal)$/i;

// Processors differ on whether `path` gives the node to name or the name itself.
const nameOf = template('for $item in $_0[1] return if ($item instance of node()) then name($item) else string($item)');

function readMessage(at: Placed, expressions: Expressions): Message {
  return contentOf(at).flatMap((item): Message => {
    if (typeof item === 'string') return [expressions.substitute(item)];
    const kind = kindOf(item.element);
    if (kind === 'name') {
      const path = item.element.attributes.has('path') ? expressions.read(item, 'path').tree : CONTEXT_ITEM;
      return [{ at: item, tree: nameOf(path) }];
    }
    const instructions = new Instructions(expressions);
    if (kind === 'value-of') return [{ at: item, tree: instructions.textOf(expressions.read(item, 'select').tree) }];
    if (!kind.startsWith('xsl:')) return readMessage(item, expressions);
    return [{ at: item, tree: instructions.textOf(instructions.instruction(item), '') }];
  });
}

/** The nearest of `holders` to state a severity decides. */
function isWarning(holders: readonly Placed[], expressions: Expressions): boolean {
  for (const { element } of holders) {
    const labels = ['severity', 'flag', 'role'].flatMap((name) =>
      expressions.substitute(token(element, name) ?? '').split(/\s+/),
    );
    if (labels.some((label) => WARNING.test(label))) return true;
    if (labels.some((label) => ERROR.test(label))) return false;
  }
  return false;
}

export function readAssertion(
  at: Placed,
  rule: Placed,
  expressions: Expressions,
  diagnostics: ReadonlyMap<string, Placed>,
): Assertion {
  const references = token(at.element, 'diagnostics')?.match(/\S+/g) ?? [];
  return {
    id: expressions.substitute(token(at.element, 'id') ?? '') || undefined,
    isReport: at.element.name === 'report',
    isWarning: isWarning([at, rule], expressions),
    test: expressions.read(at, 'test'),
    source: expressions.substitute(required(at, 'test')),
    message: readMessage(at, expressions),
    diagnostics: references.map((id) => readMessage(lookUp(diagnostics, id, 'diagnostic', at), expressions)),
  };
}
