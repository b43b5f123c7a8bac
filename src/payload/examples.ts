import { loadFault, type Fault } from '../engine/links.js';
import type { Workspace } from '../engine/workspace.js';
import type { Issue } from '../languages/language.js';
import type { Example } from '../openapi/examples.js';
import { candidateUrls, splitReference } from '../openapi/location.js';
import { NODE_TYPES } from '../openapi/node-types.js';
import type { Node } from '../openapi/node.js';
import { firstReadable } from '../openapi/references.js';
import { bodyKindOf, isSequence } from '../registry/media-types.js';
import { isObject } from '../util/json.js';
import { looksLikeXml, parseBody, type ParsedBody } from './body.js';
import { evaluateAll } from './evaluate.js';
import { isLinkIssue, type LinkGraph } from './link-graph.js';
import type { Evaluation } from './schema-graph.js';

export interface ExampleResult {
  readonly example: Example;
  /** Without those of links that can't be applied, which are reported at the link. */
  readonly issues: readonly Issue[];
  /** The `externalValue` that was read. */
  readonly url?: string;
  /** Why the `externalValue` was not read. */
  readonly fault?: Fault;
}

/** The schema that a whole body must obey, given a Schema Object or an object that holds one. */
export function bodySchemaOf({ type, value }: Node): unknown {
  if (type === NODE_TYPES.Schema) return value;
  if (value.itemSchema === undefined) return value.schema;
  return { allOf: [value.schema ?? true, { items: value.itemSchema }] };
}

function inlineBody({ value, form, mediaType, hasTwin }: Example, takesXml: boolean): ParsedBody | undefined {
  const kind = mediaType === undefined ? undefined : bodyKindOf(mediaType);
  if (form === 'serialized') {
    // Without a media type this is a parameter in its `style`, which only `dataValue` shows as data.
    if (mediaType !== undefined || takesXml) return parseBody(String(value), { mediaType, takesXml });
    return hasTwin ? undefined : { issue: { kind: 'not-checked', message: 'A serialised parameter cannot be read.' } };
  }
  if (typeof value !== 'string')
    return form === 'data' && hasTwin && kind === 'xml' ? undefined : { body: { kind: 'data', value } };
  if (kind === 'xml' || (takesXml && kind === undefined && looksLikeXml(value))) {
    return { body: { kind: 'xml', text: value } };
  }
  const serialized =
    form === 'value' && mediaType !== undefined && (isSequence(mediaType) || (kind ?? 'json') !== 'json');
  return serialized ? parseBody(value, { mediaType, takesXml }) : { body: { kind: 'data', value } };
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

async function readExample(example: Example, graph: LinkGraph, workspace: Workspace): Promise<ReadExample> {
  const takesXml = graph.takesXml(bodySchemaOf(example.owner)) === true;
  if (example.form !== 'external') return { example, ...inlineBody(example, takesXml) };
  const { scope } = example.place.node;
  const { address } = splitReference(typeof example.value === 'string' ? example.value : '');
  const { url, found, error } = await firstReadable(address === '' ? [] : candidateUrls(address, scope), (each) =>
    workspace.loader.load(each, { from: scope.document.url }),
  );
  if (!found) return { example, fault: loadFault(url || 'the example', error!) };
  return { example, url: found.url, ...parseBody(found, { mediaType: example.mediaType, takesXml, name: found.url }) };
}

export async function checkExamples(
  examples: readonly Example[],
  graph: LinkGraph,
  workspace: Workspace,
): Promise<ExampleResult[]> {
  const read = await Promise.all(examples.map((example) => readExample(example, graph, workspace)));
  const tasks = read.flatMap(({ example, body }) =>
    body ? { schema: bodySchemaOf(example.owner), body, direction: example.direction } : [],
  );
  const evaluations = evaluateAll(graph, tasks, workspace.timeoutMs).reverse();
  return read.map((each) => {
    const { example, url, fault, body } = each;
    return { example, url, fault, issues: judge(each, body && evaluations.pop()) };
  });
}
