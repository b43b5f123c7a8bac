import { readPattern } from '../../engines/json-schema/patterns.js';
import { Pattern } from '../../engines/values/patterns/pattern.js';
import { attempt } from '../../util/errors.js';
import { tryRegExp } from '../../util/regexp.js';
import type { Unknown } from './model.js';
import { range, type Test } from './primitives.js';
import type { Source } from './source.js';

const STRING = /"(?:[^"\\\r\n]|\\.)*"/y;
const REGEX = /\/((?:[^/\\]|\\[^])*)\/([isx]*)(?![a-z])/y;
/** Under the flag `x`: an escape or a class, which is kept, or else white space or a comment. */
const EXTENDED_PIECE = /(\\[^]|\[(?:[^\]\\]|\\[^])*\])|\s+|#.*/g;
const ANCHORS: Readonly<Record<string, string>> = { '\\A': '^', '\\z': '$' };
/** Inline flags, atomic groups and the like, which PCRE has. */
const FOREIGN_GROUP = /\(\?[^:=!<]/;
const NUMBER = String.raw`-?\d+(?:\.\d+(?:[eE][-+]?\d+)?)?`;
const RANGE = new RegExp(String.raw`(${NUMBER})?\.\.(${NUMBER})?|(${NUMBER})`, 'y');

export function takeString(source: Source): string | undefined {
  const start = source.at;
  const written = source.match(STRING)?.[0];
  if (written === undefined) return undefined;
  return attempt(() => JSON.parse(written) as string) ?? source.fail('The string is not valid JSON.', start);
}

/** An Unknown stands for one in another dialect. */
export function takeRegex(source: Source): Pattern | Unknown | undefined {
  const start = source.at;
  const [, written, flags = ''] = source.match(REGEX) ?? [];
  if (written === undefined) return undefined;
  const compact = flags.includes('x') ? written.replace(EXTENDED_PIECE, '$1') : written;
  const pattern = compact.replace(/\\./g, (escape) => ANCHORS[escape] ?? escape);
  const read = readPattern(pattern);
  if (typeof read !== 'string') {
    const allFlags = new Set(read.flags + flags.replaceAll('x', ''));
    return new Pattern(new RegExp(read.source, [...allFlags].join('')));
  }
  const isForeign = FOREIGN_GROUP.test(pattern) || tryRegExp(pattern, '') !== undefined;
  if (!isForeign) source.fail(`The regular expression is not valid: ${read}.`, start);
  const line = source.lineAt(start);
  const message = `The regular expression on line ${line} has syntax that is not supported.`;
  return { kind: 'unknown', line, why: { code: 'unsupported', message } };
}

function endOf(written: string | undefined): number | bigint | undefined {
  if (written === undefined) return undefined;
  return written.includes('.') ? Number(written) : BigInt(written);
}

export function takeRange(source: Source, annotations: readonly string[]): Test | undefined {
  const start = source.at;
  const found = source.match(RANGE);
  if (!found) return undefined;
  const [, from, to, exactly] = found;
  const min = endOf(from ?? exactly);
  const max = endOf(to ?? exactly);
  if (min === undefined && max === undefined) source.fail('A range needs at least one end.', start);
  if (min !== undefined && max !== undefined) {
    if (typeof min !== typeof max) {
      source.fail('The ends of a range must both be integers, or both have a fraction.', start);
    }
    if (min > max) source.fail('The range ends before it starts.', start);
  }
  const excludes = (end: string): boolean =>
    annotations.includes(`${end}-exclusive`) || annotations.includes(`exclude-${end}`);
  return range({ min, max, minExclusive: excludes('min'), maxExclusive: excludes('max') });
}
