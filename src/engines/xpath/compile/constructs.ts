// Literals, sequences, choices, type operators, maps and arrays.
import { fail, XPathError } from '../errors.js';
import { atomize, noContext } from '../runtime/atomize.js';
import { convert, lookUp, missing } from '../runtime/convert.js';
import { ArrayItem, concatMap, EMPTY, MapItem, type MapEntry, type Sequence } from '../runtime/items.js';
import { isInstance } from '../runtime/matching.js';
import type { Evaluate } from '../runtime/run.js';
import type { ExprOf, Recovery } from '../syntax/ast.js';
import { isUntyped, type Atomic } from '../../values/atomic.js';
import { cast } from '../values/cast.js';
import { tokensOf } from '../../values/lexical.js';
import { LIST_TYPES } from '../../values/types.js';
import { truthValue, type Builders, type Compiler } from './code.js';

function caster(
  { type, isOptional }: ExprOf<'cast' | 'castable'>,
  { statics }: Compiler,
): (value?: Atomic) => Sequence {
  const member = LIST_TYPES.get(type);
  const namespaces = (prefix: string): string | undefined =>
    prefix === '' ? statics.defaultElementNamespace : statics.namespaces?.(prefix);
  return (value) => {
    if (value === undefined) return isOptional ? EMPTY : missing();
    if (member === undefined) return [cast(value, type, namespaces)];
    if (typeof value !== 'string' && !isUntyped(value)) fail('XPTY0004', 'only a string can be cast to a list');
    const tokens = tokensOf(typeof value === 'string' ? value : value.value);
    return tokens.length > 0 ? tokens.map((token) => cast(token, member)) : fail('FORG0001', 'a list is empty');
  };
}

function recovered<T>(evaluate: Evaluate<T>, recovery: Recovery, standIn: (truth: boolean) => T): Evaluate<T> {
  return (item, env) => {
    try {
      return evaluate(item, env);
    } catch (error) {
      const truth = recovery(error);
      if (truth === undefined) throw error;
      return standIn(truth);
    }
  };
}

type Kinds = 'literal' | 'context' | 'sequence' | 'if' | 'recover' | 'map' | 'array' | 'lookup';
type TypeKinds = 'instance' | 'treat' | 'convert' | 'cast' | 'castable';

export const CONSTRUCTS: Builders<Kinds | TypeKinds> = {
  literal: ({ value }) => {
    const items = [value];
    return { one: () => value, all: () => items };
  },
  context: () => ({ one: (item) => item ?? noContext() }),
  sequence: ({ parts }, compiler) => {
    if (parts.every((part) => part.kind === 'literal')) {
      const items = parts.map(({ value }) => value);
      return { all: () => items };
    }
    const all = parts.map((part) => compiler.all(part));
    return { all: (item, env) => concatMap(all, (each) => each(item, env)) };
  },
  if: ({ parts }, compiler) => {
    const holds = compiler.test(parts[0]!);
    const then = compiler.all(parts[1]!);
    const otherwise = compiler.all(parts[2]!);
    return { all: (item, env) => (holds(item, env) ? then(item, env) : otherwise(item, env)) };
  },
  recover: ({ parts, recovery }, compiler, wanted) => {
    if (wanted === 'test') return { test: recovered(compiler.test(parts[0]!), recovery, (truth) => truth) };
    return { all: recovered(compiler.all(parts[0]!), recovery, (truth) => [truth]) };
  },
  instance: ({ parts, type }, compiler) => {
    const all = compiler.all(parts[0]!);
    return truthValue((item, env) => isInstance(all(item, env), type, env.run));
  },
  treat: ({ parts, type }, compiler) => {
    const all = compiler.all(parts[0]!);
    return {
      all: (item, env) => {
        const items = all(item, env);
        return isInstance(items, type, env.run) ? items : fail('XPDY0050', 'a value does not match `treat as`');
      },
    };
  },
  convert: ({ parts, type }, compiler) => {
    const all = compiler.all(parts[0]!);
    return { all: (item, env) => convert(all(item, env), type, env.run) };
  },
  cast: (expr, compiler) => {
    const atom = compiler.atom(expr.parts[0]!);
    const casting = caster(expr, compiler);
    const { type } = expr;
    if (type === 'QName' || LIST_TYPES.has(type)) return { all: (item, env) => casting(atom(item, env)) };
    return {
      one: (item, env) => {
        const value = atom(item, env);
        if (value !== undefined) return cast(value, type);
        return expr.isOptional ? undefined : missing();
      },
    };
  },
  castable: (expr, compiler) => {
    const all = compiler.all(expr.parts[0]!);
    const casting = caster(expr, compiler);
    return truthValue((item, env) => {
      const values = atomize(all(item, env), env.run);
      try {
        if (values.length > 1) return false;
        casting(values[0]);
        return true;
      } catch (error) {
        if (error instanceof XPathError) return false;
        throw error;
      }
    });
  },
  map: ({ parts }, compiler) => {
    const keys = parts.filter((_, index) => index % 2 === 0).map((key) => compiler.atom(key));
    const values = parts.filter((_, index) => index % 2 === 1).map((value) => compiler.all(value));
    return {
      one: (item, env) => {
        const map = MapItem.of(keys.map((key, at): MapEntry => [key(item, env) ?? missing(), values[at]!(item, env)]));
        return map.entries.size === keys.length ? map : fail('XQDY0137', 'a map has the same key twice');
      },
    };
  },
  array: ({ parts, isCurly }, compiler) => {
    const all = parts.map((part) => compiler.all(part));
    if (isCurly) return { one: (item, env) => new ArrayItem(all[0]!(item, env).map((member) => [member])) };
    return { one: (item, env) => new ArrayItem(all.map((member) => member(item, env))) };
  },
  lookup: ({ parts }, compiler) => {
    const [holders, keys] = parts.map((part) => compiler.all(part));
    return {
      all: (item, env) =>
        concatMap(holders!(item, env), (holder) =>
          lookUp(holder, keys && atomize(keys(item, env), env.run), env.run).flat(),
        ),
    };
  },
};
