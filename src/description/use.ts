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
}
