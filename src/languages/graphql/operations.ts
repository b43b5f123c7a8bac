import { GraphQLError, isNonNullType, Kind, typeFromAST } from 'graphql/index.js';
import type { DocumentNode, GraphQLSchema, OperationDefinitionNode } from 'graphql/index.js';
import type { Issue } from '../../engines/issues/issue.js';
import { wrongKind } from '../../engines/issues/limits.js';
import { below, fault, type Issues } from '../../engines/issues/nested.js';
import { childOf, isList, isObject, type JsonObject } from '../../util/json.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { asSent, withFragments, type FindFragment } from './client-documents.js';
import { wordsOf } from './messages.js';
import { brokenRules } from './rules.js';
import { parseGraphql, TooDeep } from './syntax.js';
import { Values } from './values.js';

function within(key: string, issues: Issues): Issues {
  return below([[key, issues]], (each) => each);
}

function unreadable(error: unknown): Issue {
  if (error instanceof GraphQLError) {
    const details = { message: wordsOf(error), path: [], ...error.locations?.[0] };
    if (error instanceof TooDeep) return { kind: 'not-checked', code: 'limit', ...details };
    return { kind: 'error', code: 'malformed', ...details };
  }
  // A long chain of fragments nests without any brackets.
  if (!(error instanceof RangeError)) throw error;
  return { kind: 'not-checked', code: 'limit', message: 'The operation is nested too deeply to read.', path: [] };
}

function operationsIn({ definitions }: DocumentNode): OperationDefinitionNode[] {
  return definitions.filter((node) => node.kind === Kind.OPERATION_DEFINITION);
}

/** GraphQL (October 2021), section 6.1.2, "Coercing Variable Values". */
function checkVariables(schema: GraphQLSchema, operation: OperationDefinitionNode, request: JsonObject): Issues {
  const variables = request.variables ?? {};
  if (!isObject(variables)) return fault(wrongKind('an object', variables), 'variables');
  const declared = new Map(operation.variableDefinitions?.map((node) => [node.variable.name.value, node]));
  const missing: Issue[] = [];
  for (const [name, { type, defaultValue }] of declared) {
    const isRequired = isNonNullType(typeFromAST(schema, type)) && !defaultValue;
    if (!isRequired || childOf(variables, name) !== undefined) continue;
    const message = `The required variable ${quote(`$${name}`)} has no value.`;
    missing.push(...fault({ code: 'missing', subject: name, message }));
  }
  const values = new Values(schema, true);
  const given = below(Object.entries(variables), (value, name) => {
    const node = declared.get(name);
    if (node) return values.check(typeFromAST(schema, node.type)!, value);
    const message = `The operation has no variable ${quote(`$${name}`)}.`;
    const suggestion = nearest(name, declared.keys());
    return [{ kind: 'warning', code: 'unexpected', subject: name, suggestion, message, path: [] }];
  });
  return [...missing, ...within('variables', given)];
}

/** A request is what the server gets, so it must stand alone. */
function checkQuery(schema: GraphQLSchema, query: string, request: JsonObject): Issues {
  let document: DocumentNode;
  try {
    document = parseGraphql(query);
    const issues = brokenRules(schema, document, false);
    if (issues.length > 0) return within('query', issues);
  } catch (error) {
    return within('query', [unreadable(error)]);
  }
  // Section 6.1, GetOperation.
  const { operationName } = request;
  const [operation, other] = operationsIn(document).filter(
    ({ name }) => !operationName || name?.value === operationName,
  );
  if (other) {
    const message = 'The query has several operations, so the request needs an `operationName`.';
    return fault({ code: 'missing', subject: 'operationName', message });
  }
  if (!operation)
    return fault({ code: 'unknown-name', message: 'The query has no operation of this name.' }, 'operationName');
  return checkVariables(schema, operation, request);
}

function checkRequest(schema: GraphQLSchema, request: unknown): Issues {
  if (!isObject(request)) return fault(wrongKind('an operation, or a request with a `query`', request));
  const { query } = request;
  if (typeof query === 'string') return checkQuery(schema, query, request);
  if (query !== undefined) return fault(wrongKind('a string', query), 'query');
  if ((childOf(request.extensions, 'persistedQuery') ?? request.documentId) !== undefined) {
    const message = 'A persisted query does not hold its operation.';
    return [{ kind: 'not-checked', code: 'unavailable', message, path: [] }];
  }
  const message = "A request needs a `query`. To check a value, put its type's name in the location's fragment.";
  return fault({ code: 'missing', subject: 'query', message });
}

/** A request as it is sent over HTTP, or a batch of requests. */
export function checkRequests(schema: GraphQLSchema, payload: unknown): Issues {
  if (!isList(payload) || payload.length === 0) return checkRequest(schema, payload);
  return below(payload.entries(), (request) => checkRequest(schema, request));
}

/** Operations and fragments as a client's source file has them. `elsewhere` gives the fragments of other files. */
export function checkSource(schema: GraphQLSchema, text: string, elsewhere: FindFragment): Issues {
  let issues: Issues;
  try {
    const written = withFragments(parseGraphql(text), elsewhere);
    const sent = asSent(written, schema);
    issues = brokenRules(schema, sent, sent !== written || operationsIn(written).length === 0);
  } catch (error) {
    issues = [unreadable(error)];
  }
  return issues.map((issue) => ({ ...issue, path: undefined }));
}
