import { isObject } from '../../util/json.js';
import type { Dialect } from '../../engines/table/csv.js';
import type { HeaderRule, Key, Table } from '../../engines/table/model.js';
import type { Place } from '../../engines/table/place.js';
import { columnOf, missingValuesAt } from './fields.js';
import { choiceAt, countAt, flagAt, listAt, objectAt, textAt } from './properties.js';

export interface Reference {
  readonly columns: readonly number[];
  /** Empty for the table itself. */
  readonly resource: string;
  readonly place: Place;
}

const MATCHES: Readonly<Record<string, HeaderRule>> = {
  exact: { ordered: true },
  equal: {},
  subset: { mayAdd: true },
  superset: { mayOmit: true },
  partial: { mayAdd: true, mayOmit: true },
};

export function fieldsAt(place: Place, { columns }: Pick<Table, 'columns'>): number[] {
  const names = columns.map(({ name }) => name);
  return place.items().map((item) => item.indexIn(names, 'field'));
}

/** Table Dialect, whose CSV properties Frictionless also writes under `csv`. */
function dialectOf(general: Place): Dialect {
  objectAt(general);
  const at = (name: string): Place => (general.at('csv').at(name).isSet ? general.at('csv') : general).at(name);
  const rowsAt = (name: string): number[] | undefined => listAt(at(name))?.map((row) => countAt(row) ?? 0);
  const headerRows = flagAt(at('header')) === false ? [] : (rowsAt('headerRows') ?? [1]);
  const terminator = textAt(at('lineTerminator'));
  return {
    delimiter: textAt(at('delimiter')) || undefined,
    quote: textAt(at('quoteChar')) === '' ? null : textAt(at('quoteChar')),
    escape: textAt(at('escapeChar')) || undefined,
    lineTerminators: terminator ? [terminator] : undefined,
    commentPrefix: textAt(at('commentChar')) || undefined,
    commentRows: rowsAt('commentRows'),
    skipRows: Math.max(0, (headerRows[0] ?? 1) - 1),
    headerRows: headerRows.length,
    headerJoin: textAt(at('headerJoin')) ?? ' ',
    skipBlankRows: flagAt(at('skipBlankRows')),
    trimStart: flagAt(at('skipInitialSpace')),
  };
}

function referenceOf(place: Place, table: Table): Reference {
  const reference = place.at('reference');
  if (!place.at('fields').isSet || !objectAt(reference)) place.fail('A foreign key needs `fields` and a `reference`.');
  const columns = fieldsAt(place.at('fields'), table);
  if (reference.at('fields').items().length !== columns.length) {
    reference.fail('A foreign key and its `reference` must have the same number of `fields`.');
  }
  return { columns, resource: textAt(reference.at('resource')) ?? '', place: reference };
}

export function readSchema(schema: Place, dialect: Place): { table: Table; references: Reference[] } {
  if (!isObject(schema.value)) schema.fail('A schema must be an object.');
  const fields = listAt(schema.at('fields')) ?? schema.fail('A schema needs a list of `fields`.');
  if (fields.length === 0) schema.at('fields').fail('A schema needs at least one field.');
  const nullSequence = textAt(dialect.at('nullSequence'));
  const nulls = [
    ...(missingValuesAt(schema.at('missingValues')) ?? ['']),
    ...(nullSequence === undefined ? [] : [nullSequence]),
  ];
  const keyNames = schema
    .at('primaryKey')
    .items()
    .map(({ value }) => value);
  const columns = fields.map((field) => columnOf(field, nulls, (name) => keyNames.includes(name)));

  const primary = fieldsAt(schema.at('primaryKey'), { columns });
  const nullsEqual = flagAt(schema.at('uniqueNulls')) === false;
  const keys: Key[] = [
    { columns: primary, primary: true },
    ...(listAt(schema.at('uniqueKeys')) ?? []).map((key) => ({ columns: fieldsAt(key, { columns }), nullsEqual })),
    ...fields.flatMap((field, index) =>
      flagAt(field.at('constraints').at('unique')) && primary.join() !== String(index)
        ? { columns: [index], nullsEqual }
        : [],
    ),
  ].filter((key) => key.columns.length > 0);

  // The profile of version 2 has this in a list, and the standard's text does not.
  const match = choiceAt(schema.at('fieldsMatch').items()[0] ?? schema.at('fieldsMatch'), Object.keys(MATCHES));
  const ignoreCase = [dialect.at('caseSensitiveHeader'), dialect.at('headerCase')].map(flagAt).includes(false);
  const table = { columns, keys, header: { ...MATCHES[match ?? 'exact'], ignoreCase }, dialect: dialectOf(dialect) };
  return { table, references: (listAt(schema.at('foreignKeys')) ?? []).map((key) => referenceOf(key, table)) };
}
