import { isObject } from '../../util/json.js';
import { LEADING_COMMENTS } from '../../engines/table/csv-head.js';
import type { Dialect } from '../../engines/table/csv.js';
import type { HeaderRule, Key, Table } from '../../engines/table/model.js';
import type { Place } from '../../engines/table/place.js';
import { columnOf, missingValuesAt } from './fields.js';
import { choiceAt, countAt, flagAt, listAt, objectAt, reportMisspelt, textAt } from './properties.js';

export interface Reference {
  readonly columns: readonly number[];
  /** Empty for the table itself. */
  readonly resource: string;
  readonly place: Place;
}

const SCHEMA_PROPERTIES = ['primaryKey', 'uniqueKeys', 'foreignKeys', 'missingValues', 'fieldsMatch'];

/** Table Schema 2, `fieldsMatch`. */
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

/** The rows among those of a header that are not part of it. */
function rowsBetween(headerRows: readonly number[]): number[] {
  const rows: number[] = [];
  const last = Math.min(headerRows.at(-1) ?? 0, LEADING_COMMENTS);
  for (let row = headerRows[0] ?? 0; row < last; row++) {
    if (!headerRows.includes(row)) rows.push(row);
  }
  return rows;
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
    commentRows: [...(rowsAt('commentRows') ?? []), ...rowsBetween(headerRows)],
    skipRows: Math.max(0, (headerRows[0] ?? 1) - 1),
    headerRows: headerRows.length,
    headerJoin: textAt(at('headerJoin')) ?? ' ',
    skipBlankRows: flagAt(at('skipBlankRows')),
    trimStart: flagAt(at('skipInitialSpace')),
  };
}

/** Table Schema, `foreignKeys`. */
function referenceOf(place: Place, table: Table): Reference {
  const reference = place.at('reference');
  if (!place.at('fields').isSet || !objectAt(reference)) place.fail('A foreign key needs `fields` and a `reference`.');
  const columns = fieldsAt(place.at('fields'), table);
  if (reference.at('fields').items().length !== columns.length) {
    reference.fail('A foreign key and its `reference` must have the same number of `fields`.');
  }
  return { columns, resource: textAt(reference.at('resource')) ?? '', place: reference };
}

/** Table Schema, `primaryKey` and `uniqueKeys`, and the constraint `unique`. */
function keysOf(schema: Place, fields: readonly Place[], table: Pick<Table, 'columns'>): Key[] {
  const primary = fieldsAt(schema.at('primaryKey'), table);
  const nullsEqual = flagAt(schema.at('uniqueNulls')) === false;
  const keys: Key[] = [{ columns: primary, primary: true }];
  for (const key of listAt(schema.at('uniqueKeys')) ?? []) keys.push({ columns: fieldsAt(key, table), nullsEqual });
  for (const [index, field] of fields.entries()) {
    const isPrimaryKey = primary.length === 1 && primary[0] === index;
    if (flagAt(field.at('constraints').at('unique')) && !isPrimaryKey) keys.push({ columns: [index], nullsEqual });
  }
  return keys.filter((key) => key.columns.length > 0);
}

function headerRuleOf(schema: Place, dialect: Place): HeaderRule {
  // The profile of version 2 has this in a list, and the standard's text does not.
  const [written = schema.at('fieldsMatch')] = schema.at('fieldsMatch').items();
  const match = choiceAt(written, Object.keys(MATCHES)) ?? 'exact';
  const ignoreCase = [dialect.at('caseSensitiveHeader'), dialect.at('headerCase')].map(flagAt).includes(false);
  return { ...MATCHES[match], ignoreCase };
}

export function readSchema(schema: Place, dialect: Place): { table: Table; references: Reference[] } {
  if (!isObject(schema.value)) schema.fail('A schema must be an object.');
  const fields = listAt(schema.at('fields')) ?? schema.fail('A schema needs a list of `fields`.');
  if (fields.length === 0) schema.at('fields').fail('A schema needs at least one field.');
  reportMisspelt(schema, SCHEMA_PROPERTIES);
  const nulls = missingValuesAt(schema.at('missingValues')) ?? [''];
  const nullSequence = textAt(dialect.at('nullSequence'));
  if (nullSequence !== undefined) nulls.push(nullSequence);
  const keyFields = schema.at('primaryKey').items();
  const isInKey = (name: string): boolean => keyFields.some(({ value }) => value === name);
  const columns = fields.map((field) => columnOf(field, nulls, isInKey));
  const keys = keysOf(schema, fields, { columns });
  const table = { columns, keys, header: headerRuleOf(schema, dialect), dialect: dialectOf(dialect) };
  const foreignKeys = listAt(schema.at('foreignKeys')) ?? [];
  return { table, references: foreignKeys.map((key) => referenceOf(key, table)) };
}
