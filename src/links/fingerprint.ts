import { createHash } from 'node:crypto';
import type { Resource } from '../load/resource.js';

/** The same for a schema with its imports and for a copy of them all, whatever their names and line ends. */
export function fingerprintOf(files: readonly Resource[]): string {
  const texts = files.map(({ bytes }) => Buffer.from(bytes).toString('latin1').replaceAll('\r', ''));
  const [target, ...imports] = texts;
  return createHash('sha256')
    .update([target, ...imports.sort()].join('\0'))
    .digest('hex');
}
