import {
  buildASTSchema,
  buildClientSchema,
  GraphQLError,
  GraphQLObjectType,
  GraphQLSchema,
  GraphQLString,
  isExecutableDefinitionNode,
  validateSchema,
  type IntrospectionQuery,
} from 'graphql/index.js';
import { validateSDL } from 'graphql/validation/validate.js';
import type { CompileContext } from '../../engines/contract/language.js';
import { sampleOf } from '../../engines/contract/sample.js';
import { InvalidTarget, WrongLanguage } from '../../engines/issues/failures.js';
import type { Remark } from '../../engines/issues/issue.js';
import { isDeeperThan, MAX_ISSUES } from '../../engines/issues/limits.js';
import { decodeText } from '../../load/encoding.js';
import { MAX_DEPTH } from '../../load/limits.js';
import type { Resource } from '../../load/resource.js';
import { documentOf } from './documents.js';
import { isSubgraph } from './federation.js';
import { readModule, type Module, type Neighbours } from './files.js';
import { additionsTo, withUsedTypes } from './join.js';
import { faultOf } from './messages.js';
import { misplacedType } from './misplaced-types.js';
import { introspectionIn } from './recognise.js';

export interface ReadSchema {
  readonly schema: GraphQLSchema;
  readonly remarks: readonly Remark[];
}

/** The library wants a query type, but a file of types alone is fine for a location that names one. */
function withQueryType(schema: GraphQLSchema): GraphQLSchema {
  if (schema.getQueryType()) return schema;
  const query = new GraphQLObjectType({ name: '_StandInQuery', fields: { any: { type: GraphQLString } } });
  return new GraphQLSchema({ ...schema.toConfig(), query });
}

/** Throws for a fault that leaves a value or an operation without a meaning, and reports the others. */
function checked(built: GraphQLSchema, url: string): ReadSchema {
  const harmful = misplacedType(built);
  if (harmful) throw faultOf(harmful, url);
  const errors = validateSchema(withQueryType(built)).slice(0, MAX_ISSUES);
  const remarks = errors.map((error): Remark => {
    const fault = faultOf(error, url);
    return { rule: 'target-valid', code: 'wrong-value', message: fault.message, url: fault.url, line: fault.line };
  });
  return { schema: new GraphQLSchema({ ...built.toConfig(), assumeValid: true }), remarks };
}

function fromIntrospection(data: unknown, url: string): GraphQLSchema {
  if (isDeeperThan(MAX_DEPTH, data)) {
    throw new InvalidTarget(`The file is nested deeper than the limit of ${MAX_DEPTH} levels.`, url);
  }
  try {
    return buildClientSchema(introspectionIn(data) as IntrospectionQuery);
  } catch (cause) {
    throw new InvalidTarget('The introspection result is incomplete or malformed.', url, undefined, { cause });
  }
}

function fromDefinitions(definitions: Module, url: string): ReadSchema {
  try {
    const { document, remarks } = documentOf(definitions);
    const [error] = validateSDL(document);
    if (error) throw error;
    const read = checked(buildASTSchema(document, { assumeValidSDL: true }), url);
    return { schema: read.schema, remarks: [...remarks, ...read.remarks] };
  } catch (error) {
    throw error instanceof GraphQLError ? faultOf(error, url) : error;
  }
}

export async function readSchema(
  resource: Resource,
  neighbours: Neighbours,
  context: CompileContext,
): Promise<ReadSchema> {
  const { url } = resource;
  const sample = sampleOf(decodeText(resource));
  if (sample.syntax === 'json') return checked(fromIntrospection(sample.data(), url), url);
  const own = readModule(resource).filter((node) => !isExecutableDefinitionNode(node));
  if (own.length === 0) throw new WrongLanguage('a GraphQL operation');
  const build = (definitions: Module): ReadSchema => context.bounded(() => fromDefinitions(definitions, url));

  const alone = await withUsedTypes(own, neighbours);
  // The files beside a subgraph may be other subgraphs, whose fields it does not serve.
  const additions = isSubgraph(own) ? [] : await additionsTo(alone, neighbours);
  if (additions.length === 0) return build(alone);
  try {
    return build(await withUsedTypes([...alone, ...additions], neighbours));
  } catch (fault) {
    if (!(fault instanceof InvalidTarget)) throw fault;
    const { schema, remarks } = build(alone);
    const message = `What other files add to the schema is left out, since they do not join. ${fault.message}`;
    const leftOut: Remark = { rule: 'not-processed', code: 'unsupported', message, url: fault.url, line: fault.line };
    return { schema, remarks: [...remarks, leftOut] };
  }
}
