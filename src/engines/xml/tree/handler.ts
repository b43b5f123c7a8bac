import type { Dtd } from '../dtd/model.js';
import type { XmlName } from './names.js';
import type { Namespaces } from './node.js';

export type Escape = 'section' | 'character' | 'entity';

/**
 * What the parser reports, in document order. Entities are expanded and attribute defaults applied.
 * Each offset is a place in the normalized text; what comes out of an entity has the place of the
 * reference. In a text that comes in pieces, only the places of the event at hand and of the open
 * elements are known.
 */
export interface XmlHandler {
  /** While it is true, the parser may pass over content that it knows to be well formed. */
  readonly isSkipping?: boolean;
  /** While it is true, the parser may pass over white space that ends at a `<`. */
  readonly ignoresSpace?: boolean;
  doctype?(dtd: Dtd): void;
  /** A start tag. Its attributes follow at once. */
  open(name: XmlName, namespaces: Namespaces, offset: number): void;
  /** Never a namespace declaration. */
  attribute(name: XmlName, value: string, offset: number): void;
  /** The end of a start tag. */
  opened?(): void;
  close(): void;
  /** Text may come in several pieces, and a piece may be empty. */
  text(value: string, offset: number): void;
  comment(value: string, offset: number): void;
  instruction(target: string, data: string, offset: number): void;
  /**
   * A CDATA section or a reference comes next. Only a DTD tells these from the text that they stand
   * for.
   */
  escape?(kind: Escape): void;
}
