import { XmlNode } from '../../xml/tree/node.js';
import { collationOf } from '../library/collations.js';
import { atomizeOne, numberOf, stringOf } from '../runtime/atomize.js';
import { convert, convertAtomic, convertItem, missing } from '../runtime/convert.js';
import type { Evaluate } from '../runtime/run.js';
import type { Parameter } from '../runtime/statics.js';
import { call, CONTEXT, type Expr } from '../syntax/ast.js';
import { unlabelled } from '../../values/atomic.js';
import type { Compiler } from './code.js';
import { integerOf } from './operators.js';

function stringArgument(expr: Expr, { type, form }: Parameter, compiler: Compiler): Evaluate<string | undefined> {
  const one = compiler.one(expr);
  if (compiler.isVersion1) return (item, env) => stringOf(one(item, env), true);
  return (item, env) => {
    const found = one(item, env);
    if (typeof found === 'string') return found;
    if (found instanceof XmlNode && env.run.typedValue === undefined) return found.stringValue;
    const value = atomizeOne(found, env.run);
    if (value !== undefined) return unlabelled(convertAtomic(value, 'string')) as string;
    if (form === 'text') return '';
    return type.least === 0 ? undefined : missing();
  };
}

function atomicArgument(expr: Expr, name: string, isOptional: boolean, compiler: Compiler): Evaluate<unknown> {
  const atom = compiler.atom(expr);
  const { isVersion1 } = compiler;
  if (isVersion1 && (name === 'double' || name === 'numeric')) return (item, env) => numberOf(atom(item, env), true);
  return (item, env) => {
    const value = atom(item, env);
    if (value === undefined) return isOptional ? undefined : missing();
    return name === 'integer' ? integerOf(value, isVersion1) : convertAtomic(value, name);
  };
}

/** An argument in the form that a Definition's body takes. Without `expr`, it was left out. */
export function compileArgument(expr: Expr | undefined, parameter: Parameter, compiler: Compiler): Evaluate<unknown> {
  const { type, form, fallback } = parameter;
  if (!expr) {
    if (fallback === 'nothing') return () => undefined;
    return compileArgument(fallback === 'context' ? CONTEXT : call('string', CONTEXT), parameter, compiler);
  }
  const itemType = type.item;
  if (type.most > 1) {
    const all = compiler.all(expr);
    return itemType.kind === 'item' && type.least === 0 ? all : (item, env) => convert(all(item, env), type, env.run);
  }
  if (itemType.kind === 'atomic') {
    if (itemType.name !== 'string') return atomicArgument(expr, itemType.name, type.least === 0, compiler);
    const text = stringArgument(expr, parameter, compiler);
    return form === 'collation' ? (item, env) => collationOf(text(item, env)!, compiler.statics.baseUri) : text;
  }
  const one = compiler.one(expr);
  return (item, env) => {
    const found = one(item, env);
    if (found === undefined) return type.least === 0 ? undefined : missing();
    return convertItem(found, itemType, env.run);
  };
}
