// The rules of GraphQL (October 2021), section 3, without which a value or an operation has no meaning.
import {
  GraphQLError,
  isInputObjectType,
  isInputType,
  isInterfaceType,
  isObjectType,
  isOutputType,
  isUnionType,
} from 'graphql/index.js';
import type { ASTNode, GraphQLNamedType, GraphQLSchema } from 'graphql/index.js';
import { quote } from '../../util/words.js';

const TESTS = {
  'an input type': isInputType,
  'an output type': isOutputType,
  'an object type': isObjectType,
  'an interface': isInterfaceType,
};

/** A place where a type is named, and what it must be there. */
interface Usage {
  readonly place: string;
  readonly type: { toString(): string };
  readonly expected: keyof typeof TESTS;
  readonly node?: ASTNode | null;
}

interface Typed {
  readonly name: string;
  readonly type: Usage['type'];
  readonly astNode?: { readonly type: ASTNode } | null;
}

function usageBy(owner: string, { name, type, astNode }: Typed, expected: Usage['expected']): Usage {
  return { place: `The type of ${quote(`${owner}.${name}`)}`, type, expected, node: astNode?.type };
}

function* usagesIn(owner: GraphQLNamedType): Iterable<Usage> {
  const { name, astNode: node } = owner;
  if (isUnionType(owner)) {
    // Section 3.8.
    for (const type of owner.getTypes())
      yield { place: `A member of ${quote(name)}`, type, expected: 'an object type', node };
  } else if (isInputObjectType(owner)) {
    // Section 3.10.
    for (const field of Object.values(owner.getFields())) yield usageBy(name, field, 'an input type');
  } else if (isObjectType(owner) || isInterfaceType(owner)) {
    // Sections 3.6 and 3.7.
    for (const type of owner.getInterfaces()) {
      yield { place: `What ${quote(name)} implements`, type, expected: 'an interface', node };
    }
    for (const field of Object.values(owner.getFields())) {
      if (!isOutputType(field.type)) yield usageBy(name, field, 'an output type');
      for (const argument of field.args) yield usageBy(`${name}.${field.name}`, argument, 'an input type');
    }
  }
}

function* usagesOf(schema: GraphQLSchema): Iterable<Usage> {
  // Section 3.3.1.
  for (const type of [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()]) {
    if (type) yield { place: 'A root type', type, expected: 'an object type', node: schema.astNode ?? type.astNode };
  }
  // Section 3.13.
  for (const { name, args } of schema.getDirectives()) {
    for (const argument of args) yield usageBy(`@${name}`, argument, 'an input type');
  }
  for (const type of Object.values(schema.getTypeMap())) yield* usagesIn(type);
}

/** The first type that is of the wrong kind for its place. */
export function misplacedType(schema: GraphQLSchema): GraphQLError | undefined {
  for (const { place, type, expected, node } of usagesOf(schema)) {
    if (TESTS[expected](type)) continue;
    return new GraphQLError(`${place} must be ${expected}, which ${quote(String(type))} is not.`, { nodes: node });
  }
  return undefined;
}
