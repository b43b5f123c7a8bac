import { createHash } from 'node:crypto';
import { isRemote } from '../load/urls.js';
import type { Finding, Fix, Range, RelatedPlace } from '../public/types.js';
import { packageVersion } from '../util/package.js';
import { count } from '../util/words.js';
import { inertJson } from './json.js';
import { anchored, repositoryPaths, shownPlace } from './places.js';
import type { Report, RuleHelp } from './report.js';

const LEVELS = ['error', 'warning', 'note', 'note'];
// Code scanning rejects an upload that exceeds either.
const MOST_RESULTS = 25_000;
const LONGEST_DESCRIPTION = 1024;

type NameOf = (source: string) => string;

function region({ start, end }: Range): object {
  return {
    startLine: start.line + 1,
    startColumn: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
  };
}

function artifact(source: string, nameOf: NameOf): object {
  // Code scanning rejects an upload with an http URI, so a remote file gets a path made of its host and its own.
  const name = nameOf(source).replace(/^https?:\/\/([^?]*).*/is, '$1');
  return { uri: name.split('/').map(encodeURIComponent).join('/') };
}

function location({ source, range }: RelatedPlace, nameOf: NameOf): object {
  return { physicalLocation: { artifactLocation: artifact(source, nameOf), region: region(range) } };
}

/** SARIF reads `[text](target)` as a link and `{0}` as a placeholder, even in plain text. */
function message(text: string): { text: string } {
  return { text: text.replaceAll('](', '] (').replace(/[{}]/g, '$&$&') };
}

function shortened(text: string): { text: string } {
  const whole = message(text).text;
  return {
    text: whole.length > LONGEST_DESCRIPTION ? whole.slice(0, LONGEST_DESCRIPTION).replace(/[{}]+$/, '') : whole,
  };
}

function descriptor(id: string, { summary, remedy, severity, documentationUrl }: RuleHelp): object {
  const full = remedy === undefined ? summary : `${summary} ${remedy}`;
  return {
    id,
    shortDescription: shortened(summary),
    fullDescription: shortened(full),
    help: message(remedy ?? summary),
    helpUri: URL.parse(documentationUrl ?? '')?.href,
    defaultConfiguration: { level: LEVELS[severity] ?? 'none' },
  };
}

function sarifFix({ description, safe, edits }: Fix, source: string, nameOf: NameOf): object {
  const replacements = edits.map(({ range, text }) => ({ deletedRegion: region(range), insertedContent: { text } }));
  return {
    description: message(description),
    artifactChanges: [{ artifactLocation: artifact(source, nameOf), replacements }],
    properties: { safe },
  };
}

/** The same for a finding whose line has moved, and different for each finding of a report. */
function fingerprinter(nameOf: NameOf): (finding: Finding) => string {
  const seen = new Map<string, number>();
  return ({ code, source, path }) => {
    const key = JSON.stringify([code, nameOf(source), path]);
    seen.set(key, (seen.get(key) ?? 0) + 1);
    return `${createHash('sha256').update(key).digest('hex').slice(0, 32)}:${seen.get(key)}`;
  };
}

export function format({ findings, rules }: Report): string {
  const nameOf = repositoryPaths();
  const dropped = findings.length - MOST_RESULTS;
  const kept = dropped > 0 ? findings.toSorted((a, b) => a.severity - b.severity).slice(0, MOST_RESULTS) : findings;
  const described = new Map(rules);
  for (const { code, severity } of kept) if (!described.has(code)) described.set(code, { summary: code, severity });
  const indexes = new Map([...described.keys()].map((id, index) => [id, index]));
  const fingerprintOf = fingerprinter(nameOf);
  const results = kept.map((finding) => {
    const place = anchored(finding);
    const related = finding.related?.filter(({ source }) => !isRemote(source)) ?? [];
    return {
      ruleId: finding.code,
      ruleIndex: indexes.get(finding.code),
      level: LEVELS[finding.severity],
      message: message(isRemote(place.source) ? `${shownPlace(finding)}: ${place.message}` : place.message),
      locations: [location(place, nameOf)],
      partialFingerprints: { 'altschemaPlace/v1': fingerprintOf(finding) },
      ...(finding.assertion && { properties: { assertion: finding.assertion } }),
      ...(finding.fix && { fixes: [sarifFix(finding.fix, finding.source, nameOf)] }),
      ...(related.length > 0 && {
        relatedLocations: related.map((each, id) => ({
          id,
          ...location(each, nameOf),
          message: message(each.message),
        })),
      }),
    };
  });
  const cut = {
    level: 'warning',
    message: { text: `Left out ${count(dropped, 'finding')} beyond the limit of ${MOST_RESULTS} results.` },
  };
  const run = {
    tool: {
      driver: {
        name: 'altschema',
        version: packageVersion(),
        rules: [...described].map(([id, help]) => descriptor(id, help)),
      },
    },
    invocations: [{ executionSuccessful: true, ...(dropped > 0 && { toolExecutionNotifications: [cut] }) }],
    columnKind: 'utf16CodeUnits',
    results,
  };
  return inertJson({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] });
}
