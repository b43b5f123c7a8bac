import { didYouMean } from '../../../util/suggest.js';
import { quote } from '../../../util/words.js';
import { STANDARD_FUNCTIONS } from './standard-functions.js';
import { call, FN, inside, leaf, mapParts, node, type Syntax } from './syntax.js';

/** A mistake in an expression. The message is whole sentences. */
export class StaticError extends Error {}

export type Namespaces = (prefix: string) => string | undefined;

const BINDERS = new Set(['forClauseItem', 'letClauseItem', 'quantifiedExprInClause', 'param']);
const SCOPES = new Set(['flworExpr', 'quantifiedExpr', 'inlineFunctionExpr']);

export function namespaceOf(prefix: string, namespaces: Namespaces): string {
  const uri = namespaces(prefix);
  if (uri === undefined) throw new StaticError(`The prefix ${quote(prefix)} is not declared. Add an \`ns\` for it.`);
  return uri;
}

/** One string for a name and its namespace. */
export const expandedName = (uri: string | undefined, name: string): string => (uri ? `Q{${uri}}${name}` : name);

export function expandName(qualified: string, namespaces: Namespaces): string {
  const colon = qualified.indexOf(':');
  if (colon < 0 || qualified.startsWith('Q{')) return qualified;
  return expandedName(namespaceOf(qualified.slice(0, colon), namespaces), qualified.slice(colon + 1));
}

/** `a => f(b)` as `f(a, b)`. */
function withoutArrows({ parts: [first, ...rest] }: Syntax): Syntax {
  let result = inside(first!);
  for (let index = 0; index < rest.length; index += 2) {
    const callee = rest[index]!;
    const args = node('arguments', result, ...rest[index + 1]!.parts);
    result =
      callee.kind === 'EQName'
        ? node('functionCallExpr', { ...callee, kind: 'functionName' }, args)
        : node('dynamicFunctionInvocationExpr', node('functionItem', callee), args);
  }
  return result;
}

/**
 * Replaces prefixes by namespaces, and each reference to a variable that is neither in `outer` nor bound by the
 * expression with a `freeVariable`. Throws StaticError.
 */
export function resolveNames(expression: Syntax, namespaces: Namespaces, outer: readonly string[] = []): Syntax {
  const bound = [...outer];
  const uriOf = ({ uri, prefix }: Syntax): string | undefined =>
    uri ?? (prefix ? namespaceOf(prefix, namespaces) : undefined);
  const variableName = (name: Syntax): string => expandedName(uriOf(name), name.text!);

  const resolve = (tree: Syntax): Syntax => {
    const { kind, text = '' } = tree;
    switch (kind) {
      case 'arrowExpr':
        return resolve(withoutArrows(tree));
      case 'varName':
        return leaf(kind, variableName(tree));
      case 'varRef': {
        const name = variableName(inside(tree));
        return bound.includes(name) ? node(kind, leaf('name', name)) : leaf('freeVariable', name);
      }
      case 'functionName': {
        const uri = uriOf(tree) ?? FN;
        if (uri === FN && !STANDARD_FUNCTIONS.has(text)) {
          throw new StaticError(`There is no function ${quote(text)}.${didYouMean(text, STANDARD_FUNCTIONS)}`);
        }
        return { ...leaf(kind, text), uri };
      }
      case 'Wildcard':
        if (tree.parts[1]?.kind !== 'star') return tree;
        return {
          ...node(kind),
          uri: inside(tree).kind === 'uri' ? (inside(tree).text ?? '') : namespaceOf(inside(tree).text!, namespaces),
        };
      case 'treatExpr':
        // It only asserts a type, and fontoxpath can't evaluate it.
        return resolve(inside(inside(tree)));
      case 'castExpr': {
        const [argument, { parts: type }] = tree.parts as [Syntax, Syntax];
        const value = resolve(inside(argument));
        return call(uriOf(type[0]!) ?? '', type[0]!.text!, type.length > 1 ? value : call(FN, 'exactly-one', value));
      }
    }
    if (tree.prefix !== undefined || tree.uri !== undefined) return { ...leaf(kind, text), uri: uriOf(tree) ?? '' };
    const depth = bound.length;
    const resolved = mapParts(tree, resolve);
    if (BINDERS.has(kind)) bound.push((kind === 'param' ? inside(resolved) : inside(inside(resolved))).text!);
    if (SCOPES.has(kind)) bound.length = depth;
    return resolved;
  };
  return resolve(expression);
}
