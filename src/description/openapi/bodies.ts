import type { Direction } from '../../engines/contract/language.js';
import { isList, isObject } from '../../util/json.js';
import type { BodySite } from '../bodies.js';
import { dereference, membersOf, type Description } from '../description.js';
import { at, type Node } from '../node.js';
import { NODE_TYPES } from './node-types.js';

/** The schema that a whole body must obey, given a Schema Object or an object that holds one. */
export function bodySchemaOf({ type, value }: Node): unknown {
  if (type === NODE_TYPES.Schema) return value;
  if (value.itemSchema === undefined) return value.schema;
  return { allOf: [value.schema ?? true, { items: value.itemSchema }] };
}

export function directionOf(node: Node | undefined): Direction | undefined {
  if (node?.type === NODE_TYPES['Request Body'] || node?.type === NODE_TYPES.Parameter) return 'request';
  return node?.type === NODE_TYPES.Response ? 'response' : undefined;
}

export function contentSites(description: Description, owner: Node): BodySite[] {
  const content = dereference(description, owner.value.content);
  return Object.entries(content?.value ?? {}).flatMap(([mediaType, value]) => {
    const holder = dereference(description, value);
    return holder
      ? { mediaTypes: [mediaType], holder, place: at(content!, mediaType), direction: directionOf(owner) }
      : [];
  });
}

function swaggerSite(description: Description, operation: Node, holder: Node): BodySite {
  const direction = directionOf(holder);
  const field = direction === 'request' ? 'consumes' : 'produces';
  const listed = operation.value[field] ?? description.nodeOf(description.root.data)?.value[field];
  const mediaTypes = isList(listed) ? listed.filter((item) => typeof item === 'string') : [];
  return { mediaTypes, holder, place: at(holder, 'schema'), direction };
}

export function requestSites(description: Description, operation: Node): BodySite[] {
  if (!description.kind.listsMediaTypes) {
    const body = dereference(description, operation.value.requestBody);
    return body ? contentSites(description, body) : [];
  }
  const parameters = [operation.value.parameters, operation.parent?.value.parameters].flat();
  const body = parameters.map((each) => dereference(description, each)).find((node) => node?.value.in === 'body');
  return body ? [swaggerSite(description, operation, body)] : [];
}

/** An operation's responses by status code. */
export function responsesOf(description: Description, operation: Node): Map<string, Node> {
  return new Map(membersOf(description, operation.value.responses));
}

export function responseSites(description: Description, operation: Node, response: Node): BodySite[] {
  if (!description.kind.listsMediaTypes) return contentSites(description, response);
  return isObject(response.value.schema) ? [swaggerSite(description, operation, response)] : [];
}

export function allBodySites(description: Description): BodySite[] {
  if (description.kind.listsMediaTypes) {
    return description
      .nodesOf(NODE_TYPES.Operation)
      .flatMap((operation) => [
        ...requestSites(description, operation),
        ...[...responsesOf(description, operation).values()].flatMap((response) =>
          responseSites(description, operation, response),
        ),
      ]);
  }
  return (['Request Body', 'Response', 'Parameter', 'Header'] as const)
    .flatMap((title) => description.nodesOf(NODE_TYPES[title]))
    .flatMap((owner) => (owner.value.content === undefined ? [] : contentSites(description, owner)));
}
