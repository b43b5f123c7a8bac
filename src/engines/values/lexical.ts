// From text to a value of a built-in type, by the rules of XML Schema 1.1.
import { isNcName, isQName, NAME_PART, NAME_START } from '../xml/tree/names.js';
import { Binary, float, Labelled, QName, type Atomic } from './atomic.js';
import { parseBase64, parseHex } from './binary-text.js';
import { Decimal } from './decimal.js';
import { Duration } from './duration.js';
import { fail } from './errors.js';
import { isInRange, XSD_INTEGER_RANGES } from './integers.js';
import { isMomentType, Moment } from './moment.js';
import { Pattern } from './patterns/pattern.js';
import { derivesFrom } from './types.js';

/** The namespace of a prefix. '' asks for the default one. */
export type PrefixResolver = (prefix: string) => string | undefined;

const DOUBLE = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const SPECIAL_DOUBLES: ReadonlyMap<string, number> = new Map(
  Object.entries({ INF: Infinity, '+INF': Infinity, '-INF': -Infinity, NaN: NaN }),
);
const INTEGER = /^[+-]?\d+$/;
const UNCOLLAPSED = /[\t\n\r]|^ | $| {2}/;
const NAME_PATTERNS: Readonly<Record<string, Pattern>> = {
  language: new Pattern(/^[a-zA-Z]{1,8}(?:-[a-zA-Z0-9]{1,8})*$/),
  NMTOKEN: new Pattern(new RegExp(`^[:${NAME_PART}]+$`, 'u')),
  Name: new Pattern(new RegExp(`^[:${NAME_START}][:${NAME_PART}]*$`, 'u')),
};

const BOOLEANS: ReadonlyMap<string, boolean> = new Map([
  ['true', true],
  ['1', true],
  ['false', false],
  ['0', false],
]);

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
  const range = XSD_INTEGER_RANGES.get(type);
  return range && isInRange(value, range) ? new Labelled(type, value) : undefined;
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
  const namespace = namespaces?.(prefix);
  if (namespace === undefined && prefix !== '') fail('FONS0004', 'the prefix of a name is not declared');
  return new QName(namespace ?? '', text.slice(colon + 1), prefix, type);
}

function parseBinary(text: string, type: string): Binary | undefined {
  // XSD 1.1 Part 2, 3.3.15 and 3.3.16: only base64 may have spaces inside.
  const bytes = type === 'hexBinary' ? parseHex(text) : parseBase64(text.replaceAll(' ', ''), { canonical: true });
  return bytes && new Binary(type, bytes);
}

/**
 * Applies the type's white space rule first. Undefined when the text is not a value of the type. Throws ValueError for a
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
      return BOOLEANS.get(text);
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
