// From text to a value of a built-in type, by the rules of XML Schema 1.1.
import { isNcName, isQName, NAME_PART, NAME_START } from '../xml/tree/names.js';
import { fail } from '../xpath/errors.js';
import { Binary, float, Labelled, QName, type Atomic } from './atomic.js';
import { Decimal } from './decimal.js';
import { Duration } from './duration.js';
import { isMomentType, Moment } from './moment.js';
import { derivesFrom } from './types.js';

/** The namespace of a prefix. '' asks for the default one. */
export type PrefixResolver = (prefix: string) => string | undefined;

const DOUBLE = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const SPECIAL_DOUBLES: ReadonlyMap<string, number> = new Map(
  Object.entries({ INF: Infinity, '+INF': Infinity, '-INF': -Infinity, NaN: NaN }),
);
const INTEGER = /^[+-]?\d+$/;
const HEX = /^[0-9a-fA-F]*$/;
const BASE64 = /^[A-Za-z0-9+/]*(?:[AEIMQUYcgkosw048]=|[AQgw]==)?$/;
const UNCOLLAPSED = /[\t\n\r]|^ | $| {2}/;
const NAME_PATTERNS: Readonly<Record<string, RegExp>> = {
  language: /^[a-zA-Z]{1,8}(?:-[a-zA-Z0-9]{1,8})*$/,
  NMTOKEN: new RegExp(`^[:${NAME_PART}]+$`, 'u'),
  Name: new RegExp(`^[:${NAME_START}][:${NAME_PART}]*$`, 'u'),
};

const signed = (bits: bigint): [bigint, bigint] => [-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n];
const INTEGER_RANGES: Readonly<Record<string, readonly [bigint | number, bigint | number]>> = {
  nonPositiveInteger: [-Infinity, 0],
  negativeInteger: [-Infinity, -1],
  nonNegativeInteger: [0, Infinity],
  positiveInteger: [1, Infinity],
  long: signed(64n),
  int: signed(32n),
  short: signed(16n),
  byte: signed(8n),
  unsignedLong: [0, 2n ** 64n - 1n],
  unsignedInt: [0, 2 ** 32 - 1],
  unsignedShort: [0, 65_535],
  unsignedByte: [0, 255],
};

/** Without white space at the ends, and with one space for each run of it inside. */
export function collapse(text: string): string {
  return UNCOLLAPSED.test(text) ? text.replace(/[ \t\n\r]+/g, ' ').replace(/^ | $/g, '') : text;
}

export function tokensOf(text: string): string[] {
  return text.match(/[^ \t\n\r]+/g) ?? [];
}

/** Undefined when it is out of the type's range. */
export function integerAs(value: bigint, type: string): Atomic | undefined {
  if (type === 'integer') return value;
  const [least, most] = INTEGER_RANGES[type]!;
  return value >= least && value <= most ? new Labelled(type, value) : undefined;
}

export function parseDouble(text: string): number | undefined {
  if (DOUBLE.test(text)) return Number(text);
  const collapsed = collapse(text);
  return collapsed === text ? SPECIAL_DOUBLES.get(text) : parseDouble(collapsed);
}

function parseQName(text: string, type: QName['type'], namespaces: PrefixResolver | undefined): QName | undefined {
  if (!isQName(text)) return undefined;
  const colon = text.indexOf(':');
  const prefix = text.slice(0, Math.max(colon, 0));
  const namespace = namespaces?.(prefix) ?? (colon < 0 ? '' : fail('FONS0004', 'the prefix of a name is not declared'));
  return new QName(namespace, text.slice(colon + 1), prefix, type);
}

function parseBinary(text: string, type: string): Binary | undefined {
  if (type === 'hexBinary') {
    return text.length % 2 === 0 && HEX.test(text) ? new Binary(type, Buffer.from(text, 'hex')) : undefined;
  }
  const packed = text.replaceAll(' ', '');
  return packed.length % 4 === 0 && BASE64.test(packed) ? new Binary(type, Buffer.from(packed, 'base64')) : undefined;
}

/**
 * Applies the type's white space rule first. Undefined when the text is no value of the type. Throws XPathError for a
 * QName with an unknown prefix, and for a year or a duration that is too large to hold.
 */
export function parseAtomic(written: string, type: string, namespaces?: PrefixResolver): Atomic | undefined {
  if (type === 'string') return written;
  if (type === 'untypedAtomic') return new Labelled(type, written);
  if (type === 'normalizedString') return new Labelled(type, written.replace(/[\t\n\r]/g, ' '));
  const text = collapse(written);
  switch (type) {
    case 'decimal':
      return Decimal.parse(text);
    case 'double':
    case 'numeric':
      return parseDouble(text);
    case 'float': {
      const value = parseDouble(text);
      return value === undefined ? undefined : float(value);
    }
    case 'boolean':
      return text === 'true' || text === '1' ? true : text === 'false' || text === '0' ? false : undefined;
    case 'token':
    case 'anyURI':
      return new Labelled(type, text);
    case 'QName':
    case 'NOTATION':
      return parseQName(text, type, namespaces);
    case 'hexBinary':
    case 'base64Binary':
      return parseBinary(text, type);
  }
  if (isMomentType(type)) return Moment.parse(text, type);
  if (derivesFrom(type, 'integer')) return INTEGER.test(text) ? integerAs(BigInt(text), type) : undefined;
  if (derivesFrom(type, 'duration')) return Duration.parse(text, type);
  const isName = derivesFrom(type, 'NCName') ? isNcName(text) : NAME_PATTERNS[type]?.test(text);
  return isName ? new Labelled(type, text) : undefined;
}
