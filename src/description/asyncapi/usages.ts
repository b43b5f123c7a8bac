// Which channels of an AsyncAPI document carry its schemas, and which way.
import { isList, type JsonObject } from '../../util/json.js';
import { bodyKindOf } from '../../util/media-types.js';
import { memo } from '../../util/memo.js';
import { quote } from '../../util/words.js';
import { dereference, membersOf, type Description } from '../description.js';
import type { Node } from '../node.js';
import { opposite, type Flow, type Usage } from '../usage.js';
import { mergedField, namesOfMessage } from './messages.js';

/** In 2.x, an operation says what others do: they publish what the application receives. */
const FLOWS_OF_VERSION_2 = { publish: 'in', subscribe: 'out' } as const;

interface Carriage {
  readonly channel: string;
  readonly message: Node;
  readonly name?: string;
  readonly operation?: string;
  readonly flow?: Flow;
}

/** A message, or each of its `oneOf`. */
function messagesIn(description: Description, written: unknown, seen = new Set<Node>()): Node[] {
  const message = dereference(description, written);
  if (!message || seen.has(message)) return [];
  seen.add(message);
  const { oneOf } = message.value;
  return isList(oneOf) ? oneOf.flatMap((each) => messagesIn(description, each, seen)) : [message];
}

function* carriagesOfVersion2(description: Description, channel: string, { value }: Node): Iterable<Carriage> {
  for (const [field, flow] of Object.entries(FLOWS_OF_VERSION_2)) {
    const { message: written, operationId } = dereference(description, value[field])?.value ?? {};
    const operation = typeof operationId === 'string' ? operationId : `${field} ${channel}`;
    for (const message of messagesIn(description, written)) {
      yield { channel: `${channel} ${field}`, message, name: namesOfMessage(message)[0], operation, flow };
    }
  }
}

/** The operations and replies of 3.x that use each channel. */
function operationsByChannel(description: Description): Map<Node | undefined, [string, Node, Flow][]> {
  const byChannel = new Map<Node | undefined, [string, Node, Flow][]>();
  for (const [name, operation] of membersOf(description, (description.root.data as JsonObject).operations)) {
    const flow = operation.value.action === 'send' ? 'out' : 'in';
    const channel = dereference(description, operation.value.channel);
    memo(byChannel, channel, () => []).push([name, operation, flow]);
    const reply = dereference(description, operation.value.reply);
    // A reply that names no channel and no message says nothing about what it carries.
    if (!reply || (reply.value.channel ?? reply.value.messages) === undefined) continue;
    const replyChannel = dereference(description, reply.value.channel) ?? channel;
    memo(byChannel, replyChannel, () => []).push([name, reply, opposite(flow)]);
  }
  return byChannel;
}

function* carriagesIn(description: Description): Iterable<Carriage> {
  const operations = operationsByChannel(description);
  for (const [key, node] of membersOf(description, (description.root.data as JsonObject).channels)) {
    yield* carriagesOfVersion2(description, key, node);
    const channel = typeof node.value.address === 'string' ? node.value.address : key;
    for (const [name, message] of membersOf(description, node.value.messages)) {
      // An operation that lists no messages has all those of its channel.
      const carrying = (operations.get(node) ?? []).filter(([, { value }]) => {
        const listed = value.messages;
        return !isList(listed) || listed.some((each) => dereference(description, each) === message);
      });
      for (const [operation, , flow] of carrying) yield { channel, message, name, operation, flow };
      if (carrying.length === 0) yield { channel, message, name };
    }
  }
}

export function usagesIn(description: Description): Usage[] {
  const carriages = new Map<Node, Carriage[]>();
  for (const carriage of carriagesIn(description)) memo(carriages, carriage.message, () => []).push(carriage);
  return description.uses.flatMap((use) =>
    (use.carriers ?? []).flatMap(({ message, part }) => {
      // The document's default says too little, since it is often left as JSON for binary messages too.
      const contentType = mergedField(description, message, 'contentType')?.value;
      const isJson = typeof contentType === 'string' && bodyKindOf(contentType) === 'json';
      return (carriages.get(message) ?? []).map(({ channel, name, operation, flow }) => {
        const label = operation === undefined ? undefined : quote(operation);
        return { use, slot: `${channel} ${part}`, name, label, flow, isJson, owners: [use.holder.value] };
      });
    }),
  );
}
