// An operation as it is kept in a client's source is not yet what the client sends.
import { Kind, visit } from 'graphql/index.js';
import type { ASTNode, DocumentNode, FieldNode, FragmentDefinitionNode, GraphQLSchema } from 'graphql/index.js';
import { attempt } from '../../util/errors.js';
import type { Module } from './files.js';
import { parseGraphql } from './syntax.js';

export type Fragments = ReadonlyMap<string, FragmentDefinitionNode>;

/** Apollo Client acts on these itself, and takes them out. */
const CLIENT_DIRECTIVES = ['client', 'connection', 'export', 'nonreactive', 'unmask'];
const TYPENAME: FieldNode = { kind: Kind.FIELD, name: { kind: Kind.NAME, value: '__typename' } };

/** The first of each name. */
export function fragmentsIn(modules: readonly Module[]): Fragments {
  const fragments = new Map<string, FragmentDefinitionNode>();
  for (const node of modules.flat()) {
    if (node.kind === Kind.FRAGMENT_DEFINITION && !fragments.has(node.name.value)) fragments.set(node.name.value, node);
  }
  return fragments;
}

export function fragmentsInTexts(texts: readonly string[]): Fragments {
  return fragmentsIn(texts.map((text) => attempt(() => parseGraphql(text).definitions) ?? []));
}

export type FindFragment = (name: string) => FragmentDefinitionNode | undefined;

/** Adds the fragments that the document spreads and does not define, as a client's build does. */
export function withFragments(document: DocumentNode, find: FindFragment): DocumentNode {
  const definitions = [...document.definitions];
  const known = new Set(fragmentsIn([definitions]).keys());
  for (const definition of definitions) {
    visit(definition, {
      FragmentSpread({ name }) {
        const fragment = known.has(name.value) ? undefined : find(name.value);
        known.add(name.value);
        if (fragment) definitions.push(fragment);
      },
    });
  }
  return { ...document, definitions };
}

/** Without the client's own directives and the fields that it resolves itself. The same object if there are none. */
export function asSent(document: DocumentNode, schema: GraphQLSchema): DocumentNode {
  const isClients = (name: string): boolean => CLIENT_DIRECTIVES.includes(name) && !schema.getDirective(name);
  const isLocal = (node: ASTNode): boolean =>
    'directives' in node &&
    (node.directives ?? []).some(({ name }) => name.value === 'client' && isClients(name.value));
  return visit(document, {
    enter(node) {
      const isDropped = node.kind === Kind.DIRECTIVE ? isClients(node.name.value) : isLocal(node);
      return isDropped ? null : undefined;
    },
    leave(node) {
      const isEmptied = node.kind === Kind.SELECTION_SET && node.selections.length === 0;
      return isEmptied ? { ...node, selections: [TYPENAME] } : undefined;
    },
  });
}
