import { listOf } from '../../engines/issues/phrases.js';
import { quote } from '../../util/words.js';
import type { Catalog } from './catalog.js';
import { typeOf } from './column-types.js';
import type { ScriptRemark } from './errors.js';
import { columnsOf, fullName, type ColumnDefinition, type TableDefinition } from './model.js';

function ofColumns(what: string, names: readonly string[]): string[] {
  return names.length === 0 ? [] : [`${what} (${listOf(names.map(quote), 'and')})`];
}

/** One info that lists a table's rules which need the database, or a payload's bytes, to apply. */
export function unappliedRulesOf(table: TableDefinition, catalog: Catalog): ScriptRemark[] {
  const columnsWhere = (test: (column: ColumnDefinition) => boolean): string[] =>
    table.columns.filter(test).map(({ name }) => name);
  const foreignKeys = table.constraints.filter(({ kind, isDisabled }) => kind === 'foreign' && !isDisabled);
  const sizedBinary = columnsWhere(({ type }) => type.args.length > 0 && typeOf(type, catalog).family === 'binary');
  const computed = columnsWhere(({ generated }) => generated === 'computed');
  const rules = [
    ...ofColumns('foreign keys', foreignKeys.flatMap(columnsOf)),
    ...ofColumns('binary lengths', sizedBinary),
    ...ofColumns('computed columns', computed),
    ...(table.triggers.length > 0 ? ['triggers'] : []),
    ...table.unapplied,
  ];
  if (rules.length === 0) return [];
  const subject = fullName(table);
  const message = `Not applied to the rows of ${quote(subject)}: ${rules.join('; ')}.`;
  return [{ rule: 'target-version', code: 'unsupported', subject, message, line: table.line }];
}
