import type { Definition, Parameter } from '../runtime/statics.js';
import { ANY_ARRAY, ANY_MAP, occurring, type ItemType, type SequenceType } from '../syntax/types.js';
import { ELEMENT } from '../../xml/tree/node.js';

/**
 * Bodies by signature, as in "substring(text, double, double=) string".
 * - Before the name, `~` passes a Call first. So does `^`, for a function that reads the caller's state, and `!`, for
 *   one that may read the focus too.
 * - After a parameter, `=` lets it be left out, `=.` puts the context item in its place, and `=string` that item's
 *   string. `...` repeats the last parameter.
 */
export type Library = Readonly<Record<string, Definition['body']>>;

const STRING: ItemType = { kind: 'atomic', name: 'string' };
const ITEM_TYPES: Readonly<Record<string, ItemType>> = {
  item: { kind: 'item' },
  atomic: { kind: 'atomic', name: 'anyAtomicType' },
  node: { kind: 'node', test: {} },
  element: { kind: 'node', test: { kind: ELEMENT } },
  function: { kind: 'function' },
  map: ANY_MAP,
  array: ANY_ARRAY,
};
const FALLBACKS: Readonly<Record<string, Parameter['fallback']>> = { '': 'nothing', '.': 'context', string: 'string' };

function typeOf(written: string): SequenceType {
  const [, name = '', mark = ''] = /^(\w+)(.?)$/.exec(written)!;
  return occurring(ITEM_TYPES[name] ?? { kind: 'atomic', name }, mark);
}

function parameterOf(written: string): Parameter {
  const [type = '', omitted] = written.split('=');
  const fallback = omitted === undefined ? undefined : FALLBACKS[omitted];
  if (type === 'text' || type === 'collation') {
    return { type: occurring(STRING, type === 'text' ? '?' : ''), form: type, fallback };
  }
  return { type: typeOf(type), fallback };
}

const takesCall = (signature: string): boolean => '~^!'.includes(signature.charAt(0));

const MOST_ARGUMENTS = 100_000;

/** The functions of some libraries. A signature is read when a call first needs it. */
export class FunctionTable {
  readonly #entries = new Map<string, [signature: string, body: Definition['body']][]>();
  readonly #definitions = new Map<string, (Definition | undefined)[]>();

  constructor(...libraries: Library[]) {
    for (const entry of libraries.flatMap((library) => Object.entries(library))) {
      const [signature] = entry;
      const name = signature.slice(takesCall(signature) ? 1 : 0, signature.indexOf('('));
      this.#entries.set(name, [...(this.#entries.get(name) ?? []), entry]);
      this.#definitions.set(name, []);
    }
  }

  names(): Iterable<string> {
    return this.#entries.keys();
  }

  find(name: string, arity: number): Definition | undefined {
    const known = this.#definitions.get(name);
    if (!known || arity > MOST_ARGUMENTS) return undefined;
    known[arity] ??= this.#read(name, arity);
    return known[arity];
  }

  #read(name: string, arity: number): Definition | undefined {
    for (const [signature, body] of this.#entries.get(name)!) {
      const [, list = '', repeats, result = ''] = /\((.*?)(\.\.\.)?\) (.*)$/.exec(signature)!;
      const parameters = list === '' ? [] : list.split(', ').map(parameterOf);
      while (repeats && parameters.length < arity) parameters.push(parameters.at(-1)!);
      if (arity > parameters.length || (arity < parameters.length && !parameters[arity]!.fallback)) continue;
      const readsFocus = signature.startsWith('!');
      const isPure = !readsFocus && !signature.startsWith('^');
      return { parameters, result: typeOf(result), takesCall: takesCall(signature), isPure, readsFocus, body };
    }
    return undefined;
  }
}
