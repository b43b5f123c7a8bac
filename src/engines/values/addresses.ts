// IP addresses, mailboxes and URIs, by their RFCs.
import { isIPv4, isIPv6 } from 'node:net';
import { isHostname, isIdnHostname } from './host-names.js';
import { Pattern } from './patterns/pattern.js';

const ATOMS_AND_DOTS = /^[\w!#$%&'*+/=?^`{|}~.-]+$/;
const EMPTY_ATOM = /^\.|\.\.|\.$/;
const QUOTED = new Pattern(/^"([ !#-[\]-~]|\\[ -~])*"$/);
const ADDRESS_LITERAL = /^\[(?:IPv6:(?<v6>.*)|(?<v4>.*))\]$/i;
const URI_PARTS =
  /^(?:(?<scheme>[a-z][a-z\d+.-]*):)?(?:\/\/(?<authority>[^/?#]*))?(?<path>[^#]*)(?:#(?<fragment>.*))?$/is;
const AUTHORITY = /^(?:[\w.~!$&'()*+,;=:%-]*@)?(?:\[(?<literal>[^\]]*)\]|[\w.~!$&'()*+,;=%-]*)(?::\d*)?$/;
const FUTURE_ADDRESS = /^v[\da-f]+\.[\w.~!$&'()*+,;=:-]+$/i;
const NOT_IN_PATH = /[^\w.~!$&'()*+,;=:@/?%-]/;
const BAD_ESCAPE = /%(?![\da-f]{2})/i;

export const isIpv4: (text: string) => boolean = isIPv4;

/** RFC 4291, section 2.2, which has no zone. */
export function isIpv6(text: string): boolean {
  return isIPv6(text) && !text.includes('%');
}

/** RFC 5321, section 4.1.2. */
function isMailbox(local: string, domain: string, isName: (text: string) => boolean): boolean {
  const isLocalPart = ATOMS_AND_DOTS.test(local) ? !EMPTY_ATOM.test(local) : QUOTED.test(local);
  if (!isLocalPart) return false;
  if (!domain.startsWith('[')) return isName(domain);
  const { v4, v6 } = ADDRESS_LITERAL.exec(domain)?.groups ?? {};
  if (v6 !== undefined) return isIpv6(v6);
  return v4 !== undefined && isIpv4(v4);
}

export function isEmail(text: string): boolean {
  const at = text.lastIndexOf('@');
  return at > 0 && isMailbox(text.slice(0, at), text.slice(at + 1), isHostname);
}

/** RFC 6531, section 3.3: any character beyond ASCII may stand in the local part as a letter does. */
export function isIdnEmail(text: string): boolean {
  const at = text.lastIndexOf('@');
  const local = text.slice(0, at).replace(/[^\0-\x7f]/gu, 'a');
  return at > 0 && isMailbox(local, text.slice(at + 1), isIdnHostname);
}

/** RFC 3986, section 3.2. */
function isAuthority(text: string): boolean {
  const match = AUTHORITY.exec(text);
  if (!match) return false;
  const literal = match.groups?.literal;
  return literal === undefined || isIpv6(literal) || FUTURE_ADDRESS.test(literal);
}

/** RFC 3986, section 3, or unless `absolute` is asked for, section 4.1. */
export function isUri(text: string, absolute: boolean): boolean {
  const { scheme, authority, path = '', fragment = '' } = URI_PARTS.exec(text)?.groups ?? {};
  if (NOT_IN_PATH.test(path) || NOT_IN_PATH.test(fragment) || BAD_ESCAPE.test(text)) return false;
  if (scheme === undefined && absolute) return false;
  if (authority !== undefined) return isAuthority(authority);
  // Section 4.2: a colon in the first segment would end a scheme.
  return scheme !== undefined || !/^[^/?]*:/.test(path);
}

/** RFC 3987, section 3.1: an IRI may have these characters wherever a URI may have an escape. */
export function asUri(iri: string): string {
  return iri.replace(/[\xa0-\ud7ff\ue000-\ufdcf\ufdf0-\uffef\u{10000}-\u{10fffd}]/gu, '%00');
}
