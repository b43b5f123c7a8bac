import type { SchemaChoice } from '../../public/types.js';
import { UsageError } from '../../util/errors.js';
import { childOf, formatPointer } from '../../util/json.js';
import { didYouMean } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import type { Candidate } from '../bodies.js';
import { dereference, type Description, type DocumentFamily } from '../description.js';
import { at, pathOf, type Node } from '../node.js';
import { examplesOf } from './examples.js';
import { isPair, keyOfMessage, mergedField, messagesOf, namesOfMessage } from './messages.js';
import { NODE_TYPES } from './node-types.js';
import { findUses } from './uses.js';

function messageNamed(description: Description, name: string): Node {
  const messages = messagesOf(description);
  const pointerTo = (message: Node): string => `#${formatPointer(pathOf(at(message)))}`;
  const [message, twin] = messages.filter((each) => namesOfMessage(each).includes(name) || pointerTo(each) === name);
  if (!message) {
    const hint = didYouMean(name, messages.flatMap(namesOfMessage));
    throw new UsageError(`The document has no message ${quote(name)}.${hint}`);
  }
  if (!twin) return message;
  throw new UsageError(
    `Several messages are named ${quote(name)}. Name one by its pointer, such as ${quote(pointerTo(message))}.`,
  );
}

/** In 3.x, a native schema too may stand in an object beside its format. */
function nativeSchema(description: Description, written: unknown): unknown {
  const end = dereference(description, written)?.value ?? written;
  return isPair(end) ? childOf(end, 'schema') : written;
}

function nativePayload(description: Description, message: Node): Candidate {
  const own = mergedField(description, message, 'contentType')?.value;
  const contentType = own ?? childOf(description.root.data, 'defaultContentType');
  const schema = nativeSchema(description, message.value.payload);
  return { schema, mediaType: typeof contentType === 'string' ? contentType : undefined };
}

/** `contentType` is the payload's. A key is most often bare text, which plain text allows beside JSON. */
function nativeKey(description: Description, message: Node, name: string): Candidate {
  const key = keyOfMessage(description, message);
  if (!key) throw new UsageError(`The message ${quote(name)} has no \`key\` in a Kafka binding.`);
  return { schema: nativeSchema(description, key.value), mediaType: 'text/plain' };
}

function candidates(description: Description, choice: SchemaChoice): Candidate[] {
  const { message: name, key, mediaType } = choice;
  if (name === undefined || (choice.schema ?? choice.operation ?? choice.response) !== undefined) {
    throw new UsageError('In an AsyncAPI document, name a message to validate against.');
  }
  const message = messageNamed(description, name);
  const part = key ? 'key' : 'payload';
  const use = description.uses.find(({ carriers }) =>
    carriers?.some((each) => each.message === message && each.part === part),
  );
  const common = { direction: 'none', mayBeFramed: true } as const;
  // The language says more about a payload than `contentType` does, which is often just the document's default.
  if (use) return [{ ...common, schema: use.holder.value, mediaType }];
  const native = key ? nativeKey(description, message, name) : nativePayload(description, message);
  return [{ ...common, schema: native.schema, mediaType: mediaType ?? native.mediaType }];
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
      hasFormatOnMessage: major === '2',
      traitsOverride: major === '2',
      rootType: NODE_TYPES.AsyncAPI,
      schemaType: NODE_TYPES.Schema,
      findUses,
      bodies: () => [],
      examples: examplesOf,
      usages: async (description) => (await import('./usages.js')).usagesIn(description),
      candidates,
    };
  },
};
