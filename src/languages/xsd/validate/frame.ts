import type { SimpleType } from '../../../engines/values/xsd/simple-type.js';
import type { Mark } from '../../../engines/xml/report.js';
import type { XmlNode } from '../../../engines/xml/tree/node.js';
import type { ComplexType, ElementDeclaration, Type } from '../model.js';
import type { Pattern } from './models.js';

/** What an element is validated by: a declaration, or else a type, or else `xs:anyType`. */
export interface Assessment {
  readonly declaration?: ElementDeclaration;
  readonly type?: Type;
}

/**
 * What becomes of an element's content. Neither `skipped` nor `excused` content is validated, but a
 * fault is what left the latter so, and its values may have been meant as IDs.
 */
export type Mode = 'complex' | 'simple' | 'nil' | 'skipped' | 'excused';

/** An open element, and how far its validation has come. */
export class Frame {
  mode: Mode = 'excused';
  declaration: ElementDeclaration | undefined = undefined;
  /** The type that governs it, if one does. */
  type: Type | undefined = undefined;
  /** The same, if it is complex. */
  complex: ComplexType | undefined = undefined;
  /** The type of its text, if that is all that it may hold. */
  simple: SimpleType | undefined = undefined;
  /** What is left of its content model. */
  state: Pattern | undefined = undefined;
  /** After a misplaced child, what is missing or out of order is most likely the same mistake. */
  isForgiving = false;
  hasChild = false;
  /** Its text so far, if that is needed. */
  text: string | undefined = undefined;
  refusesText = false;
  /** The first white space in content that must be empty. */
  space: Mark | undefined = undefined;
  /** It has an identity constraint or an assertion. */
  isWatcher = false;
  errorsBefore = 0;

  constructor(
    readonly element: XmlNode,
    readonly parent: Frame | undefined,
    /** The attributes that its children inherit. */
    public inherited: readonly XmlNode[],
  ) {}
}
