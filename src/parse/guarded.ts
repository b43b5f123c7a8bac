import { withTimeBound } from '../util/time-bound.js';
import { tooDeep } from './limits.js';

const BASE_MILLISECONDS = 3000;
const CHARACTERS_PER_MILLISECOND = 1000;

/** Runs one of Spectral's parsers, which some broken texts make throw or loop. Undefined when that happens. */
export function guarded<T>(text: string, parse: () => T): T | undefined {
  try {
    return withTimeBound(BASE_MILLISECONDS + Math.ceil(text.length / CHARACTERS_PER_MILLISECOND), parse);
  } catch (error) {
    if (error instanceof RangeError) throw tooDeep();
    return undefined;
  }
}
