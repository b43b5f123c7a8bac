// What operations and values have in common.
import { isEnumType, isInputObjectType, isInterfaceType, isListType, isNonNullType } from 'graphql/index.js';
import { isObjectType, isUnionType } from 'graphql/index.js';
import type { GraphQLNamedType, GraphQLType } from 'graphql/index.js';
import { listNames, type Impact } from '../../../engines/comparison/changes.js';
import { quote } from '../../../util/words.js';
import type { Comparison, Declared, Members } from './context.js';

export function kindOf(type: GraphQLNamedType): string {
  if (isObjectType(type)) return 'an object type';
  if (isInterfaceType(type)) return 'an interface';
  if (isUnionType(type)) return 'a union';
  if (isEnumType(type)) return 'an enum';
  return isInputObjectType(type) ? 'an input type' : 'a scalar';
}

export function kindChange(before: GraphQLNamedType, after: GraphQLNamedType): string {
  return `${quote(after.name)} changed from ${kindOf(before)} to ${kindOf(after)}.`;
}

/** Whether the reader takes the writer's lists and nulls, whatever the named types within. */
export function takesWrapping(reader: GraphQLType, writer: GraphQLType): boolean {
  if (isNonNullType(writer)) return takesWrapping(isNonNullType(reader) ? reader.ofType : reader, writer.ofType);
  if (isNonNullType(reader)) return false;
  if (isListType(reader) && isListType(writer)) return takesWrapping(reader.ofType, writer.ofType);
  return !isListType(reader) && !isListType(writer);
}

/** For the values of an enum, or the types that a union or an interface stands for. */
export function reportCases(
  comparison: Comparison,
  owner: GraphQLNamedType,
  cases: Members<Declared>,
  change: 'removed' | 'added',
): void {
  const names = cases[change].map(({ name }) => name);
  if (names.length === 0) return;
  const impact: Impact = change === 'removed' ? 'breaking' : 'risky';
  const verb = change === 'removed' ? 'no longer includes' : 'now includes';
  comparison.report(impact, owner, `${quote(owner.name)} ${verb} ${listNames(names)}.`);
}
