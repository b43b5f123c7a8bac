import type { Example } from '../description/bodies.js';
import { candidateUrls, splitReference } from '../description/location.js';
import { pathOf } from '../description/node.js';
import { firstReadable } from '../description/references.js';
import type { Issue } from '../languages/language.js';
import { loadFault, type Fault } from '../links/link.js';
import type { Workspace } from '../links/workspace.js';
import { exactValue } from '../parse/exact.js';
import { isObject } from '../util/json.js';
import { bodyKindOf, isSequence } from '../util/media-types.js';
import { isLinkIssue } from './apply-link.js';
import { looksLikeXml, parseBody, type BodyHints, type ParsedBody } from './body.js';
import { evaluateAll, type Evaluation } from './evaluate.js';
import type { NativeSchemas } from './native-schemas.js';

export interface ExampleResult {
  readonly example: Example;
  /** Without those of links that can't be applied, which are reported at the link. */
  readonly issues: readonly Issue[];
  /** The `externalValue` that was read. */
  readonly url?: string;
  /** Why the `externalValue` was not read. */
  readonly fault?: Fault;
}

function inlineBody(
  { value, place, form, mediaType, hasTwin }: Example,
  takes: BodyHints['takes'],
): ParsedBody | undefined {
  const takesXml = takes?.has('xml') === true;
  const kind = mediaType === undefined ? undefined : bodyKindOf(mediaType);
  if (form === 'serialized') {
    // Without a media type this is a parameter in its `style`, which only `dataValue` shows as data.
    if (mediaType !== undefined || takesXml) return parseBody(String(value), { mediaType, takes });
    return hasTwin ? undefined : { issue: { kind: 'not-checked', message: 'A serialised parameter cannot be read.' } };
  }
  if (typeof value !== 'string')
    return form === 'data' && hasTwin && kind === 'xml'
      ? undefined
      : { body: { kind: 'data', value: exactValue(place.node.scope.document, () => pathOf(place), value) } };
  if (kind === 'xml' || (takesXml && kind === undefined && looksLikeXml(value))) {
    return { body: { kind: 'xml', value } };
  }
  const serialized =
    form === 'value' && mediaType !== undefined && (isSequence(mediaType) || (kind ?? 'json') !== 'json');
  return serialized ? parseBody(value, { mediaType, takes }) : { body: { kind: 'data', value } };
}

interface ReadExample extends Omit<ExampleResult, 'issues'>, ParsedBody {}

function judge({ example, issue, locate }: ReadExample, result: Evaluation | undefined): readonly Issue[] {
  if (!result) return issue ? [issue] : [];
  // Where no alternative had a say, the example is a matter for a plain OpenAPI ruleset.
  if (!result.usedAlternative && result.verdict === 'invalid') return [];
  const { value } = example;
  if (
    result.verdict === 'invalid' &&
    isObject(value) &&
    typeof value.$ref === 'string' &&
    Object.keys(value).length === 1
  ) {
    return [{ kind: 'not-checked', message: 'A `$ref` inside an example is data, not a link. Use `externalValue`.' }];
  }
  return result.issues
    .filter((each) => !isLinkIssue(each))
    .map((each) => (locate && each.path ? { ...each, line: locate(each.path).start.line + 1 } : each));
}

async function readExample(example: Example, graph: NativeSchemas, workspace: Workspace): Promise<ReadExample> {
  const takes = graph.takenBy(example.schema);
  if (example.form !== 'external') return { example, ...inlineBody(example, takes) };
  const { scope } = example.place.node;
  const { address } = splitReference(typeof example.value === 'string' ? example.value : '');
  const { url, found, error } = await firstReadable(address === '' ? [] : candidateUrls(address, scope), (each) =>
    workspace.loader.load(each, { from: scope.document.url }),
  );
  if (!found) return { example, fault: loadFault(url || 'the example', error!) };
  return { example, url: found.url, ...parseBody(found, { mediaType: example.mediaType, takes, name: found.url }) };
}

export async function checkExamples(
  examples: readonly Example[],
  graph: NativeSchemas,
  workspace: Workspace,
): Promise<ExampleResult[]> {
  const read = await Promise.all(examples.map((example) => readExample(example, graph, workspace)));
  const tasks = read.flatMap(({ example, body }) =>
    body ? { schema: example.schema, body, direction: example.direction } : [],
  );
  const evaluations = evaluateAll(graph, tasks, workspace.timeLimit(graph.size)).reverse();
  return read.map((each) => {
    const { example, url, fault, body } = each;
    return { example, url, fault, issues: judge(each, body && evaluations.pop()) };
  });
}
