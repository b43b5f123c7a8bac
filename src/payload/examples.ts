import type { Example } from '../description/bodies.js';
import { candidateUrls, splitReference } from '../description/location.js';
import { pathOf } from '../description/node.js';
import { firstReadable } from '../description/references.js';
import type { Issue } from '../engines/issues/issue.js';
import { loadRemark, type LinkRemark } from '../links/remarks.js';
import type { Workspace } from '../links/workspace.js';
import { decodeText } from '../load/encoding.js';
import { exactValue } from '../parse/exact.js';
import { attempt } from '../util/errors.js';
import { isObject } from '../util/json.js';
import { bodyKindOf, isSequence } from '../util/media-types.js';
import { once } from '../util/memo.js';
import { withoutLastBreak } from '../util/plain-text.js';
import { isLinkIssue } from './apply-link.js';
import { judgeAll, type Judgement } from './judge.js';
import type { NativeSchemas } from './native-schemas.js';
import { looksLikeXml, readBody, readParameter, type Content } from './read/body.js';
import { looseData, type BodyHints, type ParsedBody } from './read/parsed-body.js';
import { asJson, Readings } from './read/readings.js';
import { parameterValues } from './read/styles.js';
import { shapeOf } from './shape.js';

export interface ExampleResult {
  readonly example: Example;
  /** Without those of links that can't be applied, which are reported at the link. */
  readonly issues: readonly Issue[];
  /** The `externalValue` that was read. */
  readonly url?: string;
  /** Why the `externalValue` was not read. */
  readonly remark?: LinkRemark;
}

/** A string under `example` or `value`, which is data or text as suits its place. */
function readString(text: string, example: Example, hints: BodyHints): ParsedBody {
  const { mediaType, parameter, mayBeJson } = example;
  const kind = bodyKindOf(mediaType ?? '');
  if (kind === 'xml' || (kind === undefined && hints.takes?.has('xml') && looksLikeXml(text)))
    return { body: { kind: 'xml', value: text } };
  if (mayBeJson)
    return { body: looseData(new Readings([...(/^\s*[[{]/.test(text) ? asJson(text) : []), text, ...asJson(text)])) };
  if (mediaType !== undefined && (kind !== 'json' || isSequence(mediaType))) return readBody(text, hints);
  if (!parameter || mediaType !== undefined) return { body: { kind: 'data', value: text } };
  // Before 3.2, an example may be in the parameter's style, with or without its name.
  const styled = [parameter, { ...parameter, style: 'simple', explode: false }].flatMap((each) =>
    parameterValues(text, each),
  );
  return { body: looseData(new Readings([text, ...styled])) };
}

function readSerialized(content: Content, { parameter }: Example, hints: BodyHints): ParsedBody {
  const text = parameter && (typeof content === 'string' ? content : attempt(() => decodeText(content)));
  const parsed = parameter && text !== undefined ? readParameter(withoutLastBreak(text), parameter, hints) : undefined;
  // Before 3.2, the file may as well hold the bare content.
  const isBare = typeof content !== 'string' && (!parsed?.body || /^\s*[<[{]/.test(text!));
  return parsed && !isBare ? parsed : readBody(content, hints);
}

function readInline(example: Example, hints: BodyHints): ParsedBody | undefined {
  const { value, place, form, mediaType = '', hasTwin } = example;
  if (form === 'serialized') return readSerialized(String(value), example, hints);
  if (typeof value === 'string' && (form === 'value' || bodyKindOf(mediaType) === 'xml'))
    return readString(value, example, hints);
  const isScalar = typeof value === 'number' || typeof value === 'boolean';
  if (isScalar && example.parameter && hints.takes?.has('text'))
    return { body: looseData(new Readings([value, String(value)])) };
  // An XML schema has nothing to say about the data behind the text that its twin gives.
  if (form === 'data' && hasTwin && bodyKindOf(mediaType) === 'xml') return undefined;
  return { body: { kind: 'data', value: exactValue(place.node.scope.document, () => pathOf(place), value) } };
}

interface ReadExample extends Omit<ExampleResult, 'issues'>, ParsedBody {}

function issuesToReport({ example, issue }: ReadExample, result: Judgement): readonly Issue[] {
  if (issue) return [issue];
  // Where no alternative had a say, the example is a matter for a plain OpenAPI ruleset.
  if (!result.usedAlternative && result.verdict === 'invalid') return [];
  const { value, isTemplate } = example;
  if (result.verdict === 'invalid' && isTemplate)
    return [
      { kind: 'not-checked', code: 'unsupported', message: 'It has `{{` placeholders, which are not filled in.' },
    ];
  if (
    result.verdict === 'invalid' &&
    isObject(value) &&
    typeof value.$ref === 'string' &&
    Object.keys(value).length === 1
  ) {
    return [
      {
        kind: 'not-checked',
        code: 'unsupported',
        message: 'A `$ref` inside an example is data, not a link. Use `externalValue`.',
      },
    ];
  }
  return result.issues
    .filter((each) => !isLinkIssue(each))
    .map((each) => (each.range && each.path ? { ...each, line: each.range.start.line + 1 } : each));
}

async function readExample(example: Example, graph: NativeSchemas, workspace: Workspace): Promise<ReadExample> {
  const hints = { ...example, takes: graph.takenBy(example.schema), shape: once(() => shapeOf(graph, example.schema)) };
  if (example.form !== 'external') return { example, ...readInline(example, hints) };
  const { scope } = example.place.node;
  const { address } = splitReference(typeof example.value === 'string' ? example.value : '');
  const { url, found, error } = await firstReadable(address === '' ? [] : candidateUrls(address, scope), (each) =>
    workspace.loader.load(each, { from: scope.document.url }),
  );
  if (!found) return { example, remark: loadRemark(url || 'the example', error!, workspace.loader.options) };
  const ofFile = { ...hints, name: found.url, declaredCharset: graph.charsetFor(example.schema) };
  return { example, url: found.url, ...readSerialized(found, example, ofFile) };
}

export async function checkExamples(
  examples: readonly Example[],
  graph: NativeSchemas,
  workspace: Workspace,
): Promise<ExampleResult[]> {
  const read = await Promise.all(examples.map((example) => readExample(example, graph, workspace)));
  const submissions = read.map((parsed) => {
    const { schema, direction } = parsed.example;
    return { parsed, schema, direction };
  });
  const largest = read.reduce((most, { text = '' }) => Math.max(most, text.length), 0);
  const judgements = judgeAll(graph, submissions, workspace.timeLimit(graph.size + largest));
  return read.map((each, index) => {
    const { example, url, remark } = each;
    return { example, url, remark, issues: issuesToReport(each, judgements[index]!) };
  });
}
