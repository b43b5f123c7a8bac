import { spawnSync } from 'node:child_process';
import { compareWith } from '../sql/compare.mjs';
import { definitionsIn } from '../sql/definitions.mjs';
import { insertsOf } from '../sql/rows.mjs';

export const needs = { debian: ['sqlite3'] };

const FILES = ['chinook/Chinook_Sqlite.sql', 'sakila/sqlite-sakila-schema.sql'];
const DECLARED_TYPES = 'SQLite stores any value in any column, and we hold a value to its declared type and length.';
const ROW_IDS = 'A row gives the number that SQLite has just generated for another, and we predict no such numbers.';
const MIGRATIONS = {
  starts: [
    'CREATE TABLE `t` (`a` integer PRIMARY KEY NOT NULL, `b` integer CHECK (`b` > 0), `c` text);',
    "CREATE TABLE t (a integer, b integer NOT NULL DEFAULT 1, c text COLLATE NOCASE DEFAULT 'a', UNIQUE (b, c));",
    "CREATE TABLE t (a integer PRIMARY KEY, b integer, c text CHECK (c LIKE 'a_' OR c IN ('b', 'A'))) WITHOUT ROWID;",
  ],
  steps: [
    'ALTER TABLE t ADD COLUMN d integer NOT NULL DEFAULT 2 CHECK (d <> b);',
    'ALTER TABLE t ADD e text CHECK (length(e) < 3);',
    'ALTER TABLE t RENAME COLUMN c TO f;',
    'ALTER TABLE t DROP COLUMN e;',
    'CREATE UNIQUE INDEX first ON t (c COLLATE RTRIM);',
    'CREATE UNIQUE INDEX IF NOT EXISTS first ON t (b) WHERE c IS NOT NULL;',
    'CREATE UNIQUE INDEX second ON t (lower(c), b DESC);',
    'DROP INDEX first;',
    'DROP INDEX IF EXISTS second;',
    'CREATE TABLE n (a integer, b integer UNIQUE, c text NOT NULL); DROP TABLE t; ALTER TABLE n RENAME TO t;',
  ],
};

function sqlite(input, ...flags) {
  return spawnSync('sqlite3', ['-safe', '-json', ...flags, ':memory:'], { input, encoding: 'utf8' });
}

function columnsOf(script, table) {
  const { status, stdout } = sqlite(`${script}\nSELECT name, type FROM pragma_table_info('${table}');`, '-bail');
  if (status !== 0) return undefined;
  return JSON.parse(stdout).map(({ name, type }) => ({ name, type, length: Number(/CHAR\((\d+)/.exec(type)?.[1]) }));
}

function verdictsOn(script, table, payloads) {
  // The shell drops the rest of a line after an error.
  const trials = payloads.map((rows) => `${insertsOf(table, rows)}\nSELECT count(*) AS n FROM "${table}";`);
  const { stdout } = sqlite([script, ...trials].join(`\nDELETE FROM "${table}";\n`));
  const counts = stdout.trim().split('\n');
  return payloads.map((rows, index) => (JSON.parse(counts[index])[0].n === rows.length ? 'valid' : 'invalid'));
}

function breaksDeclaredType(value, { type, length }) {
  if (typeof value === 'number') return /NUMERIC|DECIMAL/.test(type) && value > 99;
  return typeof value === 'string' && (value.length > length || (value === 'nonsense' && !/CHAR|TEXT|BLOB/.test(type)));
}

const database = {
  name: 'SQLite',
  accepts: (script) => sqlite(script, '-bail').status === 0,
  columnsOf,
  verdictsOn,
  reasonFor(ours, [row, next], columns) {
    const takesFirstRowId = columns[0].name === 'a' && (row.a ?? null) === null && next?.a === 1;
    if (ours === 'valid' && takesFirstRowId) return ROW_IDS;
    const breaksType = columns.some((column) => breaksDeclaredType(row[column.name], column));
    return ours === 'invalid' && breaksType ? DECLARED_TYPES : undefined;
  },
};

export default function run({ corpus, count = 60, random }) {
  const definitions = FILES.flatMap((file) => definitionsIn(corpus, file));
  // On its own, a table may show no sign of its database, as its whole script does.
  const marked = definitions.map((definition) => ({ ...definition, prelude: 'PRAGMA foreign_keys = OFF;\n' }));
  return compareWith(database, { definitions: marked, migrations: MIGRATIONS, count, random });
}
