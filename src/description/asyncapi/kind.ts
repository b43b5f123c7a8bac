import type { SchemaChoice } from '../../public/types.js';
import { UsageError } from '../../util/errors.js';
import { childOf, formatPointer } from '../../util/json.js';
import { didYouMean } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import type { Candidate } from '../bodies.js';
import { dereference, type Description, type DocumentFamily } from '../description.js';
import { at, pathOf, type Node } from '../node.js';
import { examplesOf } from './examples.js';
import { isPair, mergedField, messagesOf, namesOfMessage } from './messages.js';
import { NODE_TYPES } from './node-types.js';
import { findUses } from './uses.js';

function messageNamed(description: Description, name: string): Node {
  const messages = messagesOf(description);
  const pointerTo = (message: Node): string => `#${formatPointer(pathOf(at(message)))}`;
  const [message, twin] = messages.filter((each) => namesOfMessage(each).includes(name) || pointerTo(each) === name);
  if (!message)
    throw new UsageError(
      `The document has no message ${quote(name)}.${didYouMean(name, messages.flatMap(namesOfMessage))}`,
    );
  if (!twin) return message;
  throw new UsageError(
    `Several messages are named ${quote(name)}. Name one by its pointer, such as ${quote(pointerTo(message))}.`,
  );
}

/** In 3.x, a native schema too may stand in an object beside its format. */
function nativePayload(description: Description, message: Node): unknown {
  const { payload } = message.value;
  const end = dereference(description, payload)?.value ?? payload;
  return isPair(end) ? childOf(end, 'schema') : payload;
}

function candidates(description: Description, { message: name, mediaType, ...others }: SchemaChoice): Candidate[] {
  if (name === undefined || (others.schema ?? others.operation ?? others.response) !== undefined)
    throw new UsageError('In an AsyncAPI document, name a message to validate against.');
  const message = messageNamed(description, name);
  const use = description.uses.find(({ carriers }) =>
    carriers?.some((each) => each.message === message && each.part === 'payload'),
  );
  // The language says more about a payload than `contentType` does, which is often just the document's default.
  if (use) return [{ schema: use.holder.value, mediaType, direction: 'none' }];
  const contentType =
    mergedField(description, message, 'contentType')?.value ?? childOf(description.root.data, 'defaultContentType');
  return [
    {
      schema: nativePayload(description, message),
      mediaType: mediaType ?? (typeof contentType === 'string' ? contentType : undefined),
      direction: 'none',
    },
  ];
}

export const asyncApiFamily: DocumentFamily = {
  name: 'AsyncAPI',
  versions: '2.0 to 3.1',
  markers: { asyncapi: '3.x' },
  kindOf(_data, versionAt) {
    const major = /^[23](?=\.\d|$)/.exec(versionAt('asyncapi'))?.[0];
    if (major === undefined) return undefined;
    return {
      title: `AsyncAPI ${major}`,
      dialect: { edition: 7 },
      rootType: NODE_TYPES.AsyncAPI,
      schemaType: NODE_TYPES.Schema,
      findUses,
      bodies: () => [],
      examples: examplesOf,
      candidates,
    };
  },
};
