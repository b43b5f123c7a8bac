import { setTimeout as sleep } from 'node:timers/promises';
import { memo } from '../../util/memo.js';
import type { AddressPolicy } from '../addresses.js';
import type { LoadError } from '../resource.js';
import { isSuccess, type HttpRequest, type HttpResponse } from './answer.js';
import { readBody } from './body.js';
import { Connection } from './connection.js';
import { withDeadline } from './deadline.js';
import { isReset, networkFault, statusLine } from './faults.js';
import { systemNetwork, type Network } from './network.js';
import { proxyFor } from './proxy.js';
import { Slots } from './slots.js';

const MAX_REQUESTS = 16;
const MAX_REQUESTS_PER_ORIGIN = 6;
const RETRY_WAITS_MS = [200, 600];
const LONGEST_WAIT_MS = 30_000;

function mayPass({ status }: HttpResponse): boolean {
  return status === 429 || status >= 500;
}

/** The asctime form names no zone, and is in GMT like the others. */
function httpDate(text: string): number {
  return Date.parse(/ \d{4}$/.test(text) ? `${text} GMT` : text);
}

/** How long the server asks us to wait. A date is read against the server's own clock. */
function retryAfterMs(response: HttpResponse): number {
  const value = response.header('retry-after') ?? '';
  if (/^\d+(\.\d+)?$/.test(value)) return Number(value) * 1000;
  return httpDate(value) - (httpDate(response.header('date') ?? '') || Date.now()) || 0;
}

async function exchange(connection: Connection, { url, headers, maxBytes }: HttpRequest): Promise<HttpResponse> {
  const response = await connection.dispatcher.request({
    method: 'GET',
    origin: url.origin,
    path: url.pathname + url.search,
    headers: headers,
  });
  const { statusCode: status, body } = response;
  // A body that we leave unread ends in an error when its connection is closed.
  body.on('error', () => {});
  const header = (name: string): string | undefined => {
    const values = [response.headers[name] ?? []].flat();
    const value = /^(content-encoding|cache-control|vary)$/.test(name) ? values.join(',') : values[0];
    // Header bytes arrive as Latin-1, but a server that redirects to a non-ASCII path means those very bytes.
    if (name === 'location') return value?.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`);
    return value?.trim();
  };
  if (status === 304) await body.dump();
  const bytes = isSuccess(status) ? await readBody(body, header, maxBytes) : new Uint8Array();
  return { status, header, bytes, address: connection.address };
}

/** Sends single requests: it queues, times, retries and decompresses them, and follows no redirect. */
export class Transport {
  readonly #slots = new Slots(MAX_REQUESTS);
  readonly #slotsByOrigin = new Map<string, Slots>();
  readonly #idle = new Map<string, Connection[]>();

  constructor(
    private readonly policy: AddressPolicy,
    private readonly timeoutMs: number,
    private readonly network: Network = systemNetwork,
  ) {}

  /** Resolves with any status. Rejects only with a LoadError. */
  async send(request: HttpRequest): Promise<HttpResponse> {
    const proxy = proxyFor(request.url);
    const originSlots = memo(this.#slotsByOrigin, request.url.origin, () => new Slots(MAX_REQUESTS_PER_ORIGIN));
    for (let retries = 0; ; retries++) {
      const waitMs = RETRY_WAITS_MS[retries];
      try {
        const response = await originSlots.run(() => this.#slots.run(() => this.#attempt(request, proxy)));
        if (waitMs === undefined || !mayPass(response) || this.#asksTooMuch(response)) return response;
        await sleep(Math.max(waitMs, retryAfterMs(response)));
      } catch (error) {
        if (waitMs === undefined || !isReset(error)) throw networkFault(error, proxy);
        await sleep(waitMs);
      }
    }
  }

  /** Why a response is a failure. */
  describe(response: HttpResponse): string {
    const line = statusLine(response.status);
    if (!mayPass(response) || !this.#asksTooMuch(response)) return line;
    return `${line}; the server asks for a wait of ${Math.ceil(retryAfterMs(response) / 1000)} s, which is too long`;
  }

  /** Requests under way are left to finish. */
  async close(): Promise<void> {
    const idle = [...this.#idle.values()].flatMap((connections) => connections.splice(0));
    await Promise.all(idle.map((connection) => connection.close()));
  }

  #asksTooMuch(response: HttpResponse): boolean {
    return retryAfterMs(response) > LONGEST_WAIT_MS;
  }

  async #attempt(request: HttpRequest, proxy: URL | undefined): Promise<HttpResponse> {
    const { url, viaPublic } = request;
    // A connection opened on the user's behalf may have gone where a public referrer may not.
    const idle = memo(this.#idle, `${url.origin} ${viaPublic} ${proxy?.href}`, (): Connection[] => []);
    const refusalOf = (address: string): LoadError | undefined => this.policy.addressRefusal(address, viaPublic);
    const connection = idle.pop() ?? new Connection({ url, proxy, network: this.network, refusalOf });
    let reusable = false;
    try {
      const response = await withDeadline(exchange(connection, request), this.timeoutMs);
      reusable = isSuccess(response.status) || response.status === 304;
      return response;
    } finally {
      if (reusable) idle.push(connection);
      else connection.close().catch(() => {});
    }
  }
}
