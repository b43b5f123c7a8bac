import { LoadError } from './resource.js';

const MIB = 1024 * 1024;

export function tooLarge(maxBytes: number, when = ''): LoadError {
  const limit = maxBytes > 0 && maxBytes % MIB === 0 ? `${maxBytes / MIB} MiB` : `${maxBytes} bytes`;
  return new LoadError('limit', `it passes the size limit of ${limit}${when && ` ${when}`}`);
}
