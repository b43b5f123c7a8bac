// Compares two versions of a schema by Avro 1.12, "Schema Resolution".
import { ChangeList, listNames, PairQueue, type Impact } from '../../engines/comparison/changes.js';
import type { Compare, SchemaChange } from '../../engines/contract/comparison.js';
import { quote } from '../../util/words.js';
import { counterpart } from './decode.js';
import { placeOf } from './definitions.js';
import { shortName, type Place } from './model.js';
import type { AvroType, EnumType, Field, LogicalType, NamedType, RecordType } from './model.js';

/** What a selection hands over. */
export interface AvroModel {
  readonly type: AvroType;
  readonly at: Place;
}

function branchesOf(type: AvroType): readonly AvroType[] {
  return type.kind === 'union' ? type.branches : [type];
}

function logicalTypeOf(type: AvroType): LogicalType | undefined {
  return 'logical' in type ? type.logical : undefined;
}

function describe(type: AvroType): string {
  if (type.kind === 'union') return `[${type.branches.map(describe).join(', ')}]`;
  if ('content' in type) return `${type.kind}<${describe(type.content)}>`;
  const name = 'name' in type ? shortName(type.name) : type.kind;
  const logical = logicalTypeOf(type);
  if (!logical) return name;
  const digits = logical.name === 'decimal' ? `(${logical.precision}, ${logical.scale})` : '';
  return `${name} as ${logical.name}${digits}`;
}

/** Readers resolve the underlying types, so another logical type gives the same bytes another meaning. */
function impactOfLogicalTypes(written?: LogicalType, wanted?: LogicalType): Impact | undefined {
  if (written?.name !== wanted?.name) return 'risky';
  if (written?.name !== 'decimal' || !wanted) return undefined;
  if (written.scale !== wanted.scale || written.precision > wanted.precision) return 'breaking';
  // "Decimal" wants equal precisions, although every value fits a greater one.
  return written.precision < wanted.precision ? 'risky' : undefined;
}

function membersOf(type: NamedType): string {
  if (type.kind === 'fixed') return `fixed ${type.size}`;
  return type.kind === 'enum' ? `enum ${type.symbols.join()}` : `record ${[...type.fields.keys()].join()}`;
}

/** The type that a writer's named type has become, or was, although the reader does not resolve it. */
function twinOf(written: NamedType, writer: AvroType, reader: AvroType): NamedType | undefined {
  const named = branchesOf(reader).filter((choice) => 'name' in choice);
  const alike = named.filter(({ kind }) => kind === written.kind);
  const namesake = alike.find(({ name }) => shortName(name) === shortName(written.name));
  const isRenamed = (choice: NamedType): boolean =>
    membersOf(choice) === membersOf(written) && counterpart(choice, writer)?.kind !== choice.kind;
  const isAliased = (choice: NamedType): boolean => counterpart(choice, written) !== undefined;
  return namesake ?? alike.find(isAliased) ?? alike.find(isRenamed);
}

function fieldName(record: RecordType, field: Field): string {
  return quote(`${shortName(record.name)}.${field.name}`);
}

class Comparison {
  readonly #changes = new ChangeList();
  /** Each pair is a writer's type and a reader's. */
  readonly #pending = new PairQueue<NamedType>();

  constructor(private readonly isBackward: boolean) {}

  run(before: AvroModel, after: AvroModel): SchemaChange[] {
    this.#types(before.type, after.type, 'the schema', after.at);
    for (const [writer, reader] of this.#pending) {
      if (writer.kind === 'record' && reader.kind === 'record') this.#records(writer, reader);
      if (writer.kind === 'enum' && reader.kind === 'enum') this.#enums(writer, reader);
    }
    return this.#changes.all();
  }

  /** Turns the old and the new into the writer and the reader, and back. */
  #turn<T>(first: T, second: T): [T, T] {
    return this.isBackward ? [first, second] : [second, first];
  }

  #types(before: AvroType, after: AvroType, subject: string, at: Place): void {
    const report = (impact: Impact): void => {
      const change = `from ${quote(describe(before))} to ${quote(describe(after))}`;
      this.#changes.add(impact, placeOf(at), `The type of ${subject} changed ${change}.`);
    };
    this.#resolve(...this.#turn(before, after), report);
  }

  #resolve(writer: AvroType, reader: AvroType, report: (impact: Impact) => void): void {
    for (const written of branchesOf(writer)) {
      const wanted = counterpart(written, reader);
      if (!wanted) {
        const twin = 'name' in written ? twinOf(written, writer, reader) : undefined;
        if (twin) this.#twins(...this.#turn(written as NamedType, twin));
        else report('breaking');
        continue;
      }
      if ('content' in written && 'content' in wanted) this.#resolve(written.content, wanted.content, report);
      if ('name' in written && 'name' in wanted) this.#pending.add(written, wanted);
      const impact = impactOfLogicalTypes(logicalTypeOf(written), logicalTypeOf(wanted));
      if (impact) report(impact);
    }
  }

  /** Reported at the type, since it is one change however many fields use it. */
  #twins(before: NamedType, after: NamedType): void {
    const [oldName, newName] = [quote(shortName(before.name)), quote(shortName(after.name))];
    const isResized = before.kind === 'fixed' && after.kind === 'fixed' && before.size !== after.size;
    const message = isResized
      ? `The size of ${newName} changed from ${before.size} to ${after.size}.`
      : `The ${after.kind} ${oldName} was renamed to ${newName}.`;
    this.#changes.add('breaking', placeOf(after.at), message);
    this.#pending.add(...this.#turn(before, after));
  }

  #enums(writer: EnumType, reader: EnumType): void {
    const unknown = writer.symbols.filter((symbol) => !reader.known.has(symbol));
    if (unknown.length === 0 || reader.hasDefault) return;
    const [, after] = this.#turn(writer, reader);
    const name = quote(shortName(after.name));
    const message = this.isBackward
      ? `The enum ${name} no longer has ${listNames(unknown)}, and has no default.`
      : `The enum ${name} now has ${listNames(unknown)}, and had no default.`;
    this.#changes.add('breaking', placeOf(after.at), message);
  }

  #records(writer: RecordType, reader: RecordType): void {
    const [, record] = this.#turn(writer, reader);
    for (const wanted of reader.fields.values()) {
      const candidates = [wanted.name, ...wanted.aliases].map((name) => writer.fields.get(name));
      const written = candidates.find((field) => field !== undefined);
      if (written) {
        const [before, after] = this.#turn(written, wanted);
        this.#types(before.type, after.type, fieldName(record, after), after.at);
      } else if (!wanted.hasDefault) {
        this.#unwritten(wanted, record);
      }
    }
  }

  /** The reader needs a field that the writer lacks. `record` is the new version. */
  #unwritten(field: Field, record: RecordType): void {
    const name = fieldName(record, field);
    if (this.isBackward) {
      return this.#changes.add('breaking', placeOf(field.at), `The field ${name} was added without a default.`);
    }
    // Only a reader's aliases count, and the old reader has none for the new name.
    const heir = [...record.fields.values()].find(({ aliases }) => aliases.includes(field.name));
    const change = heir ? `renamed to ${quote(heir.name)}` : 'removed';
    const message = `The field ${name}, which had no default, was ${change}.`;
    this.#changes.add('breaking', placeOf((heir ?? record).at), message);
  }
}

export const compare: Compare = (before, after, { compatibility }) =>
  new Comparison(compatibility === 'backward').run(before.model as AvroModel, after.model as AvroModel);
