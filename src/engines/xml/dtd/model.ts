// What a DTD declares.

/** `url` is undefined in a document's internal subset. */
export interface Located {
  readonly url: string | undefined;
  readonly line: number;
}

export interface ExternalId {
  readonly publicId?: string;
  readonly systemId: string;
}

export interface ExternalEntity extends ExternalId, Located {
  readonly kind: 'external';
}

export type Entity =
  | ExternalEntity
  | { readonly kind: 'internal'; readonly text: string }
  | ({ readonly kind: 'unparsed'; readonly notation: string } & Located);

export type Occurrence = '' | '?' | '*' | '+';

export type ContentParticle = { readonly occurrence: Occurrence } & (
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly ContentParticle[] }
);

export type ContentSpec =
  | { readonly kind: 'EMPTY' | 'ANY' }
  | { readonly kind: 'mixed'; readonly names: readonly string[] }
  | { readonly kind: 'children'; readonly particle: ContentParticle };

export interface ElementType extends Located {
  readonly name: string;
  readonly content: ContentSpec;
}

export type AttributeType =
  'CDATA' | 'ID' | 'IDREF' | 'IDREFS' | 'ENTITY' | 'ENTITIES' | 'NMTOKEN' | 'NMTOKENS' | 'NOTATION' | 'enumeration';

export interface AttributeDefinition extends Located {
  readonly name: string;
  readonly type: AttributeType;
  /** Of a NOTATION or an enumeration. */
  readonly options: readonly string[] | undefined;
  readonly presence: 'required' | 'implied' | 'fixed' | 'default';
  /** Already normalized for its type. */
  readonly defaultValue: string | undefined;
}

/** A breach of a validity constraint that shows only while the declarations are read. */
export interface Violation extends Located {
  readonly message: string;
}

/**
 * Names are as written, prefix and all. Of two entities or attributes with one name, the first
 * counts.
 */
export class Dtd {
  readonly elements = new Map<string, ElementType>();
  /** The declarations of elements that were already declared. */
  readonly repeatedElements: ElementType[] = [];
  /** By the name of the element, then of the attribute. */
  readonly attributes = new Map<string, Map<string, AttributeDefinition>>();
  readonly entities = new Map<string, Entity>();
  readonly parameterEntities = new Map<string, Entity>();
  readonly notations = new Set<string>();
  readonly violations: Violation[] = [];
  /** The name in the DOCTYPE, if there is one. */
  rootName: string | undefined;
  /** The document has a DOCTYPE, and says `standalone="yes"`. */
  isStandalone = false;
  hasExternalSubset = false;
  hasParameterReference = false;
  /** It refers to a parameter entity that was not read. */
  hasUnreadEntity = false;
}

/** XML 1.0 section 3.3.3: in every type but CDATA, spaces only separate tokens. */
export function normalizeFor(type: AttributeType, value: string): string {
  if (type === 'CDATA') return value;
  return value.replace(/ +/g, ' ').replace(/^ | $/g, '');
}
