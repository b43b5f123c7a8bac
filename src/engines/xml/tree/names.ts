import { Pattern } from '../../values/patterns/pattern.js';

export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
export const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';

/** The inside of a character class, for the `u` flag. Neither has the colon. */
export const NAME_START =
  'A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F\\u2C00-\\u2FEF' +
  '\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}';
export const NAME_PART = `\\u0300-\\u036F${NAME_START}.0-9\\xB7\\u203F\\u2040\\-`;
export const NCNAME = `[${NAME_START}][${NAME_PART}]*`;
/** Productions [5] and [7] of XML 1.0, which may have colons anywhere. */
export const NAME = `[:${NAME_START}][${NAME_PART}:]*`;
export const NMTOKEN = `[${NAME_PART}:]+`;

const WHOLE_NAME = new Pattern(new RegExp(`^${NAME}$`, 'u'));
const WHOLE_NMTOKEN = new Pattern(new RegExp(`^${NMTOKEN}$`, 'u'));
const WHOLE_NCNAME = new Pattern(new RegExp(`^${NCNAME}$`, 'u'));
/** Nearly all names are like this, and it is much quicker to test. */
const ASCII_NCNAME = /^[A-Za-z_][\w.-]*$/;
const ASCII_QNAME = /^[A-Za-z_][\w.-]*(?::[A-Za-z_][\w.-]*)?$/;
const MOST_POOLED = 50_000;

export function isXmlName(text: string): boolean {
  return WHOLE_NAME.test(text);
}

export function isNmtoken(text: string): boolean {
  return WHOLE_NMTOKEN.test(text);
}

export function isNcName(text: string): boolean {
  return ASCII_NCNAME.test(text) || WHOLE_NCNAME.test(text);
}

export function isQName(text: string): boolean {
  if (ASCII_QNAME.test(text)) return true;
  const colon = text.indexOf(':');
  return colon < 0 ? isNcName(text) : isNcName(text.slice(0, colon)) && isNcName(text.slice(colon + 1));
}

/** V8 keeps one copy of each property name, and compares two of those by address. */
export function intern(text: string): string {
  const holder = Object.create(null) as Record<string, true>;
  holder[text] = true;
  return Object.keys(holder)[0]!;
}

/**
 * "{namespace}local", or the local name alone without a namespace. Keys are interned, so comparing
 * them is cheap.
 */
export function nameKey(namespace: string, local: string): string {
  return intern(namespace === '' ? local : `{${namespace}}${local}`);
}

export class XmlName {
  /** Equal for equal expanded names, across documents. */
  readonly key: string;
  readonly namespace: string;
  readonly local: string;
  /** As written: "prefix:local". */
  readonly qualified: string;

  constructor(
    namespace: string,
    local: string,
    readonly prefix = '',
  ) {
    this.key = nameKey(namespace, local);
    this.namespace = intern(namespace);
    this.local = intern(local);
    this.qualified = prefix === '' ? this.local : intern(`${prefix}:${local}`);
  }
}

/** The name of nodes that have none. */
export const NO_NAME = new XmlName('', '');

/**
 * Makes each name once. Sharing one pool speeds up the parsing of many documents of one vocabulary.
 */
export class NamePool {
  readonly #byNamespace = new Map<string, Map<string, XmlName>>();
  #size = 0;

  /** Undefined when `qualified` is no qualified name. */
  get(namespace: string, qualified: string): XmlName | undefined {
    const known = this.#byNamespace.get(namespace)?.get(qualified);
    if (known || !isQName(qualified)) return known;
    this.#size++;
    if (this.#size % MOST_POOLED === 0) this.#byNamespace.clear();
    const colon = qualified.indexOf(':');
    const name = new XmlName(namespace, qualified.slice(colon + 1), qualified.slice(0, Math.max(colon, 0)));
    const names = this.#byNamespace.get(namespace) ?? new Map<string, XmlName>();
    names.set(name.qualified, name);
    this.#byNamespace.set(name.namespace, names);
    return name;
  }
}

const NOT_SPACE = /[^ \t\n\r]/;

/** Whether text is empty or only XML's white space. */
export function isBlank(text: string): boolean {
  return text === '' || !NOT_SPACE.test(text);
}
