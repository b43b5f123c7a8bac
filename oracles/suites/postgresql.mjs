import { compareWith } from '../sql/compare.mjs';
import { definitionsIn } from '../sql/definitions.mjs';
import { insertsOf } from '../sql/rows.mjs';

export const needs = { npm: true };

const FILES = ['chinook/Chinook_PostgreSql.sql', 'sakila/postgres-sakila-schema.sql', 'pagila/pagila-schema.sql'];
const TYPES = "CREATE TYPE kind AS ENUM ('a', 'b'); CREATE DOMAIN amount AS int CHECK (VALUE >= 0);";
const guarded = (statement) => `DO $$ BEGIN ${statement} EXCEPTION WHEN OTHERS THEN NULL; END $$;`;
const MIGRATIONS = {
  starts: [
    `${TYPES} CREATE TABLE t (a int PRIMARY KEY, b int CHECK (b > 0), c text UNIQUE);`,
    `${TYPES} CREATE TABLE t (a amount, b int NOT NULL DEFAULT 1, c kind, UNIQUE (a, b), CHECK (a <> b));`,
    `${TYPES} CREATE TABLE p (a int CHECK (a < 5), b int); CREATE TABLE t (c varchar(2)) INHERITS (p);`,
    `${TYPES} CREATE TABLE p (a int UNIQUE DEFAULT 2, b int CHECK (b < 5), c char(3));
     CREATE TABLE t (LIKE p INCLUDING CONSTRAINTS);`,
  ],
  steps: [
    ...['a', 'b', 'c'].flatMap((column) => [
      `ALTER TABLE t ALTER ${column} SET NOT NULL;`,
      `ALTER TABLE t ALTER COLUMN ${column} DROP NOT NULL;`,
      `ALTER TABLE t ALTER ${column} DROP DEFAULT;`,
      `ALTER TABLE t ADD UNIQUE (${column});`,
      `ALTER TABLE t DROP CONSTRAINT t_${column}_key;`,
      `ALTER TABLE t DROP CONSTRAINT IF EXISTS t_${column}_check;`,
    ]),
    ...['t_pkey', 't_check', 't_a_b_key', 't_b_check1', 't_c_key1', 'rule', 'other_rule'].map(
      (name) => `ALTER TABLE t DROP CONSTRAINT ${name};`,
    ),
    'ALTER TABLE t ADD PRIMARY KEY (a, b);',
    'ALTER TABLE t ADD CHECK (b <> 2);',
    "ALTER TABLE t ADD CHECK (c::text LIKE 'a_%' OR a IS DISTINCT FROM 1);",
    'ALTER TABLE t ADD CONSTRAINT rule CHECK (CASE WHEN a > 1 THEN b IS NOT NULL ELSE a + b <> 2 END);',
    'ALTER TABLE t ADD CONSTRAINT rule UNIQUE NULLS NOT DISTINCT (b);',
    'ALTER TABLE t RENAME CONSTRAINT rule TO other_rule;',
    'ALTER TABLE t ALTER b SET DEFAULT 0;',
    "ALTER TABLE t ALTER c SET DEFAULT 'a';",
    'ALTER TABLE t ALTER c TYPE varchar(1) USING c::text;',
    'ALTER TABLE t RENAME b TO d;',
    'ALTER TABLE t ADD COLUMN IF NOT EXISTS b int DEFAULT 2;',
    'ALTER TABLE t DROP COLUMN b;',
    'ALTER TABLE t RENAME TO u; ALTER TABLE u ADD UNIQUE (a); ALTER TABLE u RENAME TO t;',
    'ALTER TABLE p ADD e int NOT NULL;',
    'ALTER TABLE p ADD CHECK (b <> 1), ADD UNIQUE (b);',
    'ALTER TABLE p DROP CONSTRAINT p_a_check;',
    'CREATE UNIQUE INDEX ON t (lower(c::text));',
    'DROP INDEX t_lower_idx;',
    'CREATE UNIQUE INDEX first ON t (a) WHERE b > 1;',
    'CREATE UNIQUE INDEX first ON t (coalesce(a, 0), c);',
    'ALTER INDEX first RENAME TO second;',
    'DROP INDEX IF EXISTS first;',
    'DROP INDEX second;',
    "ALTER TYPE kind RENAME VALUE 'b' TO 'A';",
    "ALTER TYPE kind RENAME TO old; CREATE TYPE kind AS ENUM ('abc');",
    'ALTER DOMAIN amount DROP CONSTRAINT amount_check;',
    'ALTER DOMAIN amount ADD CHECK (VALUE < 5);',
    'ALTER DOMAIN amount SET DEFAULT 1;',
    guarded('ALTER TABLE t ADD CONSTRAINT in_block CHECK (a <> 5);'),
    guarded('IF EXISTS (SELECT FROM pg_class) THEN ALTER TABLE t DROP CONSTRAINT in_block; END IF;'),
  ],
};

function databaseOver(postgres) {
  /** Runs `use` after the script, and undoes both. Undefined when the script is refused. */
  async function after(script, use) {
    await postgres.exec('BEGIN');
    const runs = await succeeds(script);
    const result = runs ? await use() : undefined;
    await postgres.exec('ROLLBACK');
    return result;
  }

  function succeeds(statements) {
    return postgres.exec(statements).then(
      () => true,
      () => false,
    );
  }

  async function columnsOf(table) {
    const { rows } = await postgres.query(
      `SELECT column_name AS name, data_type AS type, character_maximum_length AS length
       FROM information_schema.columns WHERE table_name = $1 AND is_generated = 'NEVER' ORDER BY ordinal_position`,
      [table],
    );
    return rows;
  }

  async function verdictsOn(table, payloads) {
    const verdicts = [];
    await postgres.exec('SAVEPOINT empty');
    for (const rows of payloads) {
      verdicts.push((await succeeds(insertsOf(table, rows))) ? 'valid' : 'invalid');
      await postgres.exec('ROLLBACK TO empty');
    }
    return verdicts;
  }

  return {
    name: 'PostgreSQL',
    accepts: (script) => after(script, () => true),
    columnsOf: (script, table) => after(script, () => columnsOf(table)),
    verdictsOn: (script, table, payloads) => after(script, () => verdictsOn(table, payloads)),
  };
}

export default async function run({ corpus, count = 40, random }) {
  const { PGlite } = await import('@electric-sql/pglite');
  const postgres = await PGlite.create();
  try {
    const database = databaseOver(postgres);
    const definitions = FILES.flatMap((file) => definitionsIn(corpus, file));
    return await compareWith(database, { definitions, migrations: MIGRATIONS, count, random });
  } finally {
    await postgres.close();
  }
}
