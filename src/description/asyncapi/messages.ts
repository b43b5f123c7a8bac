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

export function isVersion2({ kind }: Pick<Description, 'kind'>): boolean {
  return kind.title === 'AsyncAPI 2';
}

/** A field once the traits are merged in, the later over the earlier. In 2.x they beat the message; in 3.x it wins. */
export function mergedField(description: Description, message: Node, field: string): Member | undefined {
  const written = isList(message.value.traits) ? message.value.traits : [];
  // A trait of 2.x may be the first of a pair, with options.
  const traits = written.flatMap((trait) => dereference(description, isList(trait) ? trait[0] : trait) ?? []);
  const winner = (isVersion2(description) ? [message, ...traits] : [...traits, message]).findLast(
    ({ value }) => value[field] !== undefined,
  );
  return winner && winner.value[field] !== null ? memberOf(winner, field) : undefined;
}

/** The names that a message goes by: its own, and the keys that lead to it. */
export function namesOfMessage(message: Node): string[] {
  const holders = new Set([message]);
  for (const { referrers = [] } of holders)
    for (const each of referrers) if (each.type === NODE_TYPES.Message) holders.add(each);
  const keys = [...holders].filter(({ parent }) => parent?.type.named).map(({ steps }) => steps.at(-1));
  return [...keys, message.value.name, message.value.messageId].filter((name) => typeof name === 'string');
}

/** A Multi Format Schema Object, whose format may be left to the default. */
export function isPair(value: unknown): boolean {
  return (
    isObject(value) && isObject(value.schema) && Object.keys(value).every((key) => /^(schema(Format)?|x-.*)$/.test(key))
  );
}
