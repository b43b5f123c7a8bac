import type { DataSource } from '../../engines/text/data-source.js';
import type { Resource } from '../../load/resource.js';
import type { JsonObject } from '../../util/json.js';

export interface Place {
  readonly file: AvroFile;
  readonly pointer: string;
}

/** A named type as it is written. */
export interface Definition extends Place {
  readonly name: string;
  readonly node: JsonObject;
  /** The namespace around it. */
  readonly outer: string;
}

export interface AvroFile {
  readonly resource: Resource;
  readonly source: DataSource;
  /** The first of each full name. */
  readonly definitions: ReadonlyMap<string, Definition>;
}

export const PRIMITIVES = ['null', 'boolean', 'int', 'long', 'float', 'double', 'bytes', 'string'] as const;
export const NAMED_KINDS = ['record', 'error', 'enum', 'fixed'];
export const KINDS = [...PRIMITIVES, ...NAMED_KINDS, 'array', 'map'];

export type Primitive = (typeof PRIMITIVES)[number];

interface Named {
  /** The full name. */
  readonly name: string;
  readonly aliases: readonly string[];
  readonly at: Place;
}

export interface Field {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly type: AvroType;
  readonly hasDefault: boolean;
  readonly at: Place;
}

export interface RecordType extends Named {
  readonly kind: 'record';
  /** In the order in which they are written. */
  readonly fields: Map<string, Field>;
}

export interface EnumType extends Named {
  readonly kind: 'enum';
  readonly symbols: readonly string[];
  readonly known: ReadonlySet<string>;
  readonly hasDefault: boolean;
}

/** What a logical type demands beyond the type that it annotates. */
export interface Constraint {
  readonly severity: 'error' | 'warning';
  /** As a noun phrase. */
  readonly expected: string;
  /** Bytes are a string with one character for each. */
  accepts(value: number | bigint | string): boolean;
}

/** The precision and scale are those of a decimal. */
export interface LogicalType {
  readonly name: string;
  readonly precision: number;
  readonly scale: number;
}

/** What a logical type that is not ignored adds to a type. */
export interface Annotated {
  readonly logical?: LogicalType;
  readonly constraint?: Constraint;
}

export interface FixedType extends Named, Annotated {
  readonly kind: 'fixed';
  readonly size: number;
}

export type NamedType = RecordType | EnumType | FixedType;

export type AvroType =
  | NamedType
  | ({ readonly kind: Primitive } & Annotated)
  | { readonly kind: 'array' | 'map'; readonly content: AvroType }
  | { readonly kind: 'union'; readonly branches: readonly AvroType[] };

export function isPrimitive(name: string): name is Primitive {
  return (PRIMITIVES as readonly string[]).includes(name);
}

export function shortName(fullName: string): string {
  return fullName.slice(fullName.lastIndexOf('.') + 1);
}

export function namespaceOf(fullName: string): string {
  return fullName.slice(0, Math.max(0, fullName.lastIndexOf('.')));
}

/** Avro 1.12, "Names": a name with a dot is a full name already. A leading dot stands for no namespace. */
export function qualify(name: string, namespace: string): string {
  const isFull = name.includes('.') || namespace === '';
  return isFull ? name.replace(/^\./, '') : `${namespace}.${name}`;
}

/** The full name of a named type, or else the kind: the key that wraps a value of it in a union. */
export function nameOf(type: AvroType): string {
  return 'name' in type ? type.name : type.kind;
}
