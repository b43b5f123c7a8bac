// Loaded into every process that a test starts. It logs the mutants that are reached, and keeps them off the network.
const dns = require('node:dns');
const fs = require('node:fs');
const net = require('node:net');
const { syncBuiltinESMExports } = require('node:module');

const { MUTATION_LOG, __STRYKER_ACTIVE_MUTANT__: activeMutant } = process.env;

function logFirstHit(hits, id) {
  if (!hits[id] && MUTATION_LOG) fs.appendFileSync(MUTATION_LOG, `${id}\n`);
  hits[id] = 1;
  return true;
}

globalThis.__stryker__ = {
  activeMutant,
  mutantCoverage: { static: activeMutant ? {} : new Proxy({}, { set: logFirstHit }), perTest: {} },
};

// A mutant may remove the very check that keeps a test's URL from being fetched.
const isLoopback = (host) => /^(localhost|(::ffff:)?127(\.\d+){3}|::1)$/.test(host);
const refusal = (host) => Object.assign(new Error(`${host} is not on loopback.`), { code: 'ENOTFOUND' });

const { lookup } = dns;
dns.lookup = (host, ...rest) => (isLoopback(host) ? lookup(host, ...rest) : setImmediate(rest.at(-1), refusal(host)));
const { lookup: promisedLookup } = dns.promises;
dns.promises.lookup = (host, options) =>
  isLoopback(host) ? promisedLookup(host, options) : Promise.reject(refusal(host));
syncBuiltinESMExports();

const { connect } = net.Socket.prototype;
net.Socket.prototype.connect = function (...args) {
  const [first, second] = args.flat();
  const host = first?.host ?? second;
  if (net.isIP(host) && !isLoopback(host)) return this.destroy(refusal(host));
  this.on('lookup', (_, address) => address && !isLoopback(address) && this.destroy(refusal(address)));
  return connect.apply(this, args);
};
