import type { SchemaChoice } from '../../public/types.js';
import { UsageError } from '../../util/errors.js';
import { childOf, isObject, parsePointer } from '../../util/json.js';
import { covers, essenceOf } from '../../util/media-types.js';
import { didYouMean } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import type { BodySite, Candidate } from '../bodies.js';
import { dereference, type Description } from '../description.js';
import { splitReference } from '../location.js';
import { bodySchemaOf, requestSites, responseSites, responsesOf } from './bodies.js';
import { NODE_TYPES } from './node-types.js';
import { serializationOf } from './serialization.js';

function byPointer(description: Description, pointer: string): unknown {
  const components = description.kind.listsMediaTypes ? ['definitions'] : ['components', 'schemas'];
  const text = pointer.startsWith('#') ? (splitReference(pointer).fragment ?? pointer) : pointer;
  let value = description.root.data;
  for (const step of parsePointer(text) ?? [...components, text]) {
    const parent = childOf(value, step) === undefined ? (dereference(description, value)?.value ?? value) : value;
    value = childOf(parent, step);
    if (value === undefined) {
      const suggestion = isObject(parent) ? didYouMean(step, Object.keys(parent)) : '';
      throw new UsageError(`The description has no schema ${quote(pointer)}.${suggestion}`);
    }
  }
  if (typeof value === 'boolean' || description.nodeOf(value)?.type === NODE_TYPES.Schema) return value;
  throw new UsageError(`${quote(pointer)} is not a Schema Object.`);
}

function operationSites(description: Description, id: string, code: string | undefined): BodySite[] {
  const operations = description.nodesOf(NODE_TYPES.Operation);
  const [operation, twin] = operations.filter(({ value }) => value.operationId === id);
  if (!operation) {
    const ids = operations.map(({ value }) => value.operationId).filter((each) => typeof each === 'string');
    throw new UsageError(`The description has no operation ${quote(id)}.${didYouMean(id, ids)}`);
  }
  if (twin) throw new UsageError(`Several operations have the id ${quote(id)}.`);
  if (code === undefined) return requestSites(description, operation);
  const responses = responsesOf(description, operation);
  const fallbacks = /^[1-5]\d\d$/.test(code) ? [`${code[0]}XX`, 'default'] : [code.toUpperCase()];
  const response = [code, ...fallbacks].map((key) => responses.get(key)).find(Boolean);
  if (response) return responseSites(description, operation, response);
  throw new UsageError(
    `${quote(id)} has no response ${quote(code)}. It has: ${[...responses.keys()].join(', ') || 'none'}.`,
  );
}

/** The most specific range that covers the media type, as OpenAPI has it. */
function byMediaType(candidates: Candidate[], wanted: string): Candidate {
  const specificity = ({ mediaType = '*/*' }: Candidate): number =>
    mediaType.replace(/\s/g, '') === wanted.replace(/\s/g, '')
      ? Infinity
      : essenceOf(mediaType).replaceAll('*', '').length;
  const [best] = candidates
    .filter(({ mediaType = '*/*' }) => covers(mediaType, wanted))
    .sort((a, b) => specificity(b) - specificity(a));
  if (best) return { ...best, mediaType: wanted };
  throw new UsageError(
    `The body has no media type ${quote(wanted)}. It has: ${candidates.map(({ mediaType }) => mediaType).join(', ')}.`,
  );
}

export function candidatesFor(
  description: Description,
  { schema, operation, response, mediaType, message, key }: SchemaChoice,
): Candidate[] {
  if (message !== undefined || key)
    throw new UsageError('An OpenAPI description has no messages. Name a schema or an operation.');
  if ((schema === undefined) === (operation === undefined))
    throw new UsageError('Name either a schema or an operation to validate against.');
  if (schema !== undefined) {
    if (response !== undefined) throw new UsageError('A response goes with an operation, not with a schema.');
    return [{ schema: byPointer(description, schema), mediaType }];
  }
  const candidates = operationSites(description, operation!, response?.toString()).flatMap(
    ({ holder, mediaTypes, direction }) =>
      (mediaTypes.length > 0 ? mediaTypes : [undefined]).map((each) => ({
        ...serializationOf(description, holder),
        schema: bodySchemaOf(holder),
        holder,
        mediaType: each,
        direction,
      })),
  );
  if (candidates.length === 0) {
    const lack =
      response === undefined
        ? 'has no request body. Name a response to check that instead'
        : `has no body in its response ${response}`;
    throw new UsageError(`${quote(operation!)} ${lack}.`);
  }
  return mediaType === undefined ? candidates : [byMediaType(candidates, mediaType)];
}
