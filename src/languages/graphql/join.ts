// Servers join a tree of files into one schema. This takes from that tree what belongs with the target.
import {
  introspectionTypes,
  isTypeDefinitionNode,
  isTypeExtensionNode,
  parse,
  specifiedScalarTypes,
  visit,
} from 'graphql/index.js';
import type { DefinitionNode, TypeDefinitionNode, TypeExtensionNode } from 'graphql/index.js';
import { memo } from '../../util/memo.js';
import type { Module, Neighbours } from './files.js';

export type TypeNode = TypeDefinitionNode | TypeExtensionNode;
type TypeIndex = Map<string, TypeNode[]>;

/** AppSync supplies these, and refuses a schema that declares them. */
const HOSTED_SCALAR = /^AWS(Date|Time|DateTime|Timestamp|Email|JSON|Phone|URL|IPAddress)$/;
/** GraphQL (October 2021), section 3.3.1, "Default Root Operation Type Names". */
const ROOT_NAMES = ['Query', 'Mutation', 'Subscription'];

export function isTypeNode(node: DefinitionNode): node is TypeNode {
  return isTypeDefinitionNode(node) || isTypeExtensionNode(node);
}

function namesOf(nodes: readonly TypeNode[]): Set<string> {
  return new Set(nodes.map(({ name }) => name.value));
}

function namesUsedBy(node: DefinitionNode): string[] {
  const names: string[] = [];
  visit(node, {
    NamedType({ name }) {
      names.push(name.value);
    },
  });
  return names;
}

function indexOf(modules: readonly Module[]): TypeIndex {
  const index: TypeIndex = new Map();
  for (const node of modules.flat().filter(isTypeNode)) memo(index, node.name.value, () => []).push(node);
  return index;
}

/** The target's definitions, and those of the types that they only use, from the nearest files that have them. */
export async function withUsedTypes(own: Module, neighbours: Neighbours): Promise<DefinitionNode[]> {
  const indexes = new Map<Module[], TypeIndex>();
  const find = async (name: string): Promise<readonly DefinitionNode[]> => {
    if (HOSTED_SCALAR.test(name)) return parse(`scalar ${name}`, { noLocation: true }).definitions;
    let extensions: TypeNode[] | undefined;
    for (const circle of ['beside', 'below', 'around'] as const) {
      const modules = await neighbours[circle]();
      const found = memo(indexes, modules, () => indexOf(modules)).get(name);
      if (found?.some(isTypeDefinitionNode)) return found;
      extensions ??= found;
    }
    return extensions ?? [];
  };

  const definitions = [...own];
  const known = namesOf(own.filter(isTypeNode));
  for (const { name } of [...specifiedScalarTypes, ...introspectionTypes]) known.add(name);
  for (const definition of definitions) {
    for (const name of namesUsedBy(definition)) {
      if (known.has(name)) continue;
      known.add(name);
      definitions.push(...(await find(name)));
    }
  }
  return definitions;
}

/** What the files in and below the target's folder add to it: extensions, further roots, and types of its interfaces. */
export async function additionsTo(whole: Module, neighbours: Neighbours): Promise<TypeNode[]> {
  const present = new Set(whole);
  const defined = namesOf(whole.filter(isTypeDefinitionNode));
  // A file that defines one of these types again is another schema, such as an earlier version.
  const isRedefinition = (node: DefinitionNode): boolean =>
    isTypeDefinitionNode(node) && !present.has(node) && defined.has(node.name.value);
  const modules = (await neighbours.below()).filter((module) => !module.some(isRedefinition));

  const wanted = namesOf(whole.filter(isTypeNode));
  if (ROOT_NAMES.some((name) => wanted.has(name))) {
    for (const name of ROOT_NAMES) wanted.add(name);
  }
  const implementsWanted = (node: TypeNode): boolean =>
    'interfaces' in node && (node.interfaces ?? []).some(({ name }) => wanted.has(name.value));
  const candidates = modules.flat().filter(isTypeNode);
  const implementers = namesOf(candidates.filter(implementsWanted));
  return candidates.filter(
    (node) => !present.has(node) && (wanted.has(node.name.value) || implementers.has(node.name.value)),
  );
}
