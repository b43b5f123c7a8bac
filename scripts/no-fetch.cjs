// Stands in for node-fetch in our bundle of spectral-core. Our loader does all fetching, and on Node 22 and later,
// node-fetch makes Node warn about `punycode`.
module.exports = () => Promise.reject(new Error('the engine has no network access of its own'));
