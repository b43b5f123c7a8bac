import { ELEMENT } from '../../xml/tree/node.js';
import { fail } from '../errors.js';
import { definitionOf, noSuchFunction } from '../library/index.js';
import { stringOf } from '../runtime/atomize.js';
import { checkArity, convert, invoke, typed } from '../runtime/convert.js';
import { Callable, FunctionItem, isNode, type Item, type Sequence } from '../runtime/items.js';
import { Env, type Evaluate } from '../runtime/run.js';
import type { Call, Definition } from '../runtime/statics.js';
import { call, freeVariables, variable, type Expr, type ExprOf } from '../syntax/ast.js';
import { functionName } from '../syntax/names.js';
import { compileArgument } from './arguments.js';
import { firstAfter, isLarge, keyOf } from './axes.js';
import { valueAt } from './bindings.js';
import { truthValue, type Builders, type Code, type Compiler } from './code.js';
import { CONSTRUCTS } from './constructs.js';

/** A body with the shortest way to pass it its arguments. */
function applied(body: (...args: unknown[]) => unknown, args: readonly Evaluate<unknown>[]): Evaluate<unknown> {
  const [a, b, c] = args as Evaluate<unknown>[] & Record<0 | 1 | 2, Evaluate<unknown>>;
  if (args.length === 1) return (item, env) => body(a(item, env));
  if (args.length === 2) return (item, env) => body(a(item, env), b(item, env));
  if (args.length === 3) return (item, env) => body(a(item, env), b(item, env), c(item, env));
  return (item, env) => body(...args.map((arg) => arg(item, env)));
}

/** `count(preceding-sibling::a)` is how rules number their nodes, and the tree's index has that number. */
function countOfPreceding(argument: Expr, compiler: Compiler): Code | undefined {
  if (argument.kind !== 'step' || argument.axis !== 'preceding-sibling' || argument.parts.length > 0) return undefined;
  const key = keyOf(argument.test, ELEMENT);
  if (key === undefined) return undefined;
  const all = compiler.all(argument);
  return {
    one: (item, env) => {
      if (!isNode(item) || item.previousSibling === undefined) return BigInt(all(item, env).length);
      const parent = env.run.parentOf(item);
      if (parent === undefined || !isLarge(parent)) return BigInt(all(item, env).length);
      return BigInt(firstAfter(item.tree.childrenNamed(parent, key), item.order - 1));
    },
  };
}

/** Calls that are compiled, since they need less than their arguments' whole values or take any number. */
function shortCut({ name, parts }: ExprOf<'call'>, compiler: Compiler): Code | undefined {
  const [argument] = parts as [Expr];
  if (name.startsWith('xs:')) {
    return CONSTRUCTS.cast({ kind: 'cast', parts, type: name.slice(3), isOptional: true }, compiler, 'all');
  }
  if (name === 'count') return countOfPreceding(argument, compiler);
  if (name === 'concat') {
    const ones = parts.map((part) => compiler.atom(part));
    const { isVersion1 } = compiler;
    return {
      one: (item, env) => {
        let text = '';
        for (let index = 0; index < ones.length; index++) text += stringOf(ones[index]!(item, env), isVersion1);
        return text;
      },
    };
  }
  const last = argument?.kind === 'path' ? argument.parts.at(-1) : argument;
  const asksForNodes = (name === 'exists' || name === 'empty') && last?.kind === 'step';
  if (name !== 'not' && name !== 'boolean' && !asksForNodes) return undefined;
  const test = compiler.test(argument);
  return truthValue(name === 'not' || name === 'empty' ? (item, env) => !test(item, env) : test);
}

/** Compiles a body that sees `names`. The result makes a function that has the variables of `outer` too. */
function closure(
  names: readonly string[],
  body: Expr,
  compiler: Compiler,
  keepsFocus: boolean,
): Evaluate<FunctionItem['body']> {
  const captured = [...freeVariables(body, names)].flatMap((name) => compiler.slotOf(name) ?? []);
  let inner = compiler;
  const slots = names.map((name) => {
    const bound = inner.binding(name);
    inner = bound.inner;
    return bound.slot;
  });
  const all = inner.all(body);
  return (item, outer) => {
    const { position, size } = outer;
    const values = captured.map((slot) => valueAt(slot, outer));
    return (args) => {
      const env = new Env(outer.run, outer.host);
      for (let index = 0; index < captured.length; index++) env.slots[captured[index]!] = values[index]!;
      for (let index = 0; index < slots.length; index++) env.slots[slots[index]!] = args[index]!;
      env.position = position;
      env.size = size;
      return all(keepsFocus ? item : undefined, env);
    };
  };
}

function reference(name: string, definition: Definition, arity: number, compiler: Compiler): Evaluate<FunctionItem> {
  const parameters = definition.parameters.slice(0, arity).map(({ type }) => type);
  const names = parameters.map((_, index) => String(index));
  const body = closure(names, call(name, ...names.map(variable)), compiler, true);
  return (item, env) =>
    new FunctionItem({ parameters, result: definition.result }, body(item, env), functionName(name));
}

function defined(name: string, arity: number, { statics }: Compiler): Definition {
  return definitionOf(name, arity, statics) ?? noSuchFunction(name, arity);
}

function callSite(compiler: Compiler): Evaluate<Call> {
  const { statics } = compiler;
  return (item, env) => ({
    item,
    env,
    statics,
    lookUp: (name, arity) => {
      const definition = definitionOf(name, arity, statics);
      return definition && reference(name, definition, arity, compiler)(item, env);
    },
  });
}

/** A function with some of its arguments given (XPath 3.1, 3.1.5.1). */
function partial(callee: Callable, given: readonly (Sequence | undefined)[], { run }: Env): FunctionItem {
  checkArity(callee, given.length);
  const { parameters, result } = callee.signature;
  const fixed = given.map((arg, index) => arg && convert(arg, parameters[index]!, run));
  return new FunctionItem({ parameters: parameters.filter((_, index) => !given[index]), result }, (args) => {
    let next = 0;
    return invoke(
      callee,
      fixed.map((arg) => arg ?? args[next++]!),
      run,
    );
  });
}

export const CALLS: Builders<'call' | 'reference' | 'inline' | 'invoke' | 'placeholder'> = {
  call: (expr, compiler) => {
    const { parameters, result, takesCall, body } = defined(expr.name, expr.parts.length, compiler);
    const short = shortCut(expr, compiler);
    if (short) return short;
    const args = parameters.map((parameter, index) => compileArgument(expr.parts[index], parameter, compiler));
    const evaluate = applied(body as (...args: unknown[]) => unknown, takesCall ? [callSite(compiler), ...args] : args);
    if (result.most > 1) return { all: evaluate as Evaluate<Sequence> };
    const isBoolean = result.least === 1 && result.item.kind === 'atomic' && result.item.name === 'boolean';
    return isBoolean ? truthValue(evaluate as Evaluate<boolean>) : { one: evaluate as Evaluate<Item | undefined> };
  },
  reference: ({ name, arity }, compiler) => ({ one: reference(name, defined(name, arity, compiler), arity, compiler) }),
  inline: ({ names, signature, parts }, compiler) => {
    const body = closure(names, parts[0]!, compiler, false);
    return { one: (item, env) => new FunctionItem(signature, typed(signature, body(item, env), env.run)) };
  },
  invoke: ({ parts: [first, ...rest] }, compiler) => {
    const one = compiler.one(first!);
    const args = rest.map((part) => (part.kind === 'placeholder' ? undefined : compiler.all(part)));
    return {
      all: (item, env) => {
        const callee = one(item, env);
        if (!(callee instanceof Callable)) return fail('XPTY0004', 'something other than a function is called');
        const given = args.map((arg) => arg?.(item, env));
        return given.every((arg) => arg !== undefined) ? invoke(callee, given, env.run) : [partial(callee, given, env)];
      },
    };
  },
  placeholder: () => fail('XPST0003', 'a `?` stands outside a call'),
};
