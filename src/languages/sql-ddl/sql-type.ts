import type { Check } from '../../engines/table/checks.js';
import type { Datatype } from '../../engines/table/values.js';

/** Values of one family can be compared. Booleans are the exact numbers 0 and 1. */
export type Family = 'text' | 'exact' | 'float' | 'moment' | 'binary' | 'other';

export interface SqlType {
  readonly family: Family;
  readonly datatype: Datatype;
  readonly checks?: readonly Check[];
  /** The database gives it a value when a row leaves it out. */
  readonly defaulted?: boolean;
  readonly notNull?: boolean;
  /** One that the type itself implies. */
  readonly collation?: string;
  /** Spaces at the end don't count, as in `CHAR(n)`. */
  readonly isPadded?: boolean;
  readonly isWhole?: boolean;
}
