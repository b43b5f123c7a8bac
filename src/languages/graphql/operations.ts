import {
  getNamedType,
  GraphQLError,
  isEnumType,
  isNonNullType,
  Kind,
  parse,
  specifiedRules,
  typeFromAST,
  validate,
} from 'graphql/index.js';
import type {
  DocumentNode,
  GraphQLSchema,
  OperationDefinitionNode,
  ValidationContext,
  ValidationRule,
} from 'graphql/index.js';
import { childOf, isList, isObject, type JsonObject } from '../../util/json.js';
import { didYouMean } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { below, fault, type Issues } from '../../engines/issues/nested.js';
import { MAX_ISSUES, wrongKind } from '../../engines/issues/limits.js';
import type { Issue } from '../../engines/issues/issue.js';
import { wordsOf } from './messages.js';
import { Values } from './values.js';

/** The library checks this only when it executes. */
const KnownOperationTypesRule: ValidationRule = (context) => ({
  OperationDefinition(node) {
    if (context.getSchema().getRootType(node.operation)) return;
    context.reportError(new GraphQLError(`The schema has no ${node.operation} type.`, { nodes: node }));
  },
});

/** In place of the library's messages that quote a literal. */
function withoutValue(error: GraphQLError, context: ValidationContext): string {
  const [node] = error.nodes ?? [];
  if (!node?.kind.endsWith('Value') || /^(Field|OneOf)/.test(error.message)) return wordsOf(error);
  const type = context.getInputType() ?? context.getParentInputType();
  const named = getNamedType(type ?? undefined);
  const names = isEnumType(named) ? named.getValues().map(({ name }) => name) : [];
  const hint = node.kind === Kind.ENUM ? didYouMean(node.value, names) : '';
  return `Expected a value of the type ${quote(String(type))}.${hint}`;
}

/** Gives each of a rule's messages the rule's name. */
function named(rule: ValidationRule): ValidationRule {
  return (context) => {
    const own = Object.create(context) as ValidationContext;
    own.reportError = (error) => {
      const message = `[${rule.name.replace(/Rule$/, '')}] ${withoutValue(error, context)}`;
      context.reportError(new GraphQLError(message, { nodes: error.nodes }));
    };
    return rule(own);
  };
}

const RULES = [...specifiedRules, KnownOperationTypesRule].map(named);

function issueOf(message: string, { locations }: GraphQLError): Issue {
  return { kind: 'error', message, path: [], ...locations?.[0] };
}

function read(schema: GraphQLSchema, text: string): { document?: DocumentNode; issues: Issues } {
  try {
    const document = parse(text);
    const errors = validate(schema, document, RULES, { maxErrors: MAX_ISSUES }).slice(0, MAX_ISSUES);
    return { document, issues: errors.map((error) => issueOf(error.message, error)) };
  } catch (error) {
    if (error instanceof GraphQLError) return { issues: [issueOf(wordsOf(error), error)] };
    if (!(error instanceof RangeError)) throw error;
    return { issues: [{ kind: 'not-checked', message: 'The operation is nested too deeply to read.', path: [] }] };
  }
}

function checkVariables(schema: GraphQLSchema, operation: OperationDefinitionNode, request: JsonObject): Issues {
  const variables = request.variables ?? {};
  if (!isObject(variables)) return fault(wrongKind('an object', variables), 'variables');
  const declared = new Map(operation.variableDefinitions?.map((node) => [node.variable.name.value, node]));
  const missing = [...declared]
    .filter(
      ([name, { type, defaultValue }]) =>
        isNonNullType(typeFromAST(schema, type)) && !defaultValue && childOf(variables, name) === undefined,
    )
    .flatMap(([name]) => fault(`The required variable ${quote(`$${name}`)} has no value.`));
  const values = new Values(schema, true);
  const given = below(Object.entries(variables), (value, name) => {
    const node = declared.get(name);
    if (node) return values.check(typeFromAST(schema, node.type)!, value);
    const message = `The operation has no variable ${quote(`$${name}`)}.${didYouMean(name, declared.keys())}`;
    return [{ kind: 'warning', message, path: [] }];
  });
  return [...missing, ...below([['variables', given]], (issues) => issues)];
}

function checkRequest(schema: GraphQLSchema, request: unknown): Issues {
  if (!isObject(request)) return fault(wrongKind('an operation, or a request with a `query`', request));
  const { query, operationName = null } = request;
  if (query === undefined && (childOf(request.extensions, 'persistedQuery') ?? request.documentId) !== undefined) {
    return [{ kind: 'not-checked', message: 'A persisted query does not hold its operation.', path: [] }];
  }
  if (query === undefined)
    return fault("A request needs a `query`. To check a value, put its type's name in the location's fragment.");
  if (typeof query !== 'string') return fault(wrongKind('a string', query), 'query');
  const { document, issues } = read(schema, query);
  if (!document || issues.length > 0) return below([['query', issues]], (each) => each);
  const operations = document.definitions.filter((node) => node.kind === Kind.OPERATION_DEFINITION);
  const [operation, other] = operations.filter(({ name }) => !operationName || name?.value === operationName);
  if (other) return fault('The query has several operations, so the request needs an `operationName`.');
  if (!operation) return fault('The query has no operation of this name.', 'operationName');
  return checkVariables(schema, operation, request);
}

/** The text of an operation, a request as it is sent over HTTP, or a batch of requests. */
export function checkOperation(schema: GraphQLSchema, payload: unknown): Issues {
  if (typeof payload === 'string') return read(schema, payload).issues.map((issue) => ({ ...issue, path: undefined }));
  if (!isList(payload) || payload.length === 0) return checkRequest(schema, payload);
  return below(payload.entries(), (request) => checkRequest(schema, request));
}
