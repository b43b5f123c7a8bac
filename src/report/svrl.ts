// The Schematron Validation Report Language (ISO/IEC 19757-3, Annex D).
import type { ActivePattern, AssertionOutcome, FiredRule, RuleTrace } from '../engines/issues/assertions.js';
import { isNcName, NAME_PART } from '../engines/xml/tree/names.js';
import type { Finding } from '../public/types.js';
import { shownPlace, shownSource } from './places.js';
import { groupBySource, SEVERITY_LABELS, type Report } from './report.js';
import { escapeXml } from './xml.js';

const SVRL = 'http://purl.oclc.org/dsdl/svrl';
const NAME_TOKEN = new RegExp(`^[:${NAME_PART}]+$`, 'u');

type Attributes = Readonly<Record<string, string | undefined>>;

// The grammar wants names in some places where rule sets have any text.
const asName = (text = ''): string | undefined => (isNcName(text) ? text : undefined);
const asNameToken = (text = ''): string | undefined => (NAME_TOKEN.test(text) ? text : undefined);

/** The lines of an element. Attributes without a value are left out. */
function element(name: string, attributes: Attributes, content: readonly string[] = []): string[] {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${escapeXml(value)}"`,
  );
  const start = `<svrl:${name}${written.join('')}`;
  if (content.length === 0) return [`${start}/>`];
  return [`${start}>`, ...content.map((line) => `  ${line}`), `</svrl:${name}>`];
}

const humanText = (text: string): string => `<svrl:text>${escapeXml(text)}</svrl:text>`;
const placed = (finding: Finding): string => `${shownPlace(finding)}: ${finding.message}`;

function outcomeLines({ isReport, id, flag, role, test, location, text, diagnostics }: AssertionOutcome): string[] {
  const references = diagnostics.flatMap((each) =>
    element('diagnostic-reference', { diagnostic: asNameToken(each.id) ?? 'unnamed' }, [humanText(each.text)]),
  );
  const name = asName(id);
  const keepsId = id === undefined || name !== undefined || text.includes(id);
  const attributes = { id: name, flag, role, test, location };
  const content = [...references, humanText(keepsId ? text : `[${id}] ${text}`)];
  return element(isReport ? 'successful-report' : 'failed-assert', attributes, content);
}

function ruleLines({ id, context, flag, role, outcomes }: FiredRule): string[] {
  return [...element('fired-rule', { id: asName(id), context, flag, role }), ...outcomes.flatMap(outcomeLines)];
}

function patternLines({ id, name, role, fired }: ActivePattern, source: string): string[] {
  const attributes = { id: asName(id), name, role, documents: shownSource(source) };
  return [...element('active-pattern', attributes), ...fired.flatMap(ruleLines)];
}

/** Whoever reads SVRL counts the failed assertions. So what a grammar found, or what was not checked, is one too. */
function otherFindings(findings: readonly Finding[]): ActivePattern {
  const outcomes = findings.map((finding): AssertionOutcome => ({
    isReport: false,
    id: finding.code,
    flag: SEVERITY_LABELS[finding.severity],
    test: 'false()',
    location: '/',
    text: placed(finding),
    diagnostics: [],
  }));
  return { id: 'altschema', name: 'Other findings', fired: [{ context: '/', outcomes }] };
}

function patternsOf(findings: readonly Finding[], traces: readonly RuleTrace[]): ActivePattern[] {
  // XML inside a string of JSON data is not traced.
  const others = findings.filter(({ assertion }) => assertion === undefined || traces.length === 0);
  // Under `anyOf`, a payload can pass although one rule set rejects it.
  const isRejected = others.length < findings.length;
  const counts = ({ patterns }: RuleTrace): boolean =>
    isRejected || patterns.every(({ fired }) => fired.every(({ outcomes }) => outcomes.length === 0));
  const patterns = traces.filter(counts).flatMap((trace) => trace.patterns);
  return others.length > 0 || patterns.length === 0 ? [...patterns, otherFindings(others)] : patterns;
}

function prefixLines(traces: readonly RuleTrace[]): string[] {
  const bindings = traces.flatMap(({ prefixes }) => prefixes).filter(([prefix]) => asNameToken(prefix));
  return [...new Set(bindings.flatMap(([prefix, uri]) => element('ns-prefix-in-attribute-values', { prefix, uri })))];
}

/** One report for all payloads, each of which is named in the `documents` of its patterns. */
export function format({ findings, sources, traces }: Report): string {
  const allTraces = [...(traces?.values() ?? [])].flat();
  const payloads = new Set(sources);
  const ofPayloads = findings.filter(({ source }) => payloads.has(source));
  // A remark on a schema says nothing against a payload.
  const remarks = findings.filter(({ source }) => !payloads.has(source)).map((each) => humanText(placed(each)));
  const patterns = [...groupBySource(ofPayloads, sources)].flatMap(([source, own]) =>
    patternsOf(own, traces?.get(source) ?? []).flatMap((pattern) => patternLines(pattern, source)),
  );
  const { title, phase, schemaVersion } = allTraces[0] ?? {};
  const attributes = { 'xmlns:svrl': SVRL, title, phase: asNameToken(phase), schemaVersion };
  // The grammar asks for at least one pattern.
  const content = [
    ...remarks,
    ...prefixLines(allTraces),
    ...(patterns.length > 0 ? patterns : element('active-pattern', {})),
  ];
  return ['<?xml version="1.0" encoding="UTF-8"?>', ...element('schematron-output', attributes, content), ''].join(
    '\n',
  );
}
