// Listed values, numbers and strings.
import { listNames, type Impact } from '../../../engines/comparison/changes.js';
import { assertsFormat } from '../../../engines/json-schema/format.js';
import { isMultiple } from '../../../engines/json-schema/numbers.js';
import { INT32, INT64, isInRange } from '../../../engines/values/integers.js';
import { canonical } from '../../../util/json-values.js';
import { quote } from '../../../util/words.js';
import { boundOf, EXCLUSIVE, integerBoundOf, integerStepOf, isLooser, sizesOf, stepsOf } from './bounds.js';
import type { Bound, Counted, Side, Sizes } from './bounds.js';
import type { Check } from './check.js';
import { kindsOf, takes, valuesOf } from './extent.js';
import { KINDS, NUMBERS } from './kinds.js';
import type { Shape } from './shape.js';

const LISTING = ['enum', 'const', 'oneOf', 'anyOf'];
/** A range of integers up to this size is compared with a list value by value. */
const MOST_INTEGERS = 1000;
const NUMBER_FORMATS = new Set(['int32', 'int64', 'float', 'double']);
const INTEGER_RANGES = new Map([
  ['int32', INT32],
  ['int64', INT64],
]);
/** For each format, the others that it includes. */
const NARROWER_FORMATS = new Map([
  ['int64', ['int32']],
  ['double', ['float', 'int32']],
  ['uri-reference', ['uri']],
  ['iri', ['uri']],
  ['iri-reference', ['uri', 'uri-reference', 'iri']],
  ['idn-email', ['email']],
  ['idn-hostname', ['hostname']],
]);

function reportKeyword(check: Check, impact: Impact, keywords: string[], describe: (shape: Shape) => string): void {
  const change = (): string => `from ${describe(check.before)} to ${describe(check.after)}`;
  check.report(impact, keywords, (subject) => `The \`${keywords[0]}\` of ${subject} changed ${change()}.`);
}

function describeAll(values: readonly unknown[]): string {
  return values.map((value) => (typeof value === 'string' ? quote(value) : String(value))).join(' and ') || 'none';
}

function refusedBy(reader: Shape, writer: Shape): string[] {
  const refused = [...(valuesOf(writer)?.values() ?? [])].filter((value) => !takes(reader, value));
  return refused.map((value) => (typeof value === 'string' && value !== '' ? value : canonical(value)));
}

/** A client should expect new codes, so in a response they are only risky. */
function impactOfCodes({ isBackward, reader }: Check): Impact {
  return isBackward || !valuesOf(reader) ? 'breaking' : 'risky';
}

/** The writer lists its values. */
export function compareValues(check: Check): void {
  const { writer, reader, before, after } = check;
  if (refusedBy(reader, writer).length === 0) return;
  const [lost, gained] = [refusedBy(after, before), refusedBy(before, after)];
  const changes = [
    ...(lost.length > 0 ? [`no longer takes ${listNames(lost)}`] : []),
    ...(gained.length > 0 ? [`now takes ${listNames(gained)}`] : []),
  ];
  check.report(impactOfCodes(check), LISTING, (subject) => `The value list of ${subject} ${changes.join(', and ')}.`);
}

function fewIntegersOf(shape: Shape): number[] | undefined {
  const least = Number(integerBoundOf(shape, 'minimum').limit);
  const length = Number(integerBoundOf(shape, 'maximum').limit) - least + 1;
  if (kindsOf(shape) !== KINDS.integer || length > MOST_INTEGERS) return undefined;
  return Array.from({ length }, (_, index) => least + index).filter((value) => takes(shape, value));
}

/** Only the reader lists its values. */
export function compareWithList(check: Check): void {
  const { writer, reader } = check;
  if (fewIntegersOf(writer)?.every((value) => takes(reader, value))) return;
  // A pattern may well spell out the same list.
  const impact = writer.said('pattern').length > 0 ? 'risky' : impactOfCodes(check);
  check.report(impact, LISTING, (subject) => `The values of ${subject} are ${check.nowOrNoLonger} limited to a list.`);
}

function describeBound({ limit, isExclusive }: Bound): string {
  if (limit === Infinity || limit === -Infinity) return 'none';
  return isExclusive ? `${limit} (exclusive)` : String(limit);
}

function compareBound(check: Check, side: Side): void {
  const { writer, reader } = check;
  const isWhole = !(kindsOf(writer) & KINDS.fraction);
  const reached = isWhole ? integerBoundOf(writer, side) : boundOf(writer, side);
  const wanted = boundOf(reader, side);
  if (!isLooser(reached, wanted, side)) return;
  // The limits of `int32` may have been written out.
  const ranges = writer.said('format').flatMap((format) => INTEGER_RANGES.get(String(format)) ?? []);
  const limits = ranges.map(({ min, max }) => (side === 'minimum' ? min : max));
  if (limits.some((limit) => !isLooser({ limit, isExclusive: false }, wanted, side))) return;
  reportKeyword(check, 'breaking', [side, EXCLUSIVE[side]], (shape) => describeBound(boundOf(shape, side)));
}

function fitsFormat(writer: Shape, format: string): boolean {
  const range = INTEGER_RANGES.get(format);
  const limits = [integerBoundOf(writer, 'minimum').limit, integerBoundOf(writer, 'maximum').limit];
  if (range && limits.every((limit) => isInRange(limit, range))) return true;
  const taken = [format, ...(NARROWER_FORMATS.get(format) ?? [])];
  return writer.said('format').some((each) => taken.includes(String(each)));
}

function compareFormats(check: Check, concerns: (format: string) => boolean): void {
  const { writer, reader } = check;
  for (const part of reader.parts) {
    const format = part.keyword('format');
    if (typeof format !== 'string' || !concerns(format) || fitsFormat(writer, format)) continue;
    const isCertain = assertsFormat(part) && writer.said('pattern').length === 0;
    reportKeyword(check, isCertain ? 'breaking' : 'risky', ['format'], (shape) => describeAll(shape.said('format')));
  }
}

export function compareNumbers(check: Check): void {
  const { writer, reader } = check;
  compareBound(check, 'minimum');
  compareBound(check, 'maximum');
  const steps = kindsOf(writer) & KINDS.fraction ? stepsOf(writer) : [...stepsOf(writer), integerStepOf(writer)];
  const isOnGrid = stepsOf(reader).every((wanted) => steps.some((step) => isMultiple(step, wanted)));
  if (!isOnGrid && !fewIntegersOf(writer)?.every((value) => stepsOf(reader).every((step) => isMultiple(value, step)))) {
    reportKeyword(check, 'breaking', ['multipleOf'], (shape) => describeAll(stepsOf(shape)));
  }
  const isNumberOnly = (kindsOf(reader) & ~(NUMBERS | KINDS.null)) === 0;
  compareFormats(check, (format) => isNumberOnly || NUMBER_FORMATS.has(format));
}

/** `reached` are the sizes that the writer's data can have. `occurs` says whether a size certainly does. */
export function compareSizes(
  check: Check,
  counted: Counted,
  reached: Sizes,
  occurs: (size: number) => boolean = () => true,
): void {
  const wanted = sizesOf(check.reader, counted);
  const report = (end: keyof Sizes, refusedSize: number): void => {
    const describe = (shape: Shape): string =>
      shape.said(end + counted).length === 0 ? 'none' : String(sizesOf(shape, counted)[end]);
    reportKeyword(check, occurs(refusedSize) ? 'breaking' : 'risky', [end + counted], describe);
  };
  if (reached.min < wanted.min) report('min', Math.min(wanted.min - 1, reached.max));
  if (reached.max > wanted.max) report('max', Math.max(wanted.max + 1, reached.min));
}

const FILLERS = ['a', 'A', '1'];
const OPENINGS = ['', 'a', 'A', 'a@a.', 'https://a/'];
const LONGEST_SAMPLE = 100_000;

/** A pattern or a format may limit the length already, so a string of that length has to be found. */
function takesLength(writer: Shape, length: number): boolean {
  if (writer.said('pattern').length === 0 && writer.said('format').length === 0) return true;
  if (length > LONGEST_SAMPLE || (writer.said('format').length > 0 && !writer.parts.some(assertsFormat))) return false;
  const samples = OPENINGS.flatMap((opening) => FILLERS.map((filler) => opening.padEnd(length, filler)));
  return samples.some((sample) => sample.length === length && takes(writer, sample));
}

export function compareStrings(check: Check): void {
  const { writer, reader } = check;
  compareSizes(check, 'Length', sizesOf(writer, 'Length'), (length) => takesLength(writer, length));
  if (!reader.said('pattern').every((pattern) => writer.said('pattern').includes(pattern))) {
    reportKeyword(check, 'risky', ['pattern'], (shape) => describeAll(shape.said('pattern')));
  }
  compareFormats(check, (format) => !NUMBER_FORMATS.has(format));
}
