import { MAX_DEPTH } from '../load/limits.js';
import { LoadError } from '../load/resource.js';

/** How many values aliases and merge keys may add to those that are written out. */
export const MAX_EXPANSION = 5_000_000;

export function tooDeep(): LoadError {
  return new LoadError('limit', `nested deeper than the limit of ${MAX_DEPTH} levels`);
}

export function tooManyAliases(): LoadError {
  return new LoadError(
    'limit',
    `aliases and merge keys expand past the limit of ${MAX_EXPANSION / 1e6} million values`,
  );
}
