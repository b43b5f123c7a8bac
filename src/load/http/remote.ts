import { memo } from '../../util/memo.js';
import { AddressPolicy } from '../addresses.js';
import { canonicalUrl } from '../canonical.js';
import { DEFAULT_TIMEOUT_MS } from '../limits.js';
import type { Trail } from '../provenance.js';
import { LoadError, type LoaderOptions } from '../resource.js';
import { tooLarge } from '../size.js';
import { isSuccess, type Answer, type HttpRequest, type HttpResponse } from './answer.js';
import { DiskCache } from './cache.js';
import { headersFor } from './headers.js';
import type { Network } from './network.js';
import type { Transport } from './transport.js';

/** A server that negotiates must prefer anything to a page. */
const STANDARD_HEADERS = {
  accept: '*/*, text/html;q=0.1, application/xhtml+xml;q=0.1',
  'accept-encoding': 'gzip, deflate, br',
  'user-agent': 'spectral-altschema',
};
const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const GONE = new Set([404, 410]);
/** Many servers answer 404 rather than admit that a private file exists. */
const MAY_WANT_CREDENTIALS = new Set([400, 401, 403, 404]);

function answerOf(url: URL, response: HttpResponse): Answer | undefined {
  const { address, bytes, status } = response;
  if (isSuccess(status)) {
    const [contentType, etag, lastModified] = ['content-type', 'etag', 'last-modified'].map((name) =>
      response.header(name),
    );
    return { address, bytes, contentType, etag, lastModified };
  }
  if (!REDIRECTS.has(status)) return undefined;
  const written = response.header('location');
  const location = written && canonicalUrl(written, url.href)?.href;
  if (!location) throw new LoadError('failed', `HTTP ${status} redirects to no valid URL`);
  return { address, bytes, location };
}

function conditionsFor(cached: Answer | undefined): Record<string, string> {
  if (cached?.etag) return { 'if-none-match': cached.etag };
  return cached?.lastModified ? { 'if-modified-since': cached.lastModified } : {};
}

/** Answers for single URLs, from this run's memory, the disk cache or the network, all under one policy. */
export class Remote {
  readonly #policy: AddressPolicy;
  readonly #cache = new DiskCache();
  /** By URL and credentials, then by the terms of the request. */
  readonly #attempts = new Map<string, Map<string, Promise<Answer>>>();
  readonly #answeredAt = new Map<string, number>();
  readonly #progress = { done: 0, total: 0 };
  #transport?: Promise<Transport>;

  constructor(
    private readonly options: LoaderOptions,
    private readonly isHeld: () => boolean,
    private readonly network?: Network,
  ) {
    this.#policy = new AddressPolicy(options.allowHosts);
  }

  async ask(url: URL, { viaPublic, credentials }: Trail, maxBytes: number): Promise<Answer> {
    const urlRefusal = this.#policy.urlRefusal(url, viaPublic);
    if (urlRefusal) throw urlRefusal;
    const authorization = credentials.get(url.origin);
    const answer = await this.#once({ url, viaPublic, maxBytes, headers: authorization ? { authorization } : {} });
    const addressRefusal = this.#policy.addressRefusal(answer.address, viaPublic);
    if (addressRefusal) throw addressRefusal;
    if (answer.bytes.length > maxBytes) throw tooLarge(maxBytes);
    return answer;
  }

  /** Returns the URLs that will be asked for again. */
  forgetOlderThan(ageMs: number): string[] {
    const keys = [...this.#answeredAt].filter(([, time]) => Date.now() - time >= ageMs).map(([key]) => key);
    for (const key of keys) for (const store of [this.#attempts, this.#answeredAt]) store.delete(key);
    return keys.map((key) => key.slice(0, key.indexOf(' ')));
  }

  async close(): Promise<void> {
    await (await this.#transport)?.close();
  }

  /** Everyone shares an answer. A failure binds only those who ask on the same terms. */
  #once(request: HttpRequest): Promise<Answer> {
    const key = `${request.url.href} ${request.headers.authorization ?? ''}`;
    const attempts = memo(this.#attempts, key, () => new Map<string, Promise<Answer>>());
    const isHeld = this.isHeld();
    return memo(attempts, `${request.viaPublic} ${request.maxBytes}`, () =>
      Promise.any([...attempts.values()])
        .catch(() => (this.options.offline || isHeld ? this.#recall(request) : this.#fetch(request)))
        .finally(() => this.#answeredAt.set(key, isHeld ? 0 : Date.now())),
    );
  }

  #headersOf({ url, headers }: HttpRequest): Record<string, string> {
    return { ...STANDARD_HEADERS, ...headers, ...headersFor(url, this.options.headers).values };
  }

  #recall(request: HttpRequest): Answer {
    const cached = this.#cache.read(request.url, request.maxBytes, this.#headersOf(request));
    if (!cached) throw new LoadError('offline', 'it is not in the cache, and `offline` is on');
    return cached;
  }

  async #fetch(request: HttpRequest): Promise<Answer> {
    this.#progress.total++;
    this.options.onProgress?.({ ...this.#progress });
    try {
      return await this.#revalidate(request);
    } finally {
      this.#progress.done++;
      this.options.onProgress?.({ ...this.#progress });
    }
  }

  async #revalidate(request: HttpRequest): Promise<Answer> {
    const { url, viaPublic, maxBytes } = request;
    const configured = headersFor(url, this.options.headers);
    const transport = await this.#loadTransport();
    const sent = this.#headersOf(request);
    const stored = this.#cache.read(url, maxBytes, sent);
    const cached = this.#policy.addressRefusal(stored?.address, viaPublic) ? undefined : stored;
    const conditions = conditionsFor(cached);
    const headers = { ...sent, ...conditions };
    const response = await transport.send({ ...request, headers });

    if (response.status === 304 && cached && Object.keys(conditions).length > 0) {
      const confirmed = { ...cached, address: response.address };
      if (confirmed.address !== cached.address) this.#cache.write(url, confirmed, sent);
      return confirmed;
    }
    const answer = answerOf(url, response);
    if (answer) {
      if (/\bno-store\b/i.test(response.header('cache-control') ?? '')) this.#cache.remove(url);
      else this.#cache.write(url, { ...answer, vary: response.header('vary') }, sent);
      return answer;
    }
    const hints = MAY_WANT_CREDENTIALS.has(response.status) ? configured.omissions : [];
    if (GONE.has(response.status) && hints.length === 0) this.#cache.remove(url);
    const message = [transport.describe(response), ...hints].join('; ');
    throw new LoadError(GONE.has(response.status) ? 'missing' : 'failed', message, { status: response.status });
  }

  #loadTransport(): Promise<Transport> {
    this.#transport ??= import('./transport.js').then(
      ({ Transport }) => new Transport(this.#policy, this.options.timeoutMs ?? DEFAULT_TIMEOUT_MS, this.network),
    );
    return this.#transport;
  }
}
