// An axis hands each node straight to the next step, so a path needs no list between its steps and can stop early.
import { nameKey } from '../../xml/tree/names.js';
import { ATTRIBUTE, ELEMENT, NAMESPACE, type XmlNode } from '../../xml/tree/node.js';
import { passes } from '../runtime/matching.js';
import type { Env } from '../runtime/run.js';
import type { Axis } from '../syntax/ast.js';
import type { NodeTest } from '../syntax/types.js';

/** Takes a node, and adds what it leads to to `found`. True stops the walk. */
export type Visit = (node: XmlNode, env: Env, found: XmlNode[]) => boolean;

export const collect: Visit = (node, _, found) => {
  found.push(node);
  return false;
};
export const stop: Visit = () => true;

/** It holds so many nodes that looking names up pays. */
export const isLarge = (node: XmlNode): boolean => node.end - node.order > 1000;

/** The name key, when that and the kind are all that a test asks for. */
export function keyOf(test: NodeTest, wanted: number): string | undefined {
  const { kind, namespace, local, annotation } = test;
  const isPlain = kind === wanted && namespace !== undefined && local !== undefined && annotation === undefined;
  if (!isPlain) return undefined;
  test.key ??= nameKey(namespace, local);
  return test.key;
}

function tested(test: NodeTest, next: Visit): Visit {
  const { kind } = test;
  if ((test.namespace ?? test.local ?? test.annotation ?? test.root) !== undefined) {
    return (node, env, found) => passes(node, test, env.run) && next(node, env, found);
  }
  return kind === undefined ? next : (node, env, found) => node.kind === kind && next(node, env, found);
}

/** The index of the first node that comes after `order`. */
export function firstAfter(nodes: readonly XmlNode[], order: number): number {
  let low = 0;
  let high = nodes.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (nodes[middle]!.order <= order) low = middle + 1;
    else high = middle;
  }
  return low;
}

function children(test: NodeTest, next: Visit): Visit {
  const key = keyOf(test, ELEMENT);
  if (key !== undefined) {
    return (node, env, found) => {
      if (isLarge(node)) {
        const named = node.tree.childrenNamed(node, key);
        for (let index = 0; index < named.length; index++) if (next(named[index]!, env, found)) return true;
        return false;
      }
      for (let child = node.firstElement; child !== undefined; child = child.nextElement) {
        if (child.name.key === key && next(child, env, found)) return true;
      }
      return false;
    };
  }
  const visit = tested(test, next);
  return (node, env, found) => {
    for (let child = node.firstChild; child !== undefined; child = child.nextSibling) {
      if (visit(child, env, found)) return true;
    }
    return false;
  };
}

function attributes(test: NodeTest, next: Visit): Visit {
  const key = keyOf(test, ATTRIBUTE);
  const visit = key === undefined ? tested(test, next) : next;
  return (node, env, found) => {
    const all = node.attributes;
    for (let index = 0; index < all.length; index++) {
      if ((key === undefined || all[index]!.name.key === key) && visit(all[index]!, env, found)) return true;
    }
    return false;
  };
}

/** Elements below, after or before a node come from the tree's lists, which are in document order. */
function listedElements(axis: Axis, test: NodeTest, next: Visit): Visit {
  const key = keyOf(test, ELEMENT);
  const visit = key === undefined ? tested(test, next) : next;
  return (node, env, found) => {
    const all = key === undefined ? node.tree.elements : node.tree.elementsNamed(key);
    const top = axis === 'descendant' ? node : env.run.rootOf(node);
    if (axis === 'preceding') {
      for (let index = firstAfter(all, node.order) - 1; index >= 0 && all[index]!.order > top.order; index--) {
        if (all[index]!.end < Math.floor(node.order) && visit(all[index]!, env, found)) return true;
      }
      return false;
    }
    const start = firstAfter(all, axis === 'descendant' ? node.order : node.end);
    for (let index = start; index < all.length && all[index]!.order <= top.end; index++) {
      if (visit(all[index]!, env, found)) return true;
    }
    return false;
  };
}

function subtree(visit: Visit): Visit {
  const walk: Visit = (node, env, found) => visit(node, env, found) || below(node, env, found);
  const below = children({}, walk);
  return walk;
}

function subtreeBackwards(visit: Visit): Visit {
  const walk: Visit = (node, env, found) => {
    let child = node.firstChild;
    while (child?.nextSibling) child = child.nextSibling;
    for (; child; child = child.previousSibling) if (walk(child, env, found)) return true;
    return visit(node, env, found);
  };
  return walk;
}

function siblings(side: 'nextSibling' | 'previousSibling', visit: Visit): Visit {
  return (node, env, found) => {
    if (node === env.run.root) return false;
    for (let at = node[side]; at !== undefined; at = at[side]) if (visit(at, env, found)) return true;
    return false;
  };
}

/** Among many siblings, those of one name come from the tree's index. */
function namedSiblings(side: 'nextSibling' | 'previousSibling', test: NodeTest, next: Visit): Visit {
  const walk = siblings(side, tested(test, next));
  const key = keyOf(test, ELEMENT);
  if (key === undefined) return walk;
  return (node, env, found) => {
    const parent = env.run.parentOf(node);
    if (parent === undefined || node[side] === undefined || !isLarge(parent)) return walk(node, env, found);
    const named = node.tree.childrenNamed(parent, key);
    const direction = side === 'nextSibling' ? 1 : -1;
    const first = direction > 0 ? firstAfter(named, node.order) : firstAfter(named, node.order - 1) - 1;
    for (let index = first; index >= 0 && index < named.length; index += direction) {
      if (next(named[index]!, env, found)) return true;
    }
    return false;
  };
}

function upwards(visit: Visit): Visit {
  return (node, env, found) => {
    for (let at: XmlNode | undefined = node; at; at = env.run.parentOf(at)) if (visit(at, env, found)) return true;
    return false;
  };
}

function parent(visit: Visit): Visit {
  return (node, env, found) => node.parent !== undefined && node !== env.run.root && visit(node.parent, env, found);
}

function following(visit: Visit): Visit {
  const after = upwards(siblings('nextSibling', subtree(visit)));
  const inOwner = parent(children({}, subtree(visit)));
  return (node, env, found) =>
    ((node.kind === ATTRIBUTE || node.kind === NAMESPACE) && inOwner(node, env, found)) || after(node, env, found);
}

/** Visits the nodes on an axis that pass a test, in the order of the axis (XPath 3.1, 3.3.2.1). */
export function walker(axis: Axis, test: NodeTest, next: Visit): Visit {
  const visit = tested(test, next);
  const isListed = test.kind === ELEMENT;
  switch (axis) {
    case 'child':
      return children(test, next);
    case 'attribute':
      return attributes(test, next);
    case 'self':
      return visit;
    case 'parent':
      return parent(visit);
    case 'ancestor':
      return parent(upwards(visit));
    case 'ancestor-or-self':
      return upwards(visit);
    case 'following-sibling':
      return namedSiblings('nextSibling', test, next);
    case 'preceding-sibling':
      return namedSiblings('previousSibling', test, next);
    case 'descendant':
      return isListed ? listedElements(axis, test, next) : children({}, subtree(visit));
    case 'following':
      return isListed ? listedElements(axis, test, next) : following(visit);
    case 'preceding':
      return isListed
        ? listedElements(axis, test, next)
        : upwards(siblings('previousSibling', subtreeBackwards(visit)));
    case 'descendant-or-self': {
      const below = walker('descendant', test, next);
      return (node, env, found) => visit(node, env, found) || below(node, env, found);
    }
    case 'namespace':
      return (node, env, found) =>
        node.kind === ELEMENT && env.run.namespaceNodes(node).some((each) => visit(each, env, found));
  }
}
