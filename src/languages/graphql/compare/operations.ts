// Whether old operations still work, by the rules of graphql-js's findBreakingChanges and findDangerousChanges.
// Those functions look at unreachable types too, and give neither a name nor a line as data.
import { getNamedType, isAbstractType, isEnumType, isInputObjectType, isRequiredArgument } from 'graphql/index.js';
import { OperationTypeNode } from 'graphql/index.js';
import type { GraphQLArgument, GraphQLDirective, GraphQLInputField, GraphQLInputObjectType } from 'graphql/index.js';
import type { GraphQLInterfaceType, GraphQLNamedType, GraphQLObjectType, GraphQLType } from 'graphql/index.js';
import { listNames } from '../../../engines/comparison/changes.js';
import { canonical } from '../../../util/json-values.js';
import { quote } from '../../../util/words.js';
import { memberName, pairByName, typeChange, type Comparison, type Declared } from './context.js';
import { kindChange, kindOf, reportCases, takesWrapping } from './types.js';

type Input = GraphQLArgument | GraphQLInputField;
type Composite = GraphQLObjectType | GraphQLInterfaceType;

/** GraphQL (October 2021), section 3.13: the places in an operation where a directive may stand. */
const EXECUTABLE_LOCATIONS = new Set<string>([
  'QUERY',
  'MUTATION',
  'SUBSCRIPTION',
  'FIELD',
  'FRAGMENT_DEFINITION',
  'FRAGMENT_SPREAD',
  'INLINE_FRAGMENT',
  'VARIABLE_DEFINITION',
]);

/** Operations spell out the names of types, so those must stay. Goes on into a type that keeps its name. */
function keepsNamedType({ pending }: Comparison, before: GraphQLType, after: GraphQLType): boolean {
  const [earlier, present] = [getNamedType(before), getNamedType(after)];
  if (earlier.name === present.name) pending.add(earlier, present);
  return earlier.name === present.name;
}

function compareInput(comparison: Comparison, before: Input, after: Input, name: string): void {
  if (!keepsNamedType(comparison, before.type, after.type) || !takesWrapping(after.type, before.type)) {
    comparison.report('breaking', after, typeChange(name, before.type, after.type));
  } else if (isRequiredArgument(after) && !isRequiredArgument(before)) {
    comparison.report('breaking', after, `${name} lost its default, and is now required.`);
  } else if (before.defaultValue !== undefined && canonical(before.defaultValue) !== canonical(after.defaultValue)) {
    comparison.report('risky', after, `The default of ${name} changed.`);
  }
}

/** Arguments, or the fields of an input type. */
function compareInputs(
  comparison: Comparison,
  owner: Declared,
  [before, after]: readonly [readonly Input[], readonly Input[]],
  nameOf: (input: Input) => string,
): void {
  const { removed, added, kept } = pairByName(before, after);
  for (const input of removed) comparison.report('breaking', owner, `${nameOf(input)} was removed.`);
  for (const input of added) {
    if (isRequiredArgument(input)) comparison.report('breaking', input, `${nameOf(input)} was added, and is required.`);
    else comparison.report('risky', input, `${nameOf(input)} was added.`);
  }
  for (const [earlier, present] of kept) compareInput(comparison, earlier, present, nameOf(present));
}

function compareInputTypes(
  comparison: Comparison,
  before: GraphQLInputObjectType,
  after: GraphQLInputObjectType,
): void {
  const fields = [Object.values(before.getFields()), Object.values(after.getFields())] as const;
  compareInputs(comparison, after, fields, (field) => memberName(after, field));
  if (after.isOneOf && !before.isOneOf) comparison.report('breaking', after, `${quote(after.name)} is now \`@oneOf\`.`);
}

function compareComposites(comparison: Comparison, before: Composite, after: Composite): void {
  const { removed, kept } = pairByName(Object.values(before.getFields()), Object.values(after.getFields()));
  for (const field of removed) comparison.report('breaking', after, `${memberName(after, field)} was removed.`);
  for (const [earlier, present] of kept) {
    if (!keepsNamedType(comparison, earlier.type, present.type) || !takesWrapping(earlier.type, present.type)) {
      comparison.report('breaking', present, typeChange(memberName(after, present), earlier.type, present.type));
    }
    const nameOf = ({ name }: Input): string => quote(`${after.name}.${present.name}(${name}:)`);
    compareInputs(comparison, present, [earlier.args, present.args], nameOf);
  }

  const interfaces = pairByName(before.getInterfaces(), after.getInterfaces());
  for (const { name } of interfaces.removed) {
    comparison.report('breaking', after, `${quote(after.name)} no longer implements ${quote(name)}.`);
  }
  for (const { name } of interfaces.added) {
    comparison.report('risky', after, `${quote(after.name)} now implements ${quote(name)}.`);
  }
  for (const pair of interfaces.kept) comparison.pending.add(...pair);
}

/** An operation reaches these through its fragments. */
function compareImplementations(comparison: Comparison, before: GraphQLInterfaceType, after: GraphQLNamedType): void {
  const { objects, interfaces } = comparison.before.schema.getImplementations(before);
  for (const type of [...objects, ...interfaces]) {
    const namesake = comparison.after.schema.getType(type.name);
    if (namesake) comparison.pending.add(type, namesake);
    else
      comparison.report('breaking', after, `${quote(type.name)}, which implemented ${quote(after.name)}, was removed.`);
  }
}

function compareTypes(comparison: Comparison, before: GraphQLNamedType, after: GraphQLNamedType): void {
  if (kindOf(before) !== kindOf(after)) return comparison.report('breaking', after, kindChange(before, after));
  if (isInputObjectType(before) && isInputObjectType(after)) return compareInputTypes(comparison, before, after);
  if ('getInterfaces' in before && 'getInterfaces' in after) {
    compareComposites(comparison, before, after);
    if (isAbstractType(before)) compareImplementations(comparison, before, after);
  } else if (isEnumType(before) && isEnumType(after)) {
    const values = pairByName(before.getValues(), after.getValues());
    reportCases(comparison, after, values, 'removed');
    reportCases(comparison, after, values, 'added');
  } else if ('getTypes' in before && 'getTypes' in after) {
    const members = pairByName(before.getTypes(), after.getTypes());
    reportCases(comparison, after, members, 'removed');
    reportCases(comparison, after, members, 'added');
    for (const pair of members.kept) comparison.pending.add(...pair);
  }
}

function executableLocationsOf({ locations }: GraphQLDirective): GraphQLDirective['locations'] {
  return locations.filter((location) => EXECUTABLE_LOCATIONS.has(location));
}

function compareDirectives(comparison: Comparison): void {
  const usable = comparison.before.schema.getDirectives().filter((each) => executableLocationsOf(each).length > 0);
  const { removed, kept } = pairByName(usable, comparison.after.schema.getDirectives());
  for (const { name } of removed) comparison.report('breaking', undefined, `${quote(`@${name}`)} was removed.`);
  for (const [before, after] of kept) {
    const name = quote(`@${after.name}`);
    const lost = executableLocationsOf(before).filter((location) => !after.locations.includes(location));
    if (lost.length > 0) comparison.report('breaking', after, `${name} is no longer allowed on ${listNames(lost)}.`);
    if (before.isRepeatable && !after.isRepeatable)
      comparison.report('breaking', after, `${name} is no longer repeatable.`);
    compareInputs(comparison, after, [before.args, after.args], (input) => quote(`@${after.name}(${input.name}:)`));
  }
}

export function compareOperations(comparison: Comparison): void {
  for (const operation of Object.values(OperationTypeNode)) {
    const before = comparison.before.schema.getRootType(operation);
    const after = comparison.after.schema.getRootType(operation);
    if (!before) continue;
    if (!after) {
      comparison.report('breaking', undefined, `The schema no longer has a ${operation} type.`);
      continue;
    }
    if (before.name !== after.name) comparison.report('breaking', after, typeChange(`a ${operation}`, before, after));
    comparison.pending.add(before, after);
  }
  compareDirectives(comparison);
  for (const [before, after] of comparison.pending) compareTypes(comparison, before, after);
}
