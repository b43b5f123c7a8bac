import { STATUS_CODES } from 'node:http';
import { messageOf } from '../../util/words.js';
import { codeOf, LoadError } from '../resource.js';

const RESETS = new Set([
  'ECONNRESET',
  'ECONNABORTED',
  'EPIPE',
  'UND_ERR_SOCKET',
  'UND_ERR_RES_CONTENT_LENGTH_MISMATCH',
  'UND_ERR_PRX_CONN',
]);

const CAUSES = new Map([
  ['ENOTFOUND', 'no such host'],
  ['EAI_AGAIN', 'the host name could not be looked up'],
  ['ECONNREFUSED', 'the connection was refused'],
  ['EHOSTUNREACH', 'the host is unreachable'],
  ['ENETUNREACH', 'the network is unreachable'],
  ['ETIMEDOUT', 'the connection timed out'],
  ['UND_ERR_HEADERS_OVERFLOW', 'the response headers are too large'],
  ['CERT_HAS_EXPIRED', 'the TLS certificate has expired'],
  ['ERR_TLS_CERT_ALTNAME_INVALID', 'the TLS certificate is for another host'],
  ['UND_ERR_PRX_TLS', 'the TLS certificate is for another host'],
  ['ERR_SSL_WRONG_VERSION_NUMBER', 'the server does not speak TLS on that port'],
]);

/** The standard phrase: the server's own is text we have no reason to repeat. */
export function statusLine(status: number): string {
  return `HTTP ${status} ${STATUS_CODES[status] ?? ''}`.trim();
}

export function isReset(error: unknown): boolean {
  // undici's parser reports a body that is cut short as a protocol error.
  return RESETS.has(codeOf(error) ?? '') || /Invalid EOF state/.test(messageOf(error));
}

function causeOf(error: unknown): string {
  if (isReset(error)) return 'the connection was reset before the response was complete';
  const code = codeOf(error) ?? '';
  const proxyStatus = /^Proxy .*\((\d{3})\)/.exec(messageOf(error))?.[1];
  if (proxyStatus) return statusLine(Number(proxyStatus));
  if (/SELF_SIGNED|UNABLE_TO_(GET_ISSUER|VERIFY)/.test(code)) {
    return 'the TLS certificate is not trusted; name its authority in NODE_EXTRA_CA_CERTS';
  }
  if (error instanceof Error && error.name === 'HTTPParserError') return 'the response is not valid HTTP';
  return CAUSES.get(code) ?? `the request failed with ${code || 'an unexpected error'}`;
}

/** Words of our own for a library's error, whose message could quote a URL or a header. */
export function networkFault(error: unknown, proxy: URL | undefined): LoadError {
  if (error instanceof LoadError && error.kind !== 'failed') return error;
  const cause = error instanceof LoadError ? error.message : causeOf(error);
  return new LoadError('failed', proxy ? `${cause} (through the proxy ${proxy.host})` : cause);
}
