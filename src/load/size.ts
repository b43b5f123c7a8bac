import { MAX_DESCRIPTION_BYTES } from './limits.js';
import { LoadError } from './resource.js';

const MIB = 1024 * 1024;

/** The limit as a refusal names it, with the setting that raises it. */
export function sizeLimit(maxBytes: number): string {
  const size = maxBytes > 0 && maxBytes % MIB === 0 ? `${maxBytes / MIB} MiB` : `${maxBytes} bytes`;
  const exception = maxBytes === MAX_DESCRIPTION_BYTES ? ', except for a description' : '';
  return `the size limit of ${size} (\`limits.maxBytes\`${exception})`;
}

export function tooLarge(maxBytes: number, when = ''): LoadError {
  return new LoadError('limit', `it exceeds ${sizeLimit(maxBytes)}${when && ` ${when}`}`);
}
