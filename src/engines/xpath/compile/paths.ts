import { memo } from '../../../util/memo.js';
import { DOCUMENT, ELEMENT, XmlNode } from '../../xml/tree/node.js';
import { fail } from '../errors.js';
import { noContext, tooMany } from '../runtime/atomize.js';
import { concatMap, EMPTY, inOrder, isNode, type Item, type Sequence } from '../runtime/items.js';
import { Env, type Evaluate } from '../runtime/run.js';
import { ANY_NODE, CONTEXT, fingerprint, type Expr, type Step } from '../syntax/ast.js';
import { usesPosition } from './analysis.js';
import { collect, keyOf, stop } from './axes.js';
import { atPosition, type Builders, type Code, type Compiler } from './code.js';
import { joinIn } from './joins.js';
import { simplified, splitShared, type SharedSplit } from './path-forms.js';
import { compileFilter } from './predicates.js';
import { compileSteps, orderAfter, type Order } from './steps.js';

/** For walks that only ask whether there is a node, and so add none. */
const UNUSED = EMPTY as never[];

function contextNode(item: Item | undefined): XmlNode {
  if (item instanceof XmlNode) return item;
  return item === undefined ? noContext() : fail('XPTY0020', 'a step starts from something other than a node');
}

function pathNode(item: Item): XmlNode {
  return item instanceof XmlNode ? item : fail('XPTY0019', 'a path goes on from something other than a node');
}

/** What the steps so far give. Without `items`, that is the context node. */
interface Source {
  readonly items?: Evaluate<Sequence>;
  readonly order: Order;
}

function exists({ items }: Source, steps: readonly Step[], compiler: Compiler): Evaluate<boolean> {
  const visit = compileSteps(steps, compiler, stop);
  if (!items) return (item, env) => visit(contextNode(item), env, UNUSED);
  return (item, env) => {
    for (const each of items(item, env)) if (visit(pathNode(each), env, UNUSED)) return true;
    return false;
  };
}

function walked({ items }: Source, steps: readonly Step[], order: Order, compiler: Compiler): Source {
  const visit = compileSteps(steps, compiler, collect);
  const needsSorting = order === 'distinct' || order === 'repeating';
  return {
    order: needsSorting ? 'sorted' : order,
    items: (item, env) => {
      const found: XmlNode[] = [];
      if (items === undefined) visit(contextNode(item), env, found);
      else {
        const starts = items(item, env);
        for (let index = 0; index < starts.length; index++) visit(pathNode(starts[index]!), env, found);
      }
      return needsSorting ? inOrder(found) : found;
    },
  };
}

/** A step that is not an axis step (XPath 3.1, 3.3.1.1). */
function mapped({ items = (item) => [contextNode(item)] }: Source, step: Expr, compiler: Compiler): Source {
  const all = compiler.all(step);
  const counts = usesPosition(step);
  return {
    order: 'sorted',
    items: (item, env) => {
      const nodes = items(item, env);
      if (nodes.length === 0) return EMPTY;
      const results =
        nodes.length === 1 && !counts
          ? all(pathNode(nodes[0]!), env)
          : concatMap(nodes, (node, index) => atPosition(all, pathNode(node), env, index + 1, nodes.length));
      if (results.length <= 1 || !results.some(isNode)) return results;
      return results.every(isNode) ? inOrder(results) : fail('XPTY0018', 'a path ends in both nodes and values');
    },
  };
}

function follow(start: Source, parts: readonly Expr[], compiler: Compiler, wanted: keyof Code): Code {
  let source = start;
  let at = 0;
  while (at < parts.length) {
    const steps: Step[] = [];
    let { order } = source;
    for (; at < parts.length; at++) {
      const part = parts[at]!;
      // Nodes that may repeat are weeded out before the next step multiplies them.
      if (part.kind !== 'step' || (order === 'repeating' && steps.length > 0)) break;
      steps.push(part);
      order = orderAfter(order, part.axis);
    }
    if (steps.length === 0) source = mapped(source, parts[at++]!, compiler);
    else if (at === parts.length && wanted === 'test') return { test: exists(source, steps, compiler) };
    else source = walked(source, steps, order, compiler);
  }
  return { all: source.items };
}

const FROM_CONTEXT: Source = { order: 'single' };

function sharedFrom(up: readonly Expr[], parts: readonly Expr[], compiler: Compiler): Source {
  const { statics } = compiler;
  const evaluate = memo(
    statics.shared.paths,
    fingerprint(parts),
    () => follow(FROM_CONTEXT, parts, compiler, 'all').all!,
  );
  const root = up[0]!.kind === 'root' ? compiler.one(up[0]!) : undefined;
  return {
    order: 'sorted',
    items: (item, env) => {
      const { run } = env;
      let start: XmlNode | undefined = contextNode(root ? root(item, env) : item);
      if (!root) for (let level = 0; level < up.length && start; level++) start = run.parentOf(start);
      if (start === undefined) return EMPTY;
      const last = run.paths.get(evaluate);
      if (last?.start === start) return last.value;
      // Its variables were numbered for the expression that first had it.
      const value = evaluate(start, new Env(run, env.host));
      run.paths.set(evaluate, { start, value });
      return value;
    },
  };
}

/** A shared path gives the same sequence each time, so a join that follows it can have an index. */
function followShared({ up, shared, rest }: SharedSplit, compiler: Compiler, wanted: keyof Code): Code {
  const source = sharedFrom(up, shared, compiler);
  const [next, ...others] = rest;
  if (next?.kind !== 'step' || next.axis !== 'self' || next.test !== ANY_NODE)
    return follow(source, rest, compiler, wanted);
  const [predicate, ...more] = next.parts;
  if (!predicate || !joinIn(predicate, compiler.statics)) return follow(source, rest, compiler, wanted);
  const keep = compileFilter(predicate, compiler);
  const items: Evaluate<Sequence> = (item, env) => keep(source.items!(item, env), env);
  return follow({ items, order: 'sorted' }, [{ ...next, parts: more }, ...others], compiler, wanted);
}

const goesDown = (part: Expr): boolean => part.kind === 'step' && (part.axis === 'child' || part.axis === 'attribute');

/** The commonest argument of all, without a list. */
function onlyChild(key: string, takesFirst: boolean): Evaluate<XmlNode | undefined> {
  return (item) => {
    let found: XmlNode | undefined;
    for (let child = contextNode(item).firstElement; child !== undefined; child = child.nextElement) {
      if (child.name.key !== key) continue;
      if (takesFirst) return child;
      found = found === undefined ? child : tooMany();
    }
    return found;
  };
}

export const PATHS: Builders<'path' | 'step' | 'root'> = {
  root: () => ({
    one: (item, env) => {
      const root = env.run.rootOf(contextNode(item));
      return root.kind === DOCUMENT ? root : fail('XPDY0050', '`/` is used in a tree that is not a document');
    },
  }),
  step: (expr, compiler, wanted) => {
    const key = wanted === 'one' && expr.axis === 'child' && expr.parts.length === 0 && keyOf(expr.test, ELEMENT);
    return key ? { one: onlyChild(key, compiler.isVersion1) } : follow(FROM_CONTEXT, [expr], compiler, wanted);
  },
  path: (expr, compiler, wanted) => {
    if (expr.parts.every(goesDown)) return follow(FROM_CONTEXT, expr.parts, compiler, wanted);
    const parts = simplified(expr.parts[0]!.kind === 'step' ? [CONTEXT, ...expr.parts] : expr.parts, compiler.statics);
    const [first, ...rest] = parts as [Expr, ...Expr[]];
    const split = splitShared(first === CONTEXT ? rest : parts, compiler.statics);
    if (split) return followShared(split, compiler, wanted);
    if (first === CONTEXT) return follow(FROM_CONTEXT, rest, compiler, wanted);
    return follow({ items: compiler.all(first), order: 'repeating' }, rest, compiler, wanted);
  },
};
