import { below, byPrefix } from '../canonical.js';
import { LoadError, type LoaderOptions } from '../resource.js';

const NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const VALUE = /^[\t\x20-\x7e\x80-\xff]*$/;
/** A step up that URL parsing leaves in place, but that some servers take. */
const HIDDEN_STEP_UP = /(^|\/|%2f|%5c)\.\.(\/|%2f|%5c|;|$)/i;

export interface ConfiguredHeaders {
  readonly values: Record<string, string>;
  /** Why a header that belongs on the request is not on it. */
  readonly omissions: string[];
}

/** The headers that the settings give to `url`. For each name, the longest prefix decides. */
export function headersFor(url: URL, settings: LoaderOptions['headers'] = []): ConfiguredHeaders {
  const headers: ConfiguredHeaders = { values: {}, omissions: [] };
  const decided = new Set<string>();
  for (const { url: prefix, name, env } of byPrefix(settings)) {
    const rest = below(prefix, url);
    if (rest === undefined || HIDDEN_STEP_UP.test(rest) || decided.has(name.toLowerCase())) continue;
    decided.add(name.toLowerCase());
    const value = process.env[env]?.trim();
    if (!NAME.test(name)) throw new LoadError('failed', 'a `name` under `headers` is not a valid header name');
    if (!value) headers.omissions.push(`the ${name} header was not sent, because the variable ${env} is not set`);
    else if (VALUE.test(value)) headers.values[name.toLowerCase()] = value;
    else throw new LoadError('failed', `the variable ${env} holds a character that no header may hold`);
  }
  return headers;
}
