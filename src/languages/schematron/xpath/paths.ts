// fontoxpath's `/` and `|` put some nested nodes in the wrong order, scan all siblings for each comparison, and walk the
// whole document for each `//`. So steps are joined with `!`, sorted by us where needed, and `//name` is looked up.
import { branchesOf, usesOuterPosition } from './analysis.js';
import { expandedName } from './names.js';
import {
  call,
  callOf,
  CONTEXT_ITEM,
  inside,
  leaf,
  mapParts,
  node,
  OWN,
  partOf,
  sequence,
  standardCall,
  string,
  template,
  XS,
  type Syntax,
} from './syntax.js';
import { typeOf, type VariableTypes } from './types.js';

/** What is known of the items so far. Each of the first four says less than the one before. */
type Shape =
  | 'one'
  /** In document order, and none inside another. */
  | 'apart'
  | 'ordered'
  | 'distinct'
  /** Nodes that may repeat. */
  | 'loose'
  /** Any items, whose order is to be kept. */
  | 'given';

interface Items {
  readonly tree: Syntax;
  readonly shape: Shape;
}

const each = template('$_0 ! $_1');
const root = template('root(.)');
const isElement = template('self::element()');
const withOwnersContent = template('(self::attribute() ! .. ! $_0, $_1)');
// An array is the only way to hand attributes to a function of ours.
const sorted = template('own:order(array { $_0 })');
const sortedIfNodes = template(
  'let $items := $_0 return if ($items[1] instance of node()) then own:order(array { $items }) else $items',
);

const axisOf = (step: Syntax | undefined): string | undefined => step && partOf(step, 'xpathAxis')?.text;
const alone = (...parts: Syntax[]): Syntax => node('pathExpr', node('stepExpr', ...parts));
const inOrder = (items: Items): Items =>
  items.shape === 'distinct' || items.shape === 'loose' ? { tree: sorted(items.tree), shape: 'ordered' } : items;

const isDoubleSlash = (step: Syntax): boolean =>
  axisOf(step) === 'descendant-or-self' && step.parts.length === 2 && step.parts[1]!.kind === 'anyKindTest';

/** The key of the nodes that a step names, in the index of a document. */
export function indexKey(axis: string | undefined, uri: string | null | undefined, name: string): string {
  return (axis === 'attribute' ? '@' : '') + expandedName(uri ?? '', name);
}

function shapeAfter(axis: string, shape: Shape): Shape {
  if (shape === 'given') return 'loose';
  if (axis === 'self') return shape;
  const isApart = shape === 'one' || shape === 'apart';
  if (axis === 'child') return isApart ? 'apart' : 'distinct';
  if (axis === 'attribute') return shape === 'distinct' ? shape : 'apart';
  if (axis.startsWith('descendant')) return isApart ? 'ordered' : 'loose';
  if (shape !== 'one') return 'loose';
  if (axis === 'parent') return 'one';
  return axis.endsWith('sibling') ? 'apart' : 'distinct';
}

/** Corrects two things that fontoxpath gets wrong when a step starts at an attribute. */
function alongAxis(axis: string, step: Syntax): Syntax {
  const [along, test, ...predicates] = step.parts as [Syntax, Syntax, ...Syntax[]];
  if (axis.endsWith('self') && (test.kind === 'nameTest' || test.kind === 'Wildcard')) {
    return alone(along, test, node('predicates', isElement()), ...predicates);
  }
  if (axis !== 'following') return node('pathExpr', step);
  const following = withOwnersContent(alone(leaf('xpathAxis', 'descendant'), test), alone(along, test));
  return alone(node('filterExpr', following), ...predicates);
}

export class Paths {
  /** `lower` rewrites the expressions inside a path. */
  constructor(
    private readonly lower: (tree: Syntax) => Syntax,
    private readonly variables: VariableTypes,
  ) {}

  union(tree: Syntax): Syntax {
    return sorted(sequence(...branchesOf(tree).map(this.lower)));
  }

  path({ parts }: Syntax): Syntax {
    const isAbsolute = parts[0]!.kind === 'rootExpr';
    const steps = parts.slice(Number(isAbsolute));
    let items: Items = { tree: isAbsolute ? root() : CONTEXT_ITEM, shape: 'one' };
    const indexed = isAbsolute && steps.length > 1 && isDoubleSlash(steps[0]!) && this.#lookUp(steps[0]!, steps[1]!);
    if (indexed) {
      items = { tree: indexed, shape: 'ordered' };
      steps.splice(0, 2);
    }
    for (let step = steps.shift(); step; step = steps.shift()) {
      if (isDoubleSlash(step) && axisOf(steps[0]) === 'child' && this.#ignoresPosition(steps[0]!)) {
        step = node('stepExpr', leaf('xpathAxis', 'descendant'), ...steps.shift()!.parts.slice(1));
      }
      items = this.#step(items, step);
      if (items.shape === 'loose') items = inOrder(items);
    }
    return inOrder(items).tree;
  }

  #step(from: Items, step: Syntax): Items {
    const axis = axisOf(step);
    const isFirst = from.tree === CONTEXT_ITEM;
    const lowered = mapParts(step, this.lower);
    if (axis !== undefined) {
      const own = alongAxis(axis, lowered);
      return { tree: isFirst ? own : each(from.tree, own), shape: shapeAfter(axis, from.shape) };
    }

    const own = node('pathExpr', lowered);
    const primary = inside(inside(step));
    if (isFirst) {
      const isOne = primary.kind === 'contextItemExpr' || standardCall(primary) === 'current';
      return { tree: own, shape: isOne && !partOf(step, 'lookup') ? 'one' : 'given' };
    }
    const tree = each(inOrder(from).tree, own);
    const type = partOf(step, 'lookup') ? 'any' : typeOf(primary, this.variables);
    if (type === 'nodes') return { tree, shape: 'loose' };
    return { tree: type === 'any' && callOf(primary)?.uri !== XS ? sortedIfNodes(tree) : tree, shape: 'given' };
  }

  /** What `//step` selects, if the index can tell. */
  #lookUp(doubleSlash: Syntax, step: Syntax): Syntax | undefined {
    const axis = axisOf(step);
    if (axis === undefined) {
      const branches = step.parts.length === 1 ? branchesOf(inside(inside(step))) : [];
      if (branches.length < 2 || !branches.every((path) => path.kind === 'pathExpr' && axisOf(inside(path))))
        return undefined;
      const fromRoot = ({ parts }: Syntax): Syntax =>
        this.path(node('pathExpr', node('rootExpr'), doubleSlash, ...parts));
      return sorted(sequence(...branches.map(fromRoot)));
    }
    const [, test, ...predicates] = step.parts as [Syntax, Syntax, ...Syntax[]];
    if (test.kind !== 'nameTest' || !['child', 'attribute'].includes(axis) || !this.#ignoresPosition(step))
      return undefined;
    const named = call(OWN, 'named', string(indexKey(axis, test.uri, test.text!)), root());
    return alone(node('filterExpr', named), ...predicates.map(this.lower));
  }

  #ignoresPosition({ parts }: Syntax): boolean {
    const isPlainTest = (predicate: Syntax): boolean =>
      ['boolean', 'nodes', 'string'].includes(typeOf(predicate, this.variables)) && !usesOuterPosition(predicate);
    return parts.slice(2).every((predicates) => predicates.kind !== 'lookup' && predicates.parts.every(isPlainTest));
  }
}
