import {
  buildASTSchema,
  buildClientSchema,
  GraphQLError,
  GraphQLSchema,
  validateSchema,
  type IntrospectionQuery,
} from 'graphql/index.js';
import { validateSDL } from 'graphql/validation/validate.js';
import { decodeText } from '../../load/encoding.js';
import type { Resource } from '../../load/resource.js';
import { MAX_ISSUES } from '../../engines/issues/limits.js';
import type { CompileContext } from '../../engines/contract/language.js';
import { InvalidTarget } from '../../engines/issues/failures.js';
import type { Remark } from '../../engines/issues/issue.js';
import { sampleOf } from '../../engines/contract/sample.js';
import { documentOf, faultOf } from './documents.js';
import { introspectionIn } from './recognise.js';

/** Of what `validateSchema` finds, these leave a value or an operation without a meaning. */
const HARMFUL = /must be (Input|Output|Object) [Tt]ype|can only include Object types|must only implement Interface/;

async function build(resource: Resource, context: CompileContext): Promise<GraphQLSchema> {
  const { url } = resource;
  const sample = sampleOf(decodeText(resource));
  if (sample.syntax === 'json') {
    try {
      return buildClientSchema(introspectionIn(sample.data()) as IntrospectionQuery);
    } catch (cause) {
      throw new InvalidTarget('The introspection result is incomplete or malformed.', url, undefined, { cause });
    }
  }
  const document = await documentOf(resource, context);
  return context.bounded(() => {
    const [error] = validateSDL(document);
    if (error) throw faultOf(error, url);
    try {
      return buildASTSchema(document, { assumeValidSDL: true });
    } catch (thrown) {
      throw thrown instanceof GraphQLError ? faultOf(thrown, url) : thrown;
    }
  });
}

export async function readSchema(
  resource: Resource,
  context: CompileContext,
): Promise<{ schema: GraphQLSchema; remarks: Remark[] }> {
  const built = await build(resource, context);
  // A file of types alone is fine for a location that names one.
  const errors = validateSchema(built).filter(({ message }) => !message.startsWith('Query root type must be provided'));
  const harmful = errors.find(({ message }) => HARMFUL.test(message));
  if (harmful) throw faultOf(harmful, resource.url);
  const remarks = errors.slice(0, MAX_ISSUES).map((error): Remark => {
    const { message, url, line } = faultOf(error, resource.url);
    return { rule: 'target-valid', message, url, line };
  });
  return { schema: new GraphQLSchema({ ...built.toConfig(), assumeValid: true }), remarks };
}
