import type { Issue } from '../../languages/language.js';
import { kindOf, type JsonObject } from '../../util/json.js';
import { messageOf, sentence } from '../../util/words.js';
import type { Alternative, Applicable, Body } from '../schema-graph.js';
import { doubt, type Outcome } from './outcome.js';

const UNSURE = [doubt('It is not defined which members an alternative schema counts as evaluated.')];

function isEncoded({ format, contentEncoding }: JsonObject, value: unknown): boolean {
  const declared = contentEncoding !== undefined || format === 'byte' || format === 'binary' || format === 'base64';
  return declared && typeof value === 'string' && !/^\s*</.test(value);
}

function whyUnfit(
  { xml, binary }: Applicable,
  schema: JsonObject,
  kind: Body['kind'],
  value: unknown,
): string | undefined {
  if (kind === 'binary') return 'A binary body cannot be checked against an alternative schema.';
  if (kind === 'xml') return xml ? undefined : 'A schema for JSON data cannot check XML text.';
  if (xml && typeof value !== 'string') return `An XML schema can only check XML text, and this is ${kindOf(value)}.`;
  if ((xml || binary) && isEncoded(schema, value)) return 'Encoded content in a string is not decoded.';
  return undefined;
}

/** Within data, the path is the place. A line of the XML would be taken for a line of the payload. */
function withinData({ line, column, ...issue }: Issue): Issue {
  if (line === undefined) return issue;
  const place = `line ${line}${column === undefined ? '' : `, column ${column}`}`;
  return { ...issue, message: `${issue.message} (XML ${place})` };
}

function issuesOf(alternative: Alternative, schema: JsonObject, kind: Body['kind'], value: unknown): Issue[] {
  if ('obstacle' in alternative) return [alternative.obstacle];
  const unfit = whyUnfit(alternative, schema, kind, value);
  if (unfit !== undefined) return [{ kind: 'not-checked', message: unfit }];
  try {
    const issues = alternative.validate(value);
    return kind === 'data' ? issues.map(withinData) : issues;
  } catch (error) {
    return [
      { kind: 'not-checked', message: `An alternative schema could not be applied: ${sentence(messageOf(error))}` },
    ];
  }
}

export function applyAlternative(
  alternative: Alternative,
  schema: JsonObject,
  kind: Body['kind'],
  value: unknown,
  outcome: Outcome,
): void {
  const notes = issuesOf(alternative, schema, kind, value).map((issue) => ({ issue, path: issue.path ?? [] }));
  for (const note of notes) outcome.add(note);
  outcome.silent = false;
  outcome.unsure ??= 'obstacle' in alternative ? notes : UNSURE;
}
