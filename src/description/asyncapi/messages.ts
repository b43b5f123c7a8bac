import { childOf, isList, isObject, valueAt, type JsonPath } from '../../util/json.js';
import { dereference, type Description } from '../description.js';
import { at, type Node, type Place } from '../node.js';
import { NODE_TYPES } from './node-types.js';

/** A value of the document, with its place. */
export interface Member {
  readonly value: unknown;
  readonly place: Place;
}

export function memberOf(node: Node, ...steps: JsonPath): Member {
  return { value: valueAt(node.value, steps), place: at(node, ...steps) };
}

export function below({ value, place }: Member, step: string | number): Member {
  return { value: childOf(value, step), place: at(place, step) };
}

/** Without those that only refer to another, or list others. */
export function messagesOf(description: Description): Node[] {
  return description
    .nodesOf(NODE_TYPES.Message)
    .filter(({ value }) => typeof value.$ref !== 'string' && !isList(value.oneOf));
}

/** What the steps lead to from a node, through Reference Objects. */
function memberBelow(
  description: Description,
  node: Node,
  [step = '', ...rest]: readonly string[],
): Member | undefined {
  const member = memberOf(node, step);
  if (member.value === undefined) return undefined;
  if (member.value === null || rest.length === 0) return member;
  const inner = dereference(description, member.value);
  return inner && memberBelow(description, inner, rest);
}

/**
 * A field, or a part of one, once the traits are merged in by JSON Merge Patch, the later over the earlier.
 * In 2.x they beat the message. In 3.x it wins ("Traits Merge Mechanism").
 */
export function mergedField(description: Description, message: Node, ...steps: string[]): Member | undefined {
  const written = isList(message.value.traits) ? message.value.traits : [];
  // A trait of 2.x may be the first of a pair, with options.
  const traits = written.flatMap((trait) => dereference(description, isList(trait) ? trait[0] : trait) ?? []);
  const layers = description.kind.traitsOverride ? [message, ...traits] : [...traits, message];
  const members = layers.map((layer) => memberBelow(description, layer, steps));
  const winner = members.findLast((member) => member !== undefined);
  // RFC 7386: null removes a field.
  return winner?.value === null ? undefined : winner;
}

/** The schema of a message's key, in its Kafka binding. */
export function keyOfMessage(description: Description, message: Node): Member | undefined {
  return mergedField(description, message, 'bindings', 'kafka', 'key');
}

/** The names that a message goes by: its own, and the keys that lead to it. */
export function namesOfMessage(message: Node): string[] {
  const holders = new Set([message]);
  for (const { referrers = [] } of holders) {
    for (const referrer of referrers) {
      if (referrer.type === NODE_TYPES.Message) holders.add(referrer);
    }
  }
  const keys = [...holders].filter(({ parent }) => parent?.type.named).map(({ steps }) => steps.at(-1));
  return [...keys, message.value.name, message.value.messageId].filter((name) => typeof name === 'string');
}

/** A Multi Format Schema Object, whose format may be left to the default. */
export function isPair(value: unknown): boolean {
  if (!isObject(value) || !isObject(value.schema)) return false;
  return Object.keys(value).every((key) => /^(schema|schemaFormat|x-.*)$/.test(key));
}
