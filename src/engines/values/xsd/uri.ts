// `xs:anyURI` in XSD 1.0 (part 2, section 3.2.17): what escaping can turn into a reference of RFC
// 2396 and RFC 2732.

const SCHEME = '[a-z][a-z\\d+.-]*:';
const STRAY_PERCENT = '%(?![\\da-f]{2})';
const SECOND_FRAGMENT = '#[^#]*#';
const COLON_WITHOUT_SCHEME = `^(?!${SCHEME})[^/?#:]*:`;
const SCHEME_ALONE = `^${SCHEME}(?:#|$)`;
const MALFORMED = new RegExp([STRAY_PERCENT, SECOND_FRAGMENT, COLON_WITHOUT_SCHEME, SCHEME_ALONE].join('|'), 'i');

const PARTS = new RegExp(`^(?<scheme>${SCHEME})?(?://(?<authority>[^/?#]*))?(?<path>[^?#]*)`, 'i');
const BRACKET = /[[\]]/;
const BRACKETED_HOST = /^(?:[^[\]]*@)?(?<host>\[[\da-f:.]+\])(?::\d*)?$/i;

/**
 * Brackets enclose an IPv6 address. They may also stand in a query, a fragment or an opaque part,
 * as in a URN.
 */
function placesBracketsWell(text: string): boolean {
  const { scheme, authority = '', path = '' } = PARTS.exec(text)!.groups!;
  const isOpaque = scheme !== undefined && !path.startsWith('/');
  if (BRACKET.test(path) && !isOpaque) return false;
  if (!BRACKET.test(authority)) return true;
  const host = BRACKETED_HOST.exec(authority)?.groups?.host;
  return host !== undefined && URL.canParse(`http://${host}/`);
}

export function isAnyUri(text: string): boolean {
  if (MALFORMED.test(text)) return false;
  return !BRACKET.test(text) || placesBracketsWell(text);
}
