import { setMaxListeners } from 'node:events';
import { isIP, type Socket } from 'node:net';
import { buildConnector, Client, ProxyAgent, type Dispatcher } from 'undici';
import { evidentAddress, hostOf, portOf } from '../addresses.js';
import { basicAuthorization } from '../provenance.js';
import { LoadError } from '../resource.js';
import type { Network } from './network.js';

export interface Route {
  readonly url: URL;
  readonly proxy?: URL;
  readonly network: Network;
  readonly refusalOf: (address: string) => LoadError | undefined;
}

/** The transport keeps the one clock for a whole request. */
const NO_TIMEOUTS = { headersTimeout: 0, bodyTimeout: 0 };

/**
 * One socket to one origin, for one request at a time, so that the address behind each answer is known.
 * undici unreferences the socket while it is idle.
 */
export class Connection {
  readonly dispatcher: Dispatcher;
  /** The address last connected to. Behind a proxy, only what the URL gives away. */
  address?: string;
  readonly #closing = new AbortController();

  constructor(private readonly route: Route) {
    const { url, proxy } = route;
    // Each reconnection adds a listener, and Node would print a warning at the eleventh.
    setMaxListeners(0, this.#closing.signal);
    if (proxy) this.address = evidentAddress(url);
    this.dispatcher = proxy ? this.#throughProxy(proxy) : this.#direct();
  }

  async close(): Promise<void> {
    const destroyed = this.dispatcher.destroy();
    this.#closing.abort();
    await destroyed;
  }

  #throughProxy(proxy: URL): Dispatcher {
    const socketOptions = { signal: this.#closing.signal, timeout: 0 };
    return new ProxyAgent({
      ...NO_TIMEOUTS,
      uri: proxy.origin,
      token: basicAuthorization(proxy),
      // Many proxies tunnel only to port 443, so plain HTTP is forwarded instead.
      proxyTunnel: false,
      proxyTls: socketOptions,
      factory: (origin, options) => new Client(origin, { ...options, ...NO_TIMEOUTS }),
    });
  }

  #direct(): Dispatcher {
    const secure = buildConnector({ timeout: 0 });
    return new Client(this.route.url.origin, {
      ...NO_TIMEOUTS,
      connect: (options, done) => {
        this.#dial().then(
          (socket) =>
            options.protocol === 'https:' ? secure({ ...options, httpSocket: socket }, done) : done(null, socket),
          (error: Error) => done(error, null),
        );
      },
    });
  }

  /** Dials only addresses that passed the policy, so a name that changes its address gains nothing. */
  async #dial(): Promise<Socket> {
    const { url, network, refusalOf } = this.route;
    const found = isIP(hostOf(url)) ? [hostOf(url)] : await network.lookup(url.hostname);
    const permitted = found.filter((address) => !refusalOf(address));
    if (permitted.length === 0) throw found.map(refusalOf)[0] ?? new LoadError('failed', 'no such host');
    this.#closing.signal.throwIfAborted();
    const socket = await network.dial(permitted, portOf(url), this.#closing.signal);
    const address = socket.remoteAddress;
    const refusal = address && refusalOf(address);
    if (!address || refusal) {
      socket.destroy();
      throw refusal || Object.assign(new Error('closed at once'), { code: 'ECONNRESET' });
    }
    this.address = address;
    return socket;
  }
}
