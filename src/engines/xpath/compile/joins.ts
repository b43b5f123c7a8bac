// Comparisons that rules make for each of many nodes against many others. An index answers them where both sides are text.
import type { XmlNode } from '../../xml/tree/node.js';
import type { Item, Sequence } from '../runtime/items.js';
import type { Env, Evaluate } from '../runtime/run.js';
import type { Statics } from '../runtime/statics.js';
import { Searches, TextIndex, textsOf } from '../runtime/text-index.js';
import { CONTEXT, path, type Axis, type Expr, type Step } from '../syntax/ast.js';
import { isPure, usesFocus } from './analysis.js';
import { collect, isLarge, walker, type Visit } from './axes.js';
import { operands, type Compiler } from './code.js';

/** Fewer items are searched sooner than they are indexed. */
const FEWEST_INDEXED = 32;
const JOINED_AXES: readonly Axis[] = ['descendant', 'preceding', 'following', 'preceding-sibling', 'following-sibling'];

/** `key = wanted`, where the key depends on the item alone, and what is wanted is the same for all items. */
export interface Join {
  readonly key: Expr;
  readonly wanted: Expr;
  /** `eq` fails on more than one value, which the plain evaluation must report. */
  readonly mostValues: number;
}

/** As in `[@id = current()/@ref]`. Comparing with a literal is quick enough as it is. */
export function joinIn(predicate: Expr | undefined, statics: Statics): Join | undefined {
  if (predicate?.kind !== 'comparison' || (predicate.operator !== '=' && predicate.operator !== 'eq')) return undefined;
  const [left, right] = operands(predicate);
  if (left.kind === 'literal' || right.kind === 'literal') return undefined;
  const [key, wanted] = usesFocus(right, statics) ? [right, left] : [left, right];
  if (usesFocus(wanted, statics) || !isPure(key, statics)) return undefined;
  return { key, wanted, mostValues: predicate.operator === 'eq' ? 1 : Infinity };
}

const newSearches = (): Searches => new Searches();

interface Found {
  readonly items: Sequence;
  readonly positions: readonly number[];
}

/** Undefined where there is no index, and the caller must search. `list` gives the items of `source`. */
type LookUp = (source: object, list: () => Sequence, item: Item | undefined, env: Env) => Found | undefined;

function compileLookUp(join: Join, compiler: Compiler): LookUp {
  const key = compiler.all(join.key);
  const wanted = compiler.all(join.wanted);
  return (source, list, item, env) => {
    const index = env.run
      .keptBy(join, newSearches)
      .indexOf(source, () => TextIndex.of(list(), key, env, join.mostValues));
    const texts = index && textsOf(wanted, item, env);
    if (!texts || texts.length > join.mostValues) return undefined;
    return { items: index.items, positions: index.positionsOf(texts) };
  };
}

/** The items of a sequence that pass the join, or undefined where the caller must try each. */
export function compileSequenceJoin(
  join: Join,
  compiler: Compiler,
): <T extends Item>(items: readonly T[], env: Env) => T[] | undefined {
  const lookUp = compileLookUp(join, compiler);
  return (items, env) => {
    if (items.length < FEWEST_INDEXED) return undefined;
    return lookUp(items, () => items, undefined, env)?.positions.map((position) => items[position]!);
  };
}

/** Whether a sequence holds a string that is among `others`, or undefined where the caller must try each pair. */
export function compileMembership(): (items: Sequence, others: Sequence, env: Env) => boolean | undefined {
  const itself: Evaluate<Sequence> = (item) => [item!];
  return (items, others, env) => {
    if (items.length < FEWEST_INDEXED) return undefined;
    const index = env.run.keptBy(itself, newSearches).indexOf(items, () => TextIndex.of(items, itself, env));
    const texts = index && textsOf(() => others, undefined, env);
    return texts?.some((text) => index!.positionsOf([text]).length > 0);
  };
}

/** The node whose children or descendants include all that lies on the axis. */
function scopeOf(axis: Axis, node: XmlNode, { run }: Env): XmlNode | undefined {
  if (axis === 'descendant') return node;
  if (axis === 'preceding' || axis === 'following') return run.rootOf(node);
  const hasSiblings = node.previousSibling !== undefined || node.nextSibling !== undefined;
  return hasSiblings ? run.parentOf(node) : undefined;
}

/** How many of the found nodes start at or before a place in document order. */
function countUpTo({ items, positions }: Found, order: number): number {
  let low = 0;
  let high = positions.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((items[positions[middle]!] as XmlNode).order <= order) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Visits those of the found nodes that lie on the axis from `node`, in the order of the axis. */
function visitOnAxis(axis: Axis, node: XmlNode, found: Found, visit: (each: XmlNode) => boolean): boolean {
  const nodeAt = (index: number): XmlNode => found.items[found.positions[index]!] as XmlNode;
  if (axis === 'preceding' || axis === 'preceding-sibling') {
    for (let index = countUpTo(found, node.order) - 1; index >= 0; index--) {
      const isAncestorOrSelf = nodeAt(index).end >= Math.floor(node.order);
      if (!isAncestorOrSelf && visit(nodeAt(index))) return true;
    }
    return false;
  }
  const first = axis === 'descendant' ? 0 : countUpTo(found, node.end);
  for (let index = first; index < found.positions.length; index++) {
    if (visit(nodeAt(index))) return true;
  }
  return false;
}

export const isJoinedAxis = (axis: Axis): boolean => JOINED_AXES.includes(axis);

/** Hands `next` the nodes on an axis that pass a join. It leaves the work to `search` where there is no index. */
export function compileAxisJoin(
  { axis, test }: Step,
  join: Join,
  compiler: Compiler,
  next: Visit,
  search: Visit,
): Visit {
  const lookUp = compileLookUp(join, compiler);
  const gather = walker(axis.endsWith('-sibling') ? 'child' : 'descendant', test, collect);
  return (node, env, results) => {
    const scope = scopeOf(axis, node, env);
    if (scope === undefined || !isLarge(scope)) return search(node, env, results);
    const candidates = (): Sequence => {
      const nodes: XmlNode[] = [];
      gather(scope, env, nodes);
      return nodes;
    };
    const found = lookUp(scope, candidates, node, env);
    if (!found) return search(node, env, results);
    return visitOnAxis(axis, node, found, (each) => next(each, env, results));
  };
}

/** Reads `@n = preceding-sibling::row/@n` as a join of the step `preceding-sibling::row` on the key `@n`. */
export function joinOfPath(side: Expr, wanted: Expr, statics: Statics): { step: Step; join: Join } | undefined {
  const [step, ...rest] = side.kind === 'path' ? side.parts : [side];
  if (step?.kind !== 'step' || step.axis === 'descendant' || !isJoinedAxis(step.axis)) return undefined;
  const key = rest.length === 0 ? CONTEXT : path(rest);
  if (step.parts.length > 0 || !isPure(key, statics)) return undefined;
  return { step, join: { key, wanted, mostValues: Infinity } };
}
