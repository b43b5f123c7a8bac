import { attempt } from '../../util/errors.js';
import { tryRegExp } from '../../util/regexp.js';
import { readPattern } from '../../engines/json-schema/patterns.js';
import { range, type Test } from './primitives.js';
import type { Source } from './source.js';

const STRING = /"(?:[^"\\\r\n]|\\.)*"/y;
const REGEX = /\/((?:[^/\\]|\\[^])*)\/([isx]*)(?![a-z])/y;
const NUMBER = String.raw`-?\d+(?:\.\d+(?:[eE][-+]?\d+)?)?`;
const RANGE = new RegExp(String.raw`(${NUMBER})?\.\.(${NUMBER})?|(${NUMBER})`, 'y');

export function takeString(source: Source): string | undefined {
  const { line } = source;
  const written = source.take(STRING)?.[0];
  if (written === undefined) return undefined;
  return attempt(() => JSON.parse(written) as string) ?? source.fail('The string is not valid JSON.', line);
}

/** A reason stands for one in another dialect. */
export function takeRegex(source: Source): RegExp | { reason: string } | undefined {
  const { line } = source;
  const [, written, flags = ''] = source.take(REGEX) ?? [];
  if (written === undefined) return undefined;
  const compact = flags.includes('x') ? written.replace(/(\\[^]|\[(?:[^\]\\]|\\[^])*\])|\s+|#.*/g, '$1') : written;
  const pattern = compact.replace(/\\./g, (escape) => ({ '\\A': '^', '\\z': '$' })[escape] ?? escape);
  const read = readPattern(pattern);
  if (typeof read !== 'string')
    return tryRegExp(read.source, [...new Set(read.flags + flags.replaceAll('x', ''))].join(''));
  if (!/dialect|group/.test(read) || read.includes('unterminated'))
    source.fail(`The regular expression is not valid: ${read}.`, line);
  return { reason: `The regular expression on line ${line} has syntax that is not supported.` };
}

export function takeRange(source: Source, annotations: readonly string[]): Test | undefined {
  const { line } = source;
  const found = source.take(RANGE);
  if (!found) return undefined;
  const [min, max] = [found[1] ?? found[3], found[2] ?? found[3]].map((end) =>
    end === undefined ? end : end.includes('.') ? Number(end) : BigInt(end),
  );
  if (min === undefined && max === undefined) source.fail('A range needs at least one end.', line);
  if (typeof (min ?? max) !== typeof (max ?? min))
    source.fail('The ends of a range must both be integers, or both have a fraction.', line);
  if (min! > max!) source.fail('The range ends before it starts.', line);
  const excludes = (end: string): boolean =>
    annotations.includes(`${end}-exclusive`) || annotations.includes(`exclude-${end}`);
  return range({ min, max, minExclusive: excludes('min'), maxExclusive: excludes('max') });
}
