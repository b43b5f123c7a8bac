import fs from 'node:fs';
import path from 'node:path';
import { Score, verdictOf, withFile } from '../harness.mjs';

const squash = (names) =>
  names
    .map((name) => name.toLowerCase())
    .sort()
    .join();

/** Whether, of all the column names in its script, the table has just these. */
async function hasColumns(schema, table, columns, everyName) {
  const { validate } = await schema.select(table);
  const isColumn = (name) =>
    !validate({ [name]: null }).some(({ message }) => message.startsWith('No column is named'));
  return (
    verdictOf(validate(`${columns.join()}\n`)) === 'valid' && squash(everyName.filter(isColumn)) === squash(columns)
  );
}

/** The rows of Chinook's INSERT statements, by table. A date stands for the call that makes it. */
function rowsIn(script) {
  const tables = new Map();
  const bare = (name) =>
    name
      .trim()
      .split('.')
      .at(-1)
      .replace(/["`[\]]/g, '');
  for (const [, table, names, values] of script.matchAll(
    /^INSERT INTO (\S+) \((.*?)\) VALUES\s*((?:'[^']*'|[^';])*);/gm,
  )) {
    const columns = names.split(',').map(bare);
    for (const line of values.split('\n')) {
      const cells =
        line
          .trim()
          .slice(1)
          .replace(/'\|\|chr\((\d+)\)\|\|'/g, (_, code) => String.fromCharCode(code).replace("'", "''"))
          .match(/N?'(?:[^']|'')*'|-?[\d.]+|NULL|\w+\(.*?\)/g) ?? [];
      if (cells.length !== columns.length) continue;
      const valueOf = (cell) =>
        cell === 'NULL' ? null : cell.endsWith("'") ? cell.replace(/^N?'|'$/g, '').replaceAll("''", "'") : Number(cell);
      const row = columns.map((column, at) => [
        column,
        /^\w+\(/.test(cells[at]) ? /'(.*?)'/.exec(cells[at])[1] : valueOf(cells[at]),
      ]);
      tables
        .set(bare(table), tables.get(bare(table)) ?? [])
        .get(bare(table))
        .push(Object.fromEntries(row));
    }
  }
  return tables;
}

export default async function run(corpus) {
  const tables = new Score('SQL: tables with their columns (model-labelled)', 222, 0);
  const scripts = new Score('SQL: scripts with no fault and no other table (model-labelled)', 12, 0);
  const data = new Score("SQL: Chinook's tables that accept their own rows", 66, 0);
  for (const { file, tables: expected } of JSON.parse(fs.readFileSync(path.join(corpus, 'sql/index.json'), 'utf8'))) {
    const at = path.join(corpus, 'sql', file);
    await withFile('sqlDdl', at, {}, async ({ schema, failure }) => {
      const found = schema?.fragments().map((name) => name.split('.').at(-1)) ?? [];
      scripts.record(
        squash(found) === squash(Object.keys(expected)) && schema.remarks.length === 0,
        `${file} ${schema ? JSON.stringify(schema.remarks) : failure.message}`,
      );
      const everyName = [
        ...new Set(
          Object.values(expected)
            .flat()
            .map((name) => name.toLowerCase()),
        ),
      ];
      // The index gives no columns for a table that inherits them all, such as payment_p2007_01 from payment.
      for (const [table, columns] of Object.entries(expected)) {
        tables.record(
          await hasColumns(
            schema,
            table,
            columns.length > 0 ? columns : expected[table.split('_')[0]],
            everyName,
          ).catch(() => false),
          `${file} ${table}`,
        );
      }
      for (const [table, rows] of file.startsWith('chinook') && schema ? rowsIn(fs.readFileSync(at, 'utf8')) : []) {
        const issues = schema.select(table).validate(rows);
        data.record(
          verdictOf(issues) === 'valid',
          `${file} ${table}: ${issues[0]?.message}`,
          verdictOf(issues) === 'not-checked',
        );
      }
    });
  }
  return [tables, scripts, data];
}
