// Bytes written as text (RFC 4648). White space is the caller's to remove.

export interface Base64Style {
  /** Section 4's `+/`, which is the default, section 5's `-_`, or any of the four. */
  readonly alphabet?: 'standard' | 'url' | 'either';
  /** Whether the `=` at the end may be left out. Where it is written, it must be complete. */
  readonly optionalPadding?: boolean;
  /** Whether the unused bits of the last character must be zero (section 3.5), as in XML Schema. */
  readonly canonical?: boolean;
}

const BASE64_ALPHABETS = {
  standard: /^[A-Za-z0-9+/]*={0,2}$/,
  url: /^[A-Za-z0-9_-]*={0,2}$/,
  either: /^[A-Za-z0-9+/_-]*={0,2}$/,
};
const UNUSED_BITS_SET = /[^AEIMQUYcgkosw048=]=$|[^AQgw]==$/;
const HEX = /^[0-9a-fA-F]*$/;

export function isBase64(text: string, style: Base64Style = {}): boolean {
  if (!BASE64_ALPHABETS[style.alphabet ?? 'standard'].test(text)) return false;
  if (style.canonical && UNUSED_BITS_SET.test(text.slice(-3))) return false;
  const inLastGroup = text.length % 4;
  if (inLastGroup === 0) return true;
  // One character holds six bits, which is less than a byte.
  return style.optionalPadding === true && inLastGroup !== 1 && !text.endsWith('=');
}

export function parseBase64(text: string, style?: Base64Style): Buffer | undefined {
  return isBase64(text, style) ? Buffer.from(text, 'base64') : undefined;
}

/** Two digits for each byte, in either case (section 8). */
export function isHex(text: string): boolean {
  return text.length % 2 === 0 && HEX.test(text);
}

export function parseHex(text: string): Buffer | undefined {
  return isHex(text) ? Buffer.from(text, 'hex') : undefined;
}
