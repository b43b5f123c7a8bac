// Whether one version takes the other's JSON values of a type.
import { getNamedType, isAbstractType, isEnumType, isInputObjectType, isObjectType } from 'graphql/index.js';
import { isRequiredInputField, isScalarType, isSpecifiedScalarType } from 'graphql/index.js';
import type { GraphQLCompositeType, GraphQLInputObjectType, GraphQLNamedType } from 'graphql/index.js';
import type { GraphQLObjectType, GraphQLSchema, GraphQLType } from 'graphql/index.js';
import type { Impact } from '../../../engines/comparison/changes.js';
import { quote } from '../../../util/words.js';
import { memberName, pairByName, typeChange, type Comparison, type Declared } from './context.js';
import { kindChange, reportCases, takesWrapping } from './types.js';

type Typed = Declared & { readonly type: GraphQLType };

/** For each scalar, the others whose JSON values it takes. */
const TAKEN_SCALARS = new Map([
  ['Float', ['Int']],
  ['ID', ['Int', 'String']],
]);

function isComposite(type: GraphQLNamedType): type is GraphQLCompositeType {
  return isObjectType(type) || isAbstractType(type);
}

function objectTypesOf(type: GraphQLCompositeType, schema: GraphQLSchema): readonly GraphQLObjectType[] {
  return isAbstractType(type) ? schema.getPossibleTypes(type) : [type];
}

function impactOnScalars(writer: GraphQLNamedType, reader: GraphQLNamedType): Impact | undefined {
  const takesStrings = reader.name === 'String' || reader.name === 'ID';
  if (isEnumType(writer) && takesStrings) return undefined;
  const haveSameName = isScalarType(writer) && isScalarType(reader) && writer.name === reader.name;
  if (haveSameName || TAKEN_SCALARS.get(reader.name)?.includes(writer.name)) return undefined;
  // A schema says nothing about the values of its own scalars.
  const isCustom = (type: GraphQLNamedType): boolean => isScalarType(type) && !isSpecifiedScalarType(type);
  return isCustom(writer) || isCustom(reader) ? 'risky' : 'breaking';
}

export class ValueComparison {
  constructor(
    private readonly comparison: Comparison,
    private readonly isBackward: boolean,
  ) {}

  run(before: Typed, after: Typed): void {
    this.#typed(before, after, quote(after.name));
    for (const [earlier, present] of this.comparison.pending) this.#named(earlier, present);
  }

  #writerAndReader<T>(before: T, after: T): [T, T] {
    return this.isBackward ? [before, after] : [after, before];
  }

  /** False if the type changed for the worse. */
  #typed(before: Typed, after: Typed, name: string): boolean {
    const [writer, reader] = this.#writerAndReader(before.type, after.type);
    const [earlier, present] = [getNamedType(before.type), getNamedType(after.type)];
    let impact: Impact | undefined;
    if (isScalarType(earlier) || isScalarType(present))
      impact = impactOnScalars(getNamedType(writer), getNamedType(reader));
    else this.comparison.pending.add(earlier, present);
    if (!takesWrapping(reader, writer)) impact = 'breaking';
    if (!impact) return true;
    const isSameText = String(before.type) === String(after.type);
    if (isSameText) this.comparison.report(impact, present, kindChange(earlier, present));
    else this.comparison.report(impact, after, typeChange(name, before.type, after.type));
    return false;
  }

  #named(before: GraphQLNamedType, after: GraphQLNamedType): void {
    const { comparison } = this;
    if (isEnumType(before) && isEnumType(after)) {
      const values = pairByName(before.getValues(), after.getValues());
      reportCases(comparison, after, values, this.isBackward ? 'removed' : 'added');
    } else if (isInputObjectType(before) && isInputObjectType(after)) {
      this.#inputs(before, after);
    } else if (isComposite(before) && isComposite(after)) {
      this.#outputs(before, after);
    } else {
      comparison.report('breaking', after, kindChange(before, after));
    }
  }

  #outputs(before: GraphQLCompositeType, after: GraphQLCompositeType): void {
    const { comparison } = this;
    const earlier = objectTypesOf(before, comparison.before.schema);
    const present = objectTypesOf(after, comparison.after.schema);
    if (isObjectType(before) && isObjectType(after)) {
      const renaming = `${quote(after.name)} takes the place of ${quote(before.name)}, which changes \`__typename\`.`;
      if (before.name !== after.name) comparison.report('risky', after, renaming);
    } else if (earlier.length > 0) {
      const members = pairByName(earlier, present);
      reportCases(comparison, after, members, this.isBackward ? 'removed' : 'added');
      for (const pair of members.kept) comparison.pending.add(...pair);
      return;
    }
    // An interface that nothing implements stands for its own fields.
    if (!('getFields' in before && 'getFields' in after)) return;
    const { removed, kept } = pairByName(Object.values(before.getFields()), Object.values(after.getFields()));
    for (const field of removed) comparison.report('breaking', after, `${memberName(after, field)} was removed.`);
    for (const [oldField, newField] of kept) this.#typed(oldField, newField, memberName(after, newField));
  }

  #inputs(before: GraphQLInputObjectType, after: GraphQLInputObjectType): void {
    const { comparison, isBackward } = this;
    const { removed, added, kept } = pairByName(Object.values(before.getFields()), Object.values(after.getFields()));
    for (const field of removed) {
      if (!isBackward && !isRequiredInputField(field)) continue;
      comparison.report('breaking', after, `${memberName(after, field)} was removed.`);
    }
    for (const field of added) {
      const isRequired = isRequiredInputField(field);
      const message = `${memberName(after, field)} was added${isRequired ? ', and is required' : ''}.`;
      comparison.report(isRequired && isBackward ? 'breaking' : 'risky', field, message);
    }
    const nowOrNoLonger = isBackward ? 'now' : 'no longer';
    for (const [oldField, newField] of kept) {
      const name = memberName(after, newField);
      const [written, wanted] = this.#writerAndReader(oldField, newField);
      if (this.#typed(oldField, newField, name) && isRequiredInputField(wanted) && !isRequiredInputField(written)) {
        comparison.report('breaking', newField, `${name} is ${nowOrNoLonger} required.`);
      }
    }
    const [writer, reader] = this.#writerAndReader(before, after);
    if (reader.isOneOf && !writer.isOneOf) {
      comparison.report('breaking', after, `${quote(after.name)} is ${nowOrNoLonger} \`@oneOf\`.`);
    }
  }
}
