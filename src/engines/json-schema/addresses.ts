// Hosts, mailboxes and URIs by their RFCs: 1123, 4291, 5321, 3986 and 3987.
import { isIPv4, isIPv6 } from 'node:net';

const ATOM = /^[\w!#$%&'*+/=?^`{|}~-]+$/;
const QUOTED = /^"([ !#-[\]-~]|\\[ -~])*"$/;
const URI_PARTS = /^(?:([a-z][a-z\d+.-]*):)?(?:\/\/([^/?#]*))?([^#]*)(?:#(.*))?$/is;
const AUTHORITY = /^(?:[\w.~!$&'()*+,;=:%-]*@)?(?:\[([^\]]*)\]|[\w.~!$&'()*+,;=%-]*)(?::\d*)?$/;
const NOT_IN_PATH = /[^\w.~!$&'()*+,;=:@/?%-]/;

export const isIpv4: (text: string) => boolean = isIPv4;

export function isIpv6(text: string): boolean {
  return isIPv6(text) && !text.includes('%');
}

export function isHostname(text: string): boolean {
  return text.length <= 253 && text.split('.').every((label) => /^[a-z\d]([a-z\d-]{0,61}[a-z\d])?$/i.test(label));
}

export function isEmail(text: string): boolean {
  const at = text.lastIndexOf('@');
  const [local, domain] = [text.slice(0, at), text.slice(at + 1)];
  const [, v6, v4] = /^\[(?:IPv6:(.*)|(.*))\]$/i.exec(domain) ?? [];
  const isDomain = v6 !== undefined ? isIpv6(v6) : v4 !== undefined ? isIpv4(v4) : isHostname(domain);
  return at > 0 && isDomain && (QUOTED.test(local) || local.split('.').every((atom) => ATOM.test(atom)));
}

export function isUri(text: string, absolute: boolean): boolean {
  const [, scheme, authority, path = '', fragment = ''] = URI_PARTS.exec(text)!;
  if (NOT_IN_PATH.test(path) || NOT_IN_PATH.test(fragment) || /%(?![\da-f]{2})/i.test(text)) return false;
  if (scheme === undefined && (absolute || (authority === undefined && /^[^/?]*:/.test(path)))) return false;
  const host = AUTHORITY.exec(authority ?? '');
  return (
    host !== null && (host[1] === undefined || isIpv6(host[1]) || /^v[\da-f]+\.[\w.~!$&'()*+,;=:-]+$/i.test(host[1]))
  );
}

/** An IRI may have these characters wherever a URI may have an escape. */
export function asUri(iri: string): string {
  return iri.replace(/[\xa0-\ud7ff\ue000-\ufdcf\ufdf0-\uffef\u{10000}-\u{10fffd}]/gu, '%00');
}

/** Any other character stands as a letter: we don't apply IDNA's tables. */
export function asciiStandIn(text: string): string {
  return text.replace(/[^\0-\x7f]/gu, 'a');
}
