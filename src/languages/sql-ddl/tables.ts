// Turns a table's definition into the rules for its rows.
import { isList } from '../../util/json.js';
import { quote } from '../../util/words.js';
import type { Issue } from '../../engines/issues/issue.js';
import type { Check } from '../../engines/table/checks.js';
import type { Column, Key, Row, Table } from '../../engines/table/model.js';
import { ANYTHING, JSON_TEXT } from '../../engines/table/text.js';
import { Unchecked, type Datatype } from '../../engines/table/values.js';
import { columnNamed, same, type Catalog, type Constraint, type TableDefinition, type TypeName } from './catalog.js';
import { readCondition, type Scope } from './conditions.js';
import { builtInType, enumeration, type SqlType } from './datatypes.js';

const DEEPEST_DOMAIN = 20;

function checkOf({ name, line, condition }: Constraint, scope: Scope): (row: Row) => Issue | undefined {
  const label = `check ${name === undefined ? '' : `${quote(name)} `}on line ${line} of the script`;
  const test = readCondition(condition!, scope);
  if (typeof test !== 'string')
    return (row) =>
      test.of(row) === 0
        ? { kind: 'error', code: 'assertion', subject: name, message: `The ${label} fails.` }
        : undefined;
  const doubt = new Unchecked(`The ${label} has ${test}, which is not supported.`);
  return () => doubt;
}

/** A list in JSON data, or PostgreSQL's `{a,"b c"}`. */
function arrayOf({ datatype, checks = [] }: SqlType): Datatype {
  const itemOf = (item: unknown): unknown => {
    if (item === null) return item;
    if (isList(item)) return accept(item);
    const value = typeof item === 'string' ? datatype.read(item) : datatype.accept?.(item);
    if (value === undefined || value instanceof Unchecked) return value;
    const fault = checks.map((check) => check(value, typeof item === 'string' ? item : '')).find(Boolean);
    return fault?.kind === 'error' ? undefined : (fault ?? value);
  };
  const accept = (items: unknown): object | undefined => {
    const values = isList(items) ? items.map(itemOf) : [undefined];
    return values.includes(undefined) ? undefined : (values.find((value) => value instanceof Unchecked) ?? values);
  };
  const unquoted = (item: string): string | null =>
    item.startsWith('"') ? item.slice(1, -1).replace(/\\(.)/g, '$1') : /^null$/i.test(item) ? null : item.trim();
  return {
    expected: `a list in which each item is ${datatype.expected}`,
    accept,
    read: (text) =>
      /^\{.*\}$/s.test(text)
        ? accept(text.match(/"(?:[^"\\]|\\.)*"|[^\s{},][^{},]*/gs)?.map(unquoted) ?? [])
        : accept(JSON_TEXT.read(text)),
  };
}

function typeOf(type: TypeName, catalog: Catalog, depth = 0): SqlType & { notNull?: boolean } {
  const { dialect } = catalog;
  if (type.isArray) return { datatype: arrayOf(typeOf({ ...type, isArray: false }, catalog, depth)) };
  const { labels, base, constraints = [] } = (depth < DEEPEST_DOMAIN && catalog.types.get(type.name)) || {};
  if (labels) return { datatype: enumeration(labels, false), isText: true };
  if (!base) return builtInType(type, dialect);
  const inner = typeOf(base.type, catalog, depth + 1);
  const scope: Scope = {
    dialect,
    column: (name) => (same(name, 'value') ? { type: inner, of: (row) => row[0] } : undefined),
  };
  const checks = constraints
    .filter(({ kind }) => kind === 'check')
    .map((constraint): Check => {
      const check = checkOf(constraint, scope);
      return (value) => check([value]);
    });
  return {
    ...inner,
    checks: [...(inner.checks ?? []), ...checks],
    notNull: base.notNull || inner.notNull,
    defaulted: base.defaulted || inner.defaulted,
  };
}

function keyOf(constraint: Constraint, columns: number[], scope: Scope): Key {
  const { kind, condition, ignoreCase, line } = constraint;
  const nullsEqual = constraint.nullsEqual === true || (scope.dialect === 'SQL Server' && kind === 'unique');
  const lower = (value: Row[number]): Row[number] => (typeof value === 'string' ? value.toLowerCase() : value);
  const partsOf = ignoreCase ? (row: Row) => columns.map((index) => lower(row[index])) : undefined;
  const key = { columns, primary: kind === 'primary', nullsEqual, partsOf };
  const test = condition && readCondition(condition, scope);
  if (typeof test !== 'string') return { ...key, covers: test && ((row) => Boolean(test.of(row))) };
  return {
    ...key,
    unchecked: new Unchecked(`The unique index on line ${line} of the script has ${test}, which is not supported.`),
  };
}

/** The table as it applies to CSV, and to JSON data, where an empty string is no null and a string is a JSON value. */
export function tablesFor(definition: TableDefinition, catalog: Catalog): { csv: Table; data: Table } {
  const { dialect } = catalog;
  const indexOf = (name: string): number =>
    definition.columns.indexOf(
      (columnNamed(definition, name) ?? columnNamed(definition, definition.renamed.get(name.toLowerCase()) ?? ''))!,
    );
  const types = definition.columns.map(({ type }) => typeOf(type, catalog));
  const scope: Scope = {
    dialect,
    column(name) {
      const index = indexOf(name);
      return index < 0 ? undefined : { type: types[index], of: (row) => row[index] };
    },
  };
  const keys = definition.constraints
    .filter(({ kind, columns }) => kind !== 'check' && columns.length > 0 && !columns.map(indexOf).includes(-1))
    .map((constraint) => keyOf(constraint, constraint.columns.map(indexOf), scope));
  const primary = keys.find((key) => key.primary)?.columns ?? [];
  const columns = definition.columns.map(({ name, type, notNull, defaulted, generated }, index): Column => {
    const { datatype, checks = [], isText, ...inherited } = types[index]!;
    const isRowId = dialect === 'SQLite' && type.name === 'INTEGER' && primary.join() === String(index);
    return {
      name,
      datatype,
      checks,
      nulls: isText ? ['', '\\N'] : ['', '\\N', 'NULL', 'null'],
      required: (notNull || inherited.notNull === true || primary.includes(index)) && !generated && !isRowId,
      defaulted: defaulted || generated || isRowId || inherited.defaulted,
      keepsQuotedEmpty: isText && dialect !== 'Oracle',
    };
  });
  const rowChecks = [
    ...definition.constraints.filter(({ kind }) => kind === 'check').map((constraint) => checkOf(constraint, scope)),
    ...definition.unread.map((rule) => new Unchecked(`${rule} is not supported.`)).map((issue) => () => issue),
  ];
  const csv = {
    columns,
    keys,
    rowChecks,
    header: { mayOmit: true, ignoreCase: true },
    dialect: { hasAnyDelimiter: true },
  };
  const inData = (column: Column): Column => ({
    ...column,
    nulls: dialect === 'Oracle' ? [''] : [],
    datatype: column.datatype === JSON_TEXT ? ANYTHING : column.datatype,
  });
  return { csv, data: { ...csv, columns: columns.map(inData) } };
}
