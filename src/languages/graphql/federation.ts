// What Apollo Federation's subgraph specification has a server add to its schema.
import { Kind, OperationTypeNode, parse, type DefinitionNode } from 'graphql/index.js';
import type { Module } from './files.js';
import { isTypeNode } from './join.js';

export const SUBGRAPH_TYPES = ['_Any', '_Entity', '_Service'];

function entityNames(definitions: Module): Set<string> {
  const names = new Set<string>();
  for (const node of definitions) {
    const isObjectType = node.kind === Kind.OBJECT_TYPE_DEFINITION || node.kind === Kind.OBJECT_TYPE_EXTENSION;
    if (isObjectType && node.directives?.some(({ name }) => name.value === 'key')) names.add(node.name.value);
  }
  return names;
}

export function isSubgraph(definitions: Module): boolean {
  return entityNames(definitions).size > 0;
}

function queryTypeName(definitions: Module): string {
  const roots = definitions.flatMap((node) => ('operationTypes' in node ? (node.operationTypes ?? []) : []));
  return roots.find(({ operation }) => operation === OperationTypeNode.QUERY)?.type.name.value ?? 'Query';
}

/** `_entities` and `_service`, unless the schema is no subgraph or has been printed with them. */
export function subgraphAdditions(definitions: Module): readonly DefinitionNode[] {
  const entities = [...entityNames(definitions)];
  const hasThem = definitions.filter(isTypeNode).some(({ name }) => SUBGRAPH_TYPES.includes(name.value));
  if (entities.length === 0 || hasThem) return [];
  const text = `
    scalar _Any
    union _Entity = ${entities.join(' | ')}
    type _Service { sdl: String! }
    extend type ${queryTypeName(definitions)} {
      _entities(representations: [_Any!]!): [_Entity]!
      _service: _Service!
    }`;
  return parse(text, { noLocation: true }).definitions;
}
