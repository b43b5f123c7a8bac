import type { XmlName } from './names.js';
import type { Namespaces } from './node.js';

export type Escape = 'section' | 'character' | 'entity';

/**
 * What the parser reports, in document order. Entities are expanded and attribute defaults applied.
 * Each offset is a place in the normalized text; what comes out of an entity has the place of the
 * reference.
 */
export interface XmlHandler {
  /** A start tag. Its attributes follow at once. */
  open(name: XmlName, namespaces: Namespaces, offset: number): void;
  /** Never a namespace declaration. */
  attribute(name: XmlName, value: string, offset: number): void;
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
