import type { SchemaType } from '../languages/schema-type.js';
import type { Resource } from '../load/resource.js';
import type { Node, Place } from './node.js';

export type FieldName = 'type' | 'location';

/** What a member of the keyword's value is, and the required field it is or stands in for. */
export interface FieldRole {
  readonly role: 'current' | 'legacy' | 'inline' | 'extension' | 'unknown';
  readonly means?: FieldName;
}

export interface Field extends FieldRole {
  readonly name: string;
  readonly value: unknown;
  readonly place: Place;
}

/** A field that holds text that the later checks can use. */
export interface TextField extends Field {
  readonly value: string;
}

/** One type and location pair: the keyword's value, or an item of an earlier keyword's list. */
export interface Use {
  readonly holder: Node;
  /** The key as it is written. */
  readonly keyword: string;
  readonly legacyKeyword: boolean;
  readonly inSchema: boolean;
  readonly place: Place;
  readonly value: unknown;
  readonly fields: readonly Field[];
  readonly type: TextField | undefined;
  readonly location: TextField | undefined;
  /** Set when a media type names the language, as in AsyncAPI. */
  readonly format?: Format;
  /** A schema that is written in the description. `location` is then only its place. */
  readonly inline?: { readonly resource: Resource; readonly fragment: string };
  /** Why a reference within the description leads to no schema. */
  readonly lost?: { readonly message: string; readonly isFile: boolean };
  /** The messages that have it as a part. */
  readonly carriers?: { readonly message: Node; readonly part: string }[];
}

export interface Format {
  readonly text: string;
  /** Undefined when the format is missing, or misspelt. */
  readonly type?: SchemaType;
  /** The format that it most likely misspells. */
  readonly meant?: string;
}
