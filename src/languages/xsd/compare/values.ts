// The values of an attribute, or of an element with text.
import { memo, once } from '../../../util/memo.js';
import { quote } from '../../../util/words.js';
import { listNames } from '../../../engines/comparison/changes.js';
import type { Facet, SimpleType } from '../../../engines/values/xsd/simple-type.js';
import type { Preset } from '../model.js';
import { pairOf, type Comparison, type Pair, type Role, type Site } from './comparison.js';
import { expressionsOf, Prover, type Doubt } from './doubts.js';
import { comparePresets, type Presets } from './presets.js';
import { accepts, codesOf, refuses, samplesFor, type Sample } from './samples.js';

interface Difference extends Doubt {
  /** Some text shows it. */
  readonly isProven: boolean;
}

const IDENTITY_TYPES = ['ID', 'IDREF', 'ENTITY'];
const knownDifferences = (): Map<SimpleType, Map<SimpleType, Difference[]>> => new Map();

function differencesOf({ versions }: Comparison, types: Pair<SimpleType>): Difference[] {
  const isLost = (sample: Sample): boolean => accepts(types.writer, sample) && refuses(types.reader, sample);
  const lost = once(() => samplesFor(versions, types).filter(isLost));
  const doubts = new Prover(versions).doubts(types);
  return doubts.map((doubt) => ({ ...doubt, isProven: lost().some((sample) => refuses(doubt.test, sample)) }));
}

function describeType({ variety, builtIn, item, members }: SimpleType): string {
  if (item && builtIn === 'anySimpleType') return `a list of ${describeType(item)}`;
  if (variety !== 'union') return quote(`xs:${builtIn}`);
  return `a union of ${listNames(members!.map(({ label }) => label ?? 'an anonymous type'))}`;
}

/** The writer's facet that does the job of the reader's. */
function counterpartOf({ facets }: SimpleType, wanted: Facet): Facet | undefined {
  const jobOf = ({ name }: Facet): string => name.replace(/(In|Ex)clusive$/, '');
  return facets.findLast((facet) => jobOf(facet) === jobOf(wanted));
}

function describeCodes(comparison: Comparison, { types }: Doubt): string {
  const codes = codesOf(comparison.versions.writer, types.writer);
  if (!codes) return `${comparison.has} an \`enumeration\``;
  const extra = codes.filter((code) => refuses(types.reader, code)).map(({ text }) => text);
  return `${comparison.allows} the ${extra.length === 1 ? 'code' : 'codes'} ${listNames(extra)}`;
}

function describeLimits(comparison: Comparison, holder: string, wanted: Facet, written: Facet | undefined): string {
  const valueIn = (role: Role, facet: Facet): string =>
    facet.written ?? listNames(expressionsOf(comparison.versions[role], facet));
  if (!written) return `${holder} ${comparison.has} ${quote(wanted.name)} ${valueIn('reader', wanted)}.`;
  const facets = { writer: written, reader: wanted };
  const [before, after] = [comparison.before, comparison.after].map((role) => {
    const value = valueIn(role, facets[role]);
    return written.name === wanted.name ? value : `${quote(facets[role].name)} ${value}`;
  });
  const subject = written.name === wanted.name ? quote(wanted.name) : 'bound';
  return `The ${subject} of ${holder} changed from ${before} to ${after}.`;
}

function reportFacet(comparison: Comparison, site: Site, difference: Difference, wanted: Facet): void {
  const { versions } = comparison;
  const facets = { writer: counterpartOf(difference.types.writer, wanted), reader: wanted };
  const { at, holder } = comparison.blame(site, (role) => versions[role].routeToFacet(site.types[role], facets[role]));
  if (wanted.name === 'enumeration') {
    const impact = difference.isProven ? comparison.impactOfExtra : 'risky';
    comparison.report(impact, at, `${holder} ${describeCodes(comparison, difference)}.`);
  } else {
    // A new pattern often spells out what real data has always looked like.
    const impact = difference.isProven && wanted.name !== 'pattern' ? 'breaking' : 'risky';
    comparison.report(impact, at, describeLimits(comparison, holder, wanted, facets.writer));
  }
}

function reportDifference(comparison: Comparison, site: Site, difference: Difference): void {
  const { types, about, isProven } = difference;
  if (typeof about === 'object') return reportFacet(comparison, site, difference, about);
  const { versions, before, after } = comparison;
  const { at, holder } = comparison.blame(site, (role) => versions[role].routeToOrigin(site.types[role], types[role]));
  const texts = pairOf((role) => (about === 'type' ? describeType(types[role]) : quote(types[role].whiteSpace)));
  const subject = about === 'type' ? 'type' : '`whiteSpace`';
  const message = `The ${subject} of ${holder} changed from ${texts[before]} to ${texts[after]}.`;
  comparison.report(isProven ? 'breaking' : 'risky', at, message);
}

function identityOf({ builtIn, item, members = [] }: SimpleType): string | undefined {
  if (IDENTITY_TYPES.includes(builtIn)) return builtIn;
  return (item ? [item] : members).map(identityOf).find((name) => name !== undefined);
}

/** An ID must be unique, and a reference needs its ID, whatever texts the types take. */
function identityDifferences(types: Pair<SimpleType>): Difference[] {
  const written = identityOf(types.writer);
  const wanted = identityOf(types.reader);
  const matters = written !== wanted && (wanted !== undefined || written === 'ID');
  return matters ? [{ types, about: 'type', test: types.reader, isProven: false }] : [];
}

/** A fixed value is the only one that documents have, so other values don't matter. */
function givenFixed(difference: Difference, types: Pair<SimpleType>, fixed: Preset): Difference[] {
  const { about, test } = difference;
  if (refuses(types.reader, fixed)) return refuses(test, fixed) ? [{ ...difference, isProven: true }] : [];
  const isAboutSpelling = typeof about === 'string' || about.name === 'pattern';
  const hasOtherSpellings = types.writer.whiteSpace !== 'preserve';
  return isAboutSpelling && hasOtherSpellings ? [{ ...difference, isProven: false }] : [];
}

export function compareValues(comparison: Comparison, site: Site, types: Pair<SimpleType>, presets: Presets): void {
  comparePresets(comparison, site, types, presets);
  const byWriter = comparison.kept(knownDifferences);
  const byReader = memo(byWriter, types.writer, () => new Map<SimpleType, Difference[]>());
  const differences = memo(byReader, types.reader, () => [
    ...differencesOf(comparison, types),
    ...identityDifferences(types),
  ]);
  const fixed = presets.writer?.isFixed ? presets.writer : undefined;
  const relevant = fixed ? differences.flatMap((each) => givenFixed(each, types, fixed)) : differences;
  for (const difference of relevant) reportDifference(comparison, site, difference);
}
