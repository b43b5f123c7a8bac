// The parts of a URL that may be secrets. People write credentials without escaping them, and then no URL parser finds them.

/** Query parts with no value that name a kind of document. Any other may be a token. */
const FLAGS = /^(wsdl|singlewsdl|xsd|wadl|raw|download|pretty|inline|json|xml|yaml)$/i;
const HOST = String.raw`(?:(?:[\w-]+\.)+[a-z]{2,}|\d+(?:\.\d+){3}|localhost|\[[\da-f:]+\])`;
const HOST_AND_PATH = new RegExp(String.raw`^${HOST}(?::\d|\\?/)`, 'i');
const ADDRESS_AND_PORT = /^(\d+(\.\d+){3}|localhost|\[[\da-f:]+\])(:\d*)?$/i;
const AUTHORITY = /^[^/?#\\]*/;
/** What follows `//`, which JSON may write with backslashes. A password may hold spaces and quotes, but the rest can't. */
const AFTER_SLASHES = /(?<=\\?\/\\?\/)(?:[^\s/:"']+:(?!\d+\b)(?:(?!\/\/)[^\r\n@]){1,200}@)?[^\s"`]*/g;
const QUERY_VALUE = /(?<=[?&][\w.%[\]-]{1,64}=)[^\s&#"'`]+/g;
const PARAMETER_VALUE = /(?<=[;#][\w.%-]{1,64}=)[^\s&;#"'`]+/g;
const BARE_QUERY_PART = /(?<=[?&])[^\s&#"'`=,;}\]]+(?![^\s&#"'`,;}\]])/g;
const RELATIVE_QUERY = /(?<=\.[a-z]{2,8})\?[^\s"'`]+/gi;

function stars(secret: string): string {
  return '*'.repeat(secret.length);
}

export function isSecretQueryPart(part: string): boolean {
  return !FLAGS.test(part);
}

/**
 * The length of the credentials, without their `@`, at the start of what follows a URL's `//`. Zero when there are none.
 * A password with a `/`, `?` or `#` ends the authority early, and then shows in what is left of it.
 */
export function credentialsLength(rest: string): number {
  const [authority = ''] = AUTHORITY.exec(rest) ?? [];
  const last = rest.lastIndexOf('@');
  if (last < authority.length) return Math.max(0, last);
  const proper = authority.lastIndexOf('@');
  const host = authority.slice(proper + 1);
  if (host === '' || ADDRESS_AND_PORT.test(host)) return Math.max(0, proper);
  const hasBadPort = /:\d*\D/.test(host);
  const mayBeUser = host.includes(':') || !host.includes('.');
  const isCutShort = hasBadPort || (mayBeUser && HOST_AND_PATH.test(rest.slice(last + 1)));
  return isCutShort ? last : Math.max(0, proper);
}

function maskQuery(text: string): string {
  return text
    .replace(QUERY_VALUE, stars)
    .replace(BARE_QUERY_PART, (part) => (isSecretQueryPart(part) ? stars(part) : part));
}

/** Stars out the secrets of each absolute URL, character for character. */
export function maskUrls(text: string): string {
  return text.replace(AFTER_SLASHES, (rest) => {
    const length = credentialsLength(rest);
    return '*'.repeat(length) + maskQuery(rest.slice(length)).replace(PARAMETER_VALUE, stars);
  });
}

/** The same for text that may also hold a relative URL. */
export function maskSecrets(text: string): string {
  return maskUrls(text).replace(RELATIVE_QUERY, maskQuery).replace(QUERY_VALUE, stars);
}
