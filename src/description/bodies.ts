import type { Direction } from '../engines/contract/language.js';
import type { Node, Place } from './node.js';

/** A whole body, with the media types it travels as. */
export interface BodySite {
  /** One, except in OpenAPI 2.0, where an operation lists any number for all its bodies. */
  readonly mediaTypes: readonly string[];
  /** The object with the `schema`. */
  readonly holder: Node;
  /** Where the media type and the schema are tied together. */
  readonly place: Place;
  readonly direction: Direction | undefined;
}

export interface Style {
  readonly name: string;
  readonly style?: string;
  readonly explode?: boolean;
}

export interface Parameter extends Style {
  readonly in: string;
}

export interface FieldEncoding extends Omit<Style, 'name'> {
  readonly contentType?: string;
  readonly isObject: boolean;
}

/** How a body is written. */
export interface Serialization {
  readonly mediaType?: string;
  /** The schema describes a stream or a multipart body as the list of its items. */
  readonly isList?: boolean;
  /** Of a form, by name. */
  readonly fields?: ReadonlyMap<string, FieldEncoding>;
}

export interface Example extends Serialization {
  /** The schema, or the object whose `schema` and `itemSchema` the example must obey. */
  readonly owner: Node;
  /** What the whole example must obey. */
  readonly schema: unknown;
  readonly place: Place;
  readonly value: unknown;
  /** `value` is data or text, as suits the media type; `external` is a URL. */
  readonly form: 'value' | 'data' | 'serialized' | 'external';
  /** The same Example Object gives the other of `dataValue` and `serializedValue` too. */
  readonly hasTwin?: boolean;
  /** The parameter or header whose serialised form it may be. */
  readonly parameter?: Parameter;
  /** It has placeholders that a mock server fills in. */
  readonly isTemplate?: boolean;
  /** A string may hold the JSON text of the data. */
  readonly mayBeJson?: boolean;
  readonly direction?: Direction;
}

/** A schema that a payload may be meant for. */
export interface Candidate extends Serialization {
  /** A payload may come off a Kafka topic, with a registry's header before its text. */
  readonly mayBeFramed?: boolean;
  readonly schema: unknown;
  readonly holder?: Node;
  readonly direction?: Direction;
}
