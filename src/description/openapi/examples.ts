import { isList, isObject } from '../../util/json.js';
import type { BodySite, Example } from '../bodies.js';
import { dereference, type Description } from '../description.js';
import { at, type Node } from '../node.js';
import { bodySchemaOf, directionOf } from './bodies.js';
import { NODE_TYPES } from './node-types.js';
import { parameterOf, serializationOf } from './serialization.js';

type Written = Omit<Example, 'schema'>;
type Context = Pick<Example, 'owner' | 'mediaType' | 'direction' | 'parameter'>;

const FORMS = { value: 'value', dataValue: 'data', serializedValue: 'serialized', externalValue: 'external' } as const;

function* ofExampleObject(example: Node, context: Context): Iterable<Written> {
  const fields = Object.entries(FORMS).filter(([field]) => example.value[field] !== undefined);
  for (const [field, form] of fields) {
    yield { ...context, place: at(example, field), value: example.value[field], form, hasTwin: fields.length > 1 };
  }
}

function* writtenIn(description: Description, holder: Node, context: Context): Iterable<Written> {
  const { example, examples } = holder.value;
  if (example !== undefined) yield { ...context, place: at(holder, 'example'), value: example, form: 'value' };
  if (holder.type === NODE_TYPES.Schema) {
    for (const [index, value] of isList(examples) ? examples.entries() : []) {
      yield { ...context, place: at(holder, 'examples', index), value, form: 'value' };
    }
    return;
  }
  for (const value of Object.values(dereference(description, examples)?.value ?? {})) {
    const node = dereference(description, value);
    if (node) yield* ofExampleObject(node, context);
  }
}

function* written(
  description: Description,
  sites: readonly BodySite[],
  wanted: (schema: unknown) => boolean,
): Iterable<Written> {
  const hasSchema = ({ value }: Node): boolean => wanted(value.schema) || wanted(value.itemSchema);
  for (const owner of description.nodesOf(NODE_TYPES.Schema)) {
    const hasExamples = owner.value.example !== undefined || owner.value.examples !== undefined;
    if (hasExamples && wanted(owner.value)) yield* writtenIn(description, owner, { owner });
  }
  for (const owner of [NODE_TYPES.Parameter, NODE_TYPES.Header].flatMap((type) => description.nodesOf(type))) {
    if (hasSchema(owner))
      yield* writtenIn(description, owner, { owner, direction: directionOf(owner), parameter: parameterOf(owner) });
  }
  if (description.kind.listsMediaTypes) {
    for (const owner of description.nodesOf(NODE_TYPES.Response).filter(hasSchema)) {
      for (const [mediaType, value] of Object.entries(isObject(owner.value.examples) ? owner.value.examples : {})) {
        yield {
          owner,
          place: at(owner, 'examples', mediaType),
          value,
          form: 'value',
          mediaType,
          direction: 'response',
        };
      }
    }
    return;
  }
  for (const { holder: owner, mediaTypes, direction, place } of sites.filter(({ holder }) => hasSchema(holder))) {
    const context = { owner, mediaType: mediaTypes[0], direction };
    yield* writtenIn(description, owner, context);
    // A parameter or header with `content` may keep its examples beside it.
    const outer = place.node.parent;
    if (outer?.type.fields.has('examples'))
      yield* writtenIn(description, outer, { ...context, parameter: parameterOf(outer) });
  }
  const placed = new Set(sites.map(({ holder }) => holder));
  for (const owner of description.nodesOf(NODE_TYPES['Media Type'])) {
    if (!placed.has(owner) && hasSchema(owner)) yield* writtenIn(description, owner, { owner });
  }
}

export function examplesOf(...args: Parameters<typeof written>): Example[] {
  return [...written(...args)].map((example) => ({
    ...example,
    ...serializationOf(args[0], example.owner),
    schema: bodySchemaOf(example.owner),
  }));
}
