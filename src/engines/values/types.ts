// The built-in atomic types of XML Schema 1.1 and XPath, by their local names.
export const XS = 'http://www.w3.org/2001/XMLSchema';

const DERIVED: Readonly<Record<string, string>> = {
  anyAtomicType:
    'untypedAtomic string boolean decimal float double duration dateTime time date gYearMonth gYear gMonthDay gDay ' +
    'gMonth hexBinary base64Binary anyURI QName NOTATION',
  string: 'normalizedString',
  normalizedString: 'token',
  token: 'language NMTOKEN Name',
  Name: 'NCName',
  NCName: 'ID IDREF ENTITY',
  decimal: 'integer',
  integer: 'nonPositiveInteger long nonNegativeInteger',
  nonPositiveInteger: 'negativeInteger',
  long: 'int',
  int: 'short',
  short: 'byte',
  nonNegativeInteger: 'unsignedLong positiveInteger',
  unsignedLong: 'unsignedInt',
  unsignedInt: 'unsignedShort',
  unsignedShort: 'unsignedByte',
  duration: 'yearMonthDuration dayTimeDuration',
  dateTime: 'dateTimeStamp',
};

/** Each type with the one that it restricts. */
export const BASE_TYPES: ReadonlyMap<string, string> = new Map(
  Object.entries(DERIVED).flatMap(([base, names]) => names.split(' ').map((name) => [name, base] as const)),
);

/** The built-in list types, each with the type of its items. */
export const LIST_TYPES: ReadonlyMap<string, string> = new Map(
  Object.entries({ NMTOKENS: 'NMTOKEN', IDREFS: 'IDREF', ENTITIES: 'ENTITY' }),
);

/** Also true of the type itself, and of the members of the union `numeric`. */
export function derivesFrom(type: string, ancestor: string): boolean {
  if (ancestor === 'numeric') return type === 'double' || type === 'float' || derivesFrom(type, 'decimal');
  for (let at: string | undefined = type; at !== undefined; at = BASE_TYPES.get(at)) {
    if (at === ancestor) return true;
  }
  return false;
}

export function primitiveOf(type: string): string {
  const base = BASE_TYPES.get(type);
  return base === undefined || base === 'anyAtomicType' ? type : primitiveOf(base);
}

/** Whether a value can be tested for it. */
export function isAtomicType(type: string): boolean {
  return BASE_TYPES.has(type) || type === 'anyAtomicType' || type === 'numeric' || type === 'error';
}

export function isCastTarget(type: string): boolean {
  return LIST_TYPES.has(type) || (isAtomicType(type) && type !== 'anyAtomicType' && type !== 'NOTATION');
}
