import { createRequire } from 'node:module';
import { withShortFraction } from '../../util/formats.js';
import type { Outcome } from './outcome.js';

export type FormatCheck = (format: unknown, value: unknown, outcome: Outcome) => void;
type Table = Record<string, RegExp | { validate(text: string): boolean }>;

/** Only formats whose check refuses nothing that their standard allows. */
const TEXT_FORMATS = new Map<unknown, string>([
  ['date', 'a date such as "2024-01-31"'],
  ['date-time', 'a date and time such as "2024-01-31T09:30:00Z"'],
  ['uuid', 'a UUID'],
  ['ipv4', 'an IPv4 address'],
  ['ipv6', 'an IPv6 address'],
  ['email', 'an email address'],
]);
const INTEGER_BITS = new Map<unknown, number>([
  ['int32', 32],
  ['int64', 64],
]);

let table: Table | undefined;

function loadTable(): Table {
  // This one file of ajv-formats stands alone, while its entry point loads ajv.
  const { fullFormats } = createRequire(import.meta.url)('ajv-formats/dist/formats.js') as { fullFormats: Table };
  // Its own pattern refuses quoted names, address literals and hosts without a dot.
  return { ...fullFormats, email: /.@./s };
}

/** Call it outside the time bound, which could stop a module half loaded. */
export function formatCheck(): FormatCheck {
  const formats = (table ??= loadTable());
  return (format, value, outcome) => {
    if (typeof value === 'string' && TEXT_FORMATS.has(format)) {
      const check = formats[format as string]!;
      const fits = check instanceof RegExp ? check.test(value) : check.validate(withShortFraction(value));
      if (!fits) outcome.fail(`Expected ${TEXT_FORMATS.get(format)}.`);
    }
    const bits = INTEGER_BITS.get(format);
    if (typeof value !== 'number' || bits === undefined) return;
    // At 64 bits the upper limit rounds just as the largest value does.
    if (value < -(2 ** (bits - 1)) || value > 2 ** (bits - 1) - 1)
      outcome.fail(`Expected a number that fits int${bits}.`);
  };
}
