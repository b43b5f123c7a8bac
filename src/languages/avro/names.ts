import type { Type } from 'avsc';

export const PRIMITIVES = ['null', 'boolean', 'int', 'long', 'float', 'double', 'bytes', 'string'];
export const NAMED_KINDS = ['record', 'error', 'enum', 'fixed'];
export const KINDS = [...PRIMITIVES, ...NAMED_KINDS, 'array', 'map'];

const MARK = '__escaped__';

export function shortName(fullName: string): string {
  return fullName.slice(fullName.lastIndexOf('.') + 1);
}

export function qualify(name: string, namespace: string): string {
  return name.includes('.') || namespace === '' ? name.replace(/^\./, '') : `${namespace}.${name}`;
}

/** avsc refuses `ns.int`, and takes names such as `toString` for ones it has seen, so it gets them in disguise. */
export function escapeName<T>(name: T): T | string {
  if (typeof name !== 'string') return name;
  return name in Object.prototype || (name.includes('.') && PRIMITIVES.includes(shortName(name))) ? name + MARK : name;
}

export function unescapeNames(text: string): string {
  return text.replaceAll(MARK, '');
}

/** The full name of a named type, or else the kind: the key that wraps a value of it in a union. */
export function nameOf(type: Type): string {
  return unescapeNames(type.name ?? type.typeName);
}
