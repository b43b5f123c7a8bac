// A column's type, through arrays, enums and domains.
import type { Check } from '../../engines/table/checks.js';
import { JSON_TEXT } from '../../engines/table/text.js';
import { Unchecked, valueOf, type Datatype, type Value } from '../../engines/table/values.js';
import { isList } from '../../util/json.js';
import type { Catalog } from './catalog.js';
import { checkOf, checksForUnread } from './checks.js';
import { withFold, withoutEndSpaces } from './collations.js';
import type { Scope } from './conditions.js';
import type { Cursor } from './cursor.js';
import { builtInType, enumeration } from './datatypes.js';
import { isSameName, type TableDefinition, type TypeName } from './model.js';
import type { OperandType } from './operations.js';
import type { SqlType } from './sql-type.js';

export interface ColumnType extends SqlType {
  /** A domain's. */
  readonly defaultValue?: Cursor;
}

const DEEPEST_DOMAIN = 20;
const ARRAY_LITERAL = /^\{.*\}$/s;
const ARRAY_ITEM = /"(?:[^"\\]|\\.)*"|[^\s{},][^{},]*/gs;

function unquoted(item: string): string | null {
  if (item.startsWith('"')) return item.slice(1, -1).replace(/\\(.)/g, '$1');
  const text = item.trim();
  return text.toUpperCase() === 'NULL' ? null : text;
}

/** A list in JSON data, or `{a,"b c"}` (PostgreSQL manual, "Array Input and Output Syntax"). */
function arrayOf({ datatype, checks = [] }: SqlType): Datatype {
  const itemOf = (item: unknown): Value | null | undefined => {
    if (item === null) return item;
    if (isList(item)) return accept(item);
    const value = valueOf(datatype, item);
    if (value === undefined || value instanceof Unchecked) return value;
    const issues = checks.flatMap((check) => check(value, typeof item === 'string' ? item : '') ?? []);
    return issues.some(({ kind }) => kind === 'error') ? undefined : (issues[0] ?? value);
  };
  const accept = (items: unknown): Value | undefined => {
    if (!isList(items)) return undefined;
    const values = items.map(itemOf);
    if (values.includes(undefined)) return undefined;
    return values.find((value) => value instanceof Unchecked) ?? values;
  };
  const read = (text: string): Value | undefined => {
    if (ARRAY_LITERAL.test(text)) return accept(text.match(ARRAY_ITEM)?.map(unquoted) ?? []);
    const data = JSON_TEXT.read(text);
    return data instanceof Unchecked ? data : accept(data);
  };
  return { expected: `a list in which each item is ${datatype.expected}`, accept, read };
}

/** `collation` is the one that the script gives the column, its table or its database. */
export function operandTypeOf(type: SqlType, collation: string | undefined, catalog: Catalog): OperandType {
  const { family, datatype, isWhole } = type;
  if (family !== 'text') return { family, datatype, isWhole };
  const named = catalog.collationNamed(type.collation ?? collation ?? '');
  return { family, datatype, collation: type.isPadded ? withFold(named, withoutEndSpaces) : named };
}

function domainType(domain: TableDefinition, catalog: Catalog, depth: number): ColumnType {
  const value = domain.columns[0]!;
  const base = typeOf(value.type, catalog, depth + 1);
  const type = operandTypeOf(base, value.collation, catalog);
  const scope: Scope = {
    dialect: catalog.dialect,
    column: (name) => (isSameName(name, 'value') ? { type, of: (row) => row[0] } : undefined),
  };
  const own = domain.constraints.flatMap((constraint): Check[] => {
    const check = constraint.condition && checkOf(constraint, constraint.condition, scope);
    return check ? [(cell) => check([cell])] : [];
  });
  return {
    ...base,
    checks: [...(base.checks ?? []), ...own, ...checksForUnread(domain.unread)],
    collation: value.collation ?? base.collation,
    notNull: value.notNull === true || base.notNull,
    defaultValue: value.defaultValue ?? base.defaultValue,
  };
}

export function typeOf(name: TypeName, catalog: Catalog, depth = 0): ColumnType {
  if (name.isArray) return { family: 'other', datatype: arrayOf(typeOf({ ...name, isArray: false }, catalog, depth)) };
  // A script may use a type before it defines it, if its parts run in another order.
  const user = name.user ?? (name.parts.length > 0 ? catalog.types.find(name.parts) : undefined);
  if (user?.labels) return { family: 'text', datatype: enumeration(user.labels, false), collation: 'binary' };
  if (user?.domain && depth < DEEPEST_DOMAIN) return domainType(user.domain, catalog, depth);
  return builtInType(name, catalog.dialect);
}
