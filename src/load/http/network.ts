import dns from 'node:dns/promises';
import { once } from 'node:events';
import net from 'node:net';

/** The two steps of reaching a host, apart so that the address policy can stand between them. */
export interface Network {
  lookup(host: string): Promise<string[]>;
  /** Connects to one of the addresses. The signal destroys the socket. */
  dial(addresses: readonly string[], port: number, signal: AbortSignal): Promise<net.Socket>;
}

export const systemNetwork: Network = {
  async lookup(host) {
    return (await dns.lookup(host, { all: true })).map(({ address }) => address);
  },

  async dial(addresses, port, signal) {
    const found = addresses.map((address) => ({ address, family: net.isIP(address) }));
    const socket = net.connect({
      // Node races several addresses only for a name. This one goes to the look-up below and nowhere else.
      host: 'checked.invalid',
      lookup: (_host, _options, done) => process.nextTick(done, null, found),
      autoSelectFamily: true,
      // Node's 250 ms gives up on a distant server's one working address.
      autoSelectFamilyAttemptTimeout: 2000,
      noDelay: true,
      port,
      signal,
    });
    await once(socket, 'connect');
    return socket;
  },
};
