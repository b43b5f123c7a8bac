import { describe, expect, test } from 'vitest';
import { compile, isError, LITE, MS, MY, ORA, PG, remarksOn, twice, verdicts } from './sql-support.js';

const T = 'CREATE TABLE t (a int, b int);';
const POSITIVE = 'CREATE TABLE t (a int CONSTRAINT c CHECK (a > 0), b int);';
const UNIQUE = 'CREATE TABLE t (a int, b int); CREATE UNIQUE INDEX i ON t (a);';
const ONE = { a: 1 };
const ZERO = { a: 0 };
const NULL = { a: null };
const ONES = twice(ONE);
const pair = (first, second) => [{ a: first }, { a: second }];
const block = (body) => `DO $$ BEGIN ${body} END $$;`;
const LONG = 'x'.repeat(40);

/** Each case is a script, payloads that it accepts, and payloads that it refuses. It has no fault. */
function check(script, right, wrong) {
  expect(remarksOn(script).filter((remark) => !remark.startsWith('target-version'))).toEqual([]);
  expect(verdicts(script, right)).toEqual(right.map(() => 'valid'));
  expect(verdicts(script, wrong).map(isError)).toEqual(wrong.map(() => true));
}

describe('constraints', () => {
  test.each([
    [`${T} ALTER TABLE t ADD PRIMARY KEY (a);`, [ONE], [NULL, {}, ONES]],
    [`${T} ALTER TABLE t ADD PRIMARY KEY (a); ALTER TABLE t DROP CONSTRAINT t_pkey;`, [ONES], [NULL]],
    ['CREATE TABLE t (a int PRIMARY KEY); ALTER TABLE t DROP PRIMARY KEY;', [ONES], [NULL]],
    ['CREATE TABLE t (UNIQUE (a), a int);', [twice(NULL)], [ONES]],
    ['CREATE TABLE t (a int UNIQUE NULLS NOT DISTINCT);', [NULL], [twice(NULL)]],
    [`${T} CREATE UNIQUE INDEX ON t USING btree (a DESC NULLS LAST) NULLS NOT DISTINCT;`, [NULL], [twice(NULL)]],
    [`${MS} CREATE TABLE t (a int UNIQUE);`, [NULL], [twice(NULL)]],
    [`${MS} CREATE TABLE t (a int, INDEX i UNIQUE (a) WHERE a > 0);`, [twice(ZERO)], [ONES]],
    [`${MS} ${T} CREATE UNIQUE NONCLUSTERED INDEX i ON t (a) WHERE a > 0 WITH (x = 1) ON [p]`, [twice(ZERO)], [ONES]],
    [`${T} CREATE UNIQUE INDEX i ON t (coalesce(a, 0), (b + 1));`, [pair(1, 1)], [twice({ b: 1 })]],
    [`${UNIQUE} ALTER TABLE t RENAME a TO z; ALTER TABLE t ADD PRIMARY KEY USING INDEX i;`, [{ z: 1 }], [{}]],
    [`${UNIQUE} ALTER TABLE t ADD CONSTRAINT k UNIQUE USING INDEX i; ALTER TABLE t DROP CONSTRAINT k;`, [ONES], []],
    [`${UNIQUE} CREATE UNIQUE INDEX IF NOT EXISTS i ON t (b);`, [twice({ b: 1 })], [ONES]],
    [`${UNIQUE} ALTER INDEX i RENAME TO j; DROP INDEX IF EXISTS i;`, [], [ONES]],
    [`${UNIQUE} ALTER INDEX IF EXISTS i RENAME TO j; DROP INDEX CONCURRENTLY x, j;`, [ONES], []],
    [`${UNIQUE} ALTER INDEX i ON t DISABLE;`, [ONES], []],
    [`${UNIQUE} ALTER INDEX i ON t DISABLE; ALTER INDEX i ON t REBUILD;`, [], [ONES]],
    [`${UNIQUE} CREATE TABLE u (a int); DROP INDEX i ON u;`, [], [ONES]],
    [`${UNIQUE} DROP INDEX i ON t;`, [ONES], []],
    ['CREATE TABLE s.t (a int CONSTRAINT i UNIQUE); DROP INDEX other.i;', [], [ONES]],
    ['CREATE TABLE s.t (a int CONSTRAINT i UNIQUE); DROP INDEX s.i;', [ONES], []],
    [`${POSITIVE} ALTER TABLE t RENAME CONSTRAINT c TO d; ALTER TABLE t DROP CONSTRAINT d CASCADE;`, [ZERO], []],
    [`${POSITIVE} ALTER TABLE t DROP CHECK c;`, [ZERO], []],
    [`${POSITIVE} ALTER TABLE t NOCHECK CONSTRAINT ALL;`, [ZERO], []],
    [`${POSITIVE} ALTER TABLE t DISABLE CONSTRAINT c; ALTER TABLE t ENABLE CONSTRAINT c;`, [ONE], [ZERO]],
    [`${POSITIVE} ALTER TABLE t ALTER CHECK c NOT ENFORCED;`, [ZERO], []],
    [`${POSITIVE} ALTER TABLE t MODIFY CONSTRAINT c ENABLE;`, [], [ZERO]],
    ['CREATE TABLE t (a int CHECK (a > 0) NOT ENFORCED, b int NOT NULL DISABLE);', [ZERO], []],
    [`${LITE} CREATE TABLE t (a int UNIQUE ON CONFLICT REPLACE, UNIQUE (a) ON CONFLICT IGNORE);`, [ONES], []],
    [`${LITE} CREATE TABLE t (a int, UNIQUE (a) ON CONFLICT FAIL CHECK (a > 0));`, [ONE], [ONES, ZERO]],
    [`${T} ALTER TABLE t ADD CONSTRAINT n NOT NULL a;`, [ONE], [NULL]],
    ['CREATE TABLE t (a int CONSTRAINT n NOT NULL); ALTER TABLE t DROP CONSTRAINT n;', [NULL], []],
    ['CREATE TABLE t (a int NOT NULL); ALTER TABLE t DROP CONSTRAINT t_a_not_null;', [NULL], []],
    [`${MS} ${T} ALTER TABLE t ADD c int NOT NULL, d mine NULL, CHECK (a > 0)`, [{ c: 1 }], [ONE, { a: 0, c: 1 }]],
  ])('%s', check);
});

describe('generated names', () => {
  test.each([
    ['a int CHECK (a > 0)', 't_a_check', ZERO],
    ['a int, b int, CHECK (a > 0 OR b > 0)', 't_check', { a: 0, b: 0 }],
    ['a int CHECK (a < 9), CHECK (a > 0)', 't_a_check1', ZERO],
    ['a int CHECK (a < 9), CHECK (a > 0)', 't_chk_2', ZERO],
    ['a int, b int, UNIQUE (a, b)', 't_a_b_key', twice({ a: 1, b: 1 })],
    ['a int, b int, UNIQUE (a, b), UNIQUE (a)', 'a_2', ONES],
    ['a int UNIQUE', 'a', ONES],
    ['a int PRIMARY KEY', '`PRIMARY`', ONES],
    [`${LONG}${LONG} int UNIQUE`, `t_${'x'.repeat(57)}_key`, twice({ [LONG + LONG]: 1 })],
  ])('(%s) has %s', (elements, name, payload) => {
    const script = `CREATE TABLE t (${elements}); ALTER TABLE t RENAME TO u; RENAME TABLE u TO t;`;
    check(script, [], [payload]);
    check(`${script} ALTER TABLE t DROP CONSTRAINT ${name};`, [payload], []);
  });

  test.each([
    ['(a)', 't_a_idx'],
    ['(abs(a))', 't_abs_idx'],
    ['((a + 1))', 't_expr_idx'],
  ])('an index on %s is %s', (parts, name) => {
    check(`${T} CREATE UNIQUE INDEX ON t ${parts};`, [], [ONES]);
    check(`${T} CREATE UNIQUE INDEX ON t ${parts}; DROP INDEX ${name};`, [ONES], []);
  });

  test('the longer of the table and the columns is shortened', () => {
    const name = `${'t'.repeat(29)}_${'x'.repeat(29)}_key`;
    const table = 't'.repeat(50);
    const script = `CREATE TABLE ${table} (${LONG} int UNIQUE); ALTER TABLE ${table} DROP CONSTRAINT ${name}, RENAME TO t;`;
    check(script, [twice({ [LONG]: 1 })], []);
  });
});

describe('columns and defaults', () => {
  const DEFAULTED = 'CREATE TABLE t (a int NOT NULL DEFAULT 1, b int);';
  test.each([
    ['CREATE TABLE t (a int DEFAULT 1 UNIQUE);', [[{}, { a: 2 }]], [twice({}), [{}, ONE], 'a\n1\n1']],
    ["CREATE TABLE t (a text DEFAULT ('x'::text) UNIQUE, b int);", ['b\n1'], ['b\n1\n2', [{}, { a: 'x' }]]],
    ['CREATE TABLE t (a int DEFAULT -1 CHECK (a > 0));', [ONE, NULL], [{}]],
    ['CREATE TABLE t (a boolean DEFAULT false CHECK (a));', [{ a: true }], [{}]],
    ['CREATE TABLE t (a uuid NOT NULL DEFAULT gen_random_uuid() UNIQUE);', [twice({})], [NULL]],
    ['CREATE TABLE t (a int NOT NULL DEFAULT (NULL));', [ONE], [{}]],
    ['CREATE TABLE t (a int NOT NULL NULL);', [ONE], [NULL]],
    ['CREATE TABLE t (a serial);', [{}], [NULL]],
    ['CREATE TABLE t (a serial); ALTER TABLE t ALTER a DROP DEFAULT;', [ONE], [{}]],
    ['CREATE TABLE t (a serial); ALTER TABLE t ALTER a TYPE bigint;', [{}, { a: 2 ** 40 }], [NULL]],
    ['CREATE TABLE t (a int GENERATED ALWAYS AS IDENTITY (START 1) UNIQUE);', [{}], [NULL, ONES]],
    ['CREATE TABLE t (a int GENERATED BY DEFAULT ON NULL AS IDENTITY NOCACHE);', [NULL], []],
    ['CREATE TABLE t (a int GENERATED BY DEFAULT AS IDENTITY); ALTER TABLE t ALTER a DROP IDENTITY;', [], [{}]],
    [`${T} ALTER TABLE t ALTER a ADD GENERATED ALWAYS AS IDENTITY;`, [{}], [NULL]],
    ['CREATE TABLE t (a int NOT NULL AUTO_INCREMENT CHECK (a IS NOT NULL));', [NULL, {}], []],
    ['CREATE TABLE t (a int DEFAULT ON NULL 1 NOT NULL);', [NULL], []],
    ['CREATE TABLE t (a int NOT NULL WITH DEFAULT, b int AS (a) NOT NULL);', [{}], [NULL]],
    [`${DEFAULTED} ALTER TABLE t ALTER a DROP DEFAULT;`, [ONE], [{}]],
    [`${DEFAULTED} ALTER TABLE t ALTER a DROP NOT NULL, ALTER b SET STATISTICS 5;`, [NULL], []],
    [`${DEFAULTED} ALTER TABLE t MODIFY a bigint NOT NULL;`, [ONE], [{}]],
    [`${DEFAULTED} ALTER TABLE t CHANGE a z bigint;`, [{ z: null }], [ONE]],
    [`${MS} ${DEFAULTED} ALTER TABLE t ALTER COLUMN a bigint NOT NULL;`, [{}], [NULL]],
    [`${MS} ${DEFAULTED} ALTER TABLE t ALTER COLUMN a bigint;`, [NULL], []],
    [`${ORA} ${DEFAULTED} ALTER TABLE t MODIFY (a number(1), b NOT NULL);`, [{ b: 1 }], [{ a: null, b: 1 }, ONE]],
    [`${MS} CREATE TABLE t (a int NOT NULL); ALTER TABLE t ADD CONSTRAINT d DEFAULT ((1)) FOR a`, [{}], []],
    [`${MS} CREATE TABLE t (a int NOT NULL CONSTRAINT d DEFAULT 1); ALTER TABLE t DROP CONSTRAINT d`, [], [{}]],
    [`${POSITIVE} ALTER TABLE t RENAME a TO z; ALTER TABLE t RENAME b TO a;`, [ZERO], [{ z: 0 }]],
    [`${POSITIVE} ALTER TABLE t DROP a; ALTER TABLE t ADD a int;`, [ZERO], []],
    [`${POSITIVE} ALTER TABLE t DROP COLUMN IF EXISTS z, ADD COLUMN IF NOT EXISTS a text NOT NULL;`, [{}], [ZERO]],
    ['CREATE TABLE t (a int, b int, UNIQUE (a, b)); ALTER TABLE t DROP b;', [ONES], []],
    [`${MY} CREATE TABLE t (a int, b int, UNIQUE (a, b)); ALTER TABLE t DROP b;`, [ONE], [ONES]],
    [`${POSITIVE} EXEC sp_rename 'dbo.t.a', 'z', 'COLUMN';`, [{ z: 1 }], [{ z: 0 }]],
    ["CREATE TABLE u (a int CONSTRAINT c UNIQUE); EXEC sp_rename N'[u]', N't';", [ONE], [ONES]],
    [`${UNIQUE} EXEC sp_rename 't.i', 'j', 'INDEX'; DROP INDEX j ON t;`, [ONES], []],
  ])('%s', check);
});

describe('tables that come from others', () => {
  const P = 'CREATE TABLE p (a int NOT NULL DEFAULT 1 UNIQUE CHECK (a > 0));';
  test.each([
    [`${P} CREATE TABLE t (LIKE p);`, [twice(ZERO)], [{}]],
    [`${P} CREATE TABLE t (LIKE p INCLUDING ALL);`, [{}], [ZERO, ONES]],
    [`${P} CREATE TABLE t (LIKE p INCLUDING ALL EXCLUDING INDEXES);`, [ONES], [ZERO]],
    [`${P} CREATE TABLE t LIKE p;`, [{}], [ZERO, ONES]],
    [`${P} CREATE TABLE t (a int) INHERITS (p);`, [{}, ONES], [ZERO, NULL]],
    ['CREATE TABLE p (a int CHECK (a > 0) NO INHERIT); CREATE TABLE t () INHERITS (p);', [ZERO], []],
    [`${P} CREATE TABLE t PARTITION OF p (CHECK (a < 5)) DEFAULT;`, [{}], [ONES, { a: 5 }]],
    [`${P} CREATE TABLE t (a int); ALTER TABLE p ATTACH PARTITION t DEFAULT;`, [ONE], [ONES]],
    ['CREATE TABLE p (a int); CREATE TABLE t PARTITION OF p DEFAULT; CREATE UNIQUE INDEX ON p (a);', [], [ONES]],
    [
      `${P} CREATE TABLE m () INHERITS (p); CREATE TABLE t () INHERITS (m); ALTER TABLE p ADD b int UNIQUE;`,
      [twice({ b: 1 })],
      [],
    ],
    [`${P} CREATE TABLE t () INHERITS (p); ALTER TABLE ONLY p ALTER a DROP NOT NULL;`, [], [NULL]],
    [
      `${P} CREATE TABLE t () INHERITS (p); ALTER TABLE p RENAME TO q; ALTER TABLE q DROP CONSTRAINT p_a_check;`,
      [ZERO],
      [],
    ],
    [`${POSITIVE} CREATE TABLE IF NOT EXISTS t (z int);`, [ONE], [ZERO]],
    [`${POSITIVE} DROP TABLE x, t; CREATE TABLE IF NOT EXISTS t (a int);`, [ZERO], []],
  ])('%s', check);

  test('the search path and SET SCHEMA decide where a table is', () => {
    const script = `SET search_path = old, public; ${POSITIVE} SET search_path TO public; CREATE TABLE public.t (z int);
      ALTER TABLE t SET SCHEMA fresh; SET search_path = old; ALTER TABLE t DROP b;`;
    expect(compile(script).fragments()).toEqual(['old.t', 'fresh.t']);
    expect(verdicts(script, [ONE, { b: 1 }], 'old.t')).toEqual(['valid', 'unexpected']);
  });
});

describe('types', () => {
  const ENUM = "CREATE TYPE e AS ENUM ('x'); CREATE TABLE t (a e);";
  const DOMAIN = 'CREATE DOMAIN d AS int CHECK (VALUE > 0); CREATE TABLE t (a d);';
  test.each([
    [`${ENUM} ALTER TYPE e RENAME VALUE 'x' TO 'y'; ALTER TYPE e OWNER TO me;`, [{ a: 'y' }], [{ a: 'x' }]],
    [`${ENUM} ALTER TYPE e SET SCHEMA s; ALTER TYPE s.e ADD VALUE IF NOT EXISTS 'y' BEFORE 'x';`, [{ a: 'y' }], []],
    [`${ENUM} ALTER TYPE e RENAME TO old; CREATE TYPE e AS ENUM ('y');`, [{ a: 'x' }], [{ a: 'y' }]],
    [
      `${ENUM} CREATE TYPE n AS ENUM ('y'); ALTER TABLE t ALTER a TYPE n USING a::text::n; DROP TYPE e;`,
      [{ a: 'y' }],
      [{ a: 'x' }],
    ],
    [
      "CREATE TYPE public.e AS ENUM ('x'); CREATE TYPE o.e AS ENUM ('y'); CREATE TABLE t (a e, b o.e);",
      [{ a: 'x', b: 'y' }],
      [{ b: 'x' }],
    ],
    [`${DOMAIN} ALTER DOMAIN d DROP CONSTRAINT d_check; ALTER DOMAIN d SET NOT NULL;`, [ZERO], [NULL]],
    [`${DOMAIN} ALTER DOMAIN d ADD CONSTRAINT c CHECK (VALUE < 2) NOT VALID;`, [ONE], [ZERO, { a: 2 }]],
    [
      `${DOMAIN} ALTER DOMAIN d RENAME CONSTRAINT d_check TO c; ALTER DOMAIN d DROP CONSTRAINT IF EXISTS c;`,
      [ZERO],
      [],
    ],
    [
      'CREATE DOMAIN d int NOT NULL DEFAULT 1; CREATE DOMAIN e d; CREATE TABLE t (a e UNIQUE);',
      [{}],
      [NULL, twice({})],
    ],
    ['CREATE TYPE d FROM varchar(1) NOT NULL; CREATE TABLE t (a d);', [{ a: 'x' }], [{ a: 'xx' }, NULL]],
  ])('%s', check);
});

describe('collations', () => {
  const keyed = (type, options = '') => `CREATE TABLE t (a ${type} UNIQUE) ${options};`;
  const CASE = pair('e', 'E');
  const ACCENT = pair('e', 'é');
  const SPACE = pair('e', 'e ');
  test.each([
    [keyed('text'), [CASE, ACCENT, SPACE], []],
    [keyed('char(2)'), [CASE], [SPACE]],
    [keyed('citext'), [ACCENT], [CASE]],
    [MY + keyed('varchar(9)'), [ACCENT, SPACE], [CASE]],
    [MY + keyed('varchar(9)', 'DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci'), [], [CASE, ACCENT, SPACE]],
    [MY + keyed('varchar(9)', 'COLLATE utf8mb4_0900_ai_ci'), [SPACE], [CASE, ACCENT]],
    [MY + keyed('varchar(9) COLLATE utf8mb4_bin', 'COLLATE utf8mb4_general_ci'), [CASE, ACCENT], [SPACE]],
    [MY + keyed('varchar(9) CHARACTER SET latin1', 'COLLATE utf8mb4_bin'), [ACCENT], [CASE]],
    [MY + keyed('varchar(9) BINARY'), [CASE], []],
    [MY + keyed('varbinary(9)'), [CASE], []],
    [`${MY} CREATE DATABASE d COLLATE utf8mb4_bin; ${keyed('text')}`, [CASE], []],
    [`${MY} ${keyed('text COLLATE latin1_bin')} ALTER TABLE t CONVERT TO CHARACTER SET utf8;`, [], [CASE]],
    [`${MY} ${keyed('text')} ALTER TABLE t DEFAULT COLLATE = utf8mb4_bin;`, [], [CASE]],
    [`${MY} CREATE TABLE t (a text, UNIQUE KEY k (a(2)));`, [pair('ab', 'ac')], [pair('abc', 'abd')]],
    [MS + keyed('varchar(9)'), [ACCENT], [CASE, SPACE]],
    [MS + keyed('varchar(9) COLLATE Latin1_General_CI_AS'), [ACCENT], [CASE]],
    [MS + keyed('varchar(9) COLLATE Latin1_General_CS_AI'), [CASE], [ACCENT]],
    [keyed('text COLLATE NOCASE'), [pair('é', 'É'), SPACE], [CASE]],
    ['CREATE TABLE t (a text); CREATE UNIQUE INDEX i ON t (a COLLATE RTRIM);', [CASE], [SPACE]],
    [
      `CREATE COLLATION c (locale = 'und-u-ks-level2', deterministic = false); ${keyed('text COLLATE c')}`,
      [ACCENT],
      [CASE],
    ],
    [
      `CREATE COLLATION c (locale = 'und-u-ks-level1', deterministic = false); ${keyed('text COLLATE c')}`,
      [],
      [ACCENT],
    ],
    [`CREATE COLLATION c_ci (locale = 'und-u-ks-level2'); ${keyed('text COLLATE c_ci')}`, [CASE], []],
    [
      `${MY} CREATE TABLE t (a text CHECK (a = 'e'), b text COLLATE utf8mb4_bin CHECK ('e' = b));`,
      [{ a: 'E' }],
      [{ b: 'E' }],
    ],
  ])('%s', check);
});

describe('blocks and triggers', () => {
  const ADD = 'ALTER TABLE t ADD CONSTRAINT c CHECK (a > 0);';
  const REQUIRED = 'CREATE TABLE t (a int NOT NULL, b int);';
  const setter = (body) => `CREATE FUNCTION f() RETURNS trigger AS $$ BEGIN ${body} RETURN NEW; END $$;`;
  const trigger = (when) => `CREATE TRIGGER g ${when} ON t FOR EACH ROW EXECUTE FUNCTION f();`;
  test.each([
    [T + block(`IF NOT EXISTS (SELECT 1 FROM x) THEN ${ADD} ELSE RAISE NOTICE 'x'; END IF;`), [ONE], [ZERO]],
    [T + block(`IF x THEN NULL; END IF; FOR r IN SELECT 1 LOOP NULL; END LOOP; BEGIN ${ADD} END;`), [ONE], [ZERO]],
    [T + block(`IF to_regclass('t') IS NOT NULL THEN EXECUTE '${ADD}'; END IF;`), [ONE], [ZERO]],
    [`${T} DO LANGUAGE plpgsql $b$ <<l>> DECLARE n int; BEGIN LOCK TABLE t; ${ADD} END; $b$;`, [ONE], [ZERO]],
    [POSITIVE + block('ALTER TABLE t ADD CONSTRAINT c CHECK (a > 1); ALTER TABLE t RENAME z TO y;'), [ONE], []],
    [`CREATE TABLE t (a int PRIMARY KEY, b int); ${block('ALTER TABLE t ADD PRIMARY KEY (b);')}`, [ONE], []],
    [T + block("FOR r IN SELECT 1 LOOP EXECUTE format('ALTER TABLE %I OWNER TO me', r); END LOOP;"), [ONE], []],
    [`${ORA} ${T} BEGIN EXECUTE IMMEDIATE '${ADD}'; END;`, [ONE], [ZERO]],
    [REQUIRED + setter('NEW.a := 1;') + trigger('BEFORE UPDATE OR INSERT'), [{}, NULL], []],
    [REQUIRED + trigger('BEFORE INSERT') + setter('IF x THEN NEW.a = 1; END IF;'), [{}], []],
    [REQUIRED + setter('SELECT 1 INTO NEW.a;') + trigger('BEFORE INSERT'), [{}], []],
    [REQUIRED + setter('IF NEW.a = 1 THEN NEW.b = 1; END IF;') + trigger('BEFORE INSERT'), [], [{}]],
    [REQUIRED + setter('NEW.a := 1;') + trigger('BEFORE UPDATE'), [], [{}]],
    [REQUIRED + setter('NEW.a := 1;') + trigger('AFTER INSERT'), [], [{}]],
    [`${REQUIRED} ${setter('NEW.a := 1;')} ${trigger('BEFORE INSERT')} DROP TRIGGER g ON t;`, [], [{}]],
    [`${REQUIRED} CREATE TRIGGER g BEFORE INSERT ON t EXECUTE PROCEDURE tsvector_update_trigger('a', 'b');`, [{}], []],
    [
      `${MY} ${REQUIRED} CREATE DEFINER=me@host TRIGGER g BEFORE INSERT ON t FOR EACH ROW SET NEW.b = 1, NEW.a = 1;`,
      [{}],
      [],
    ],
  ])('%s', check);

  test.each([
    [block(`IF version() > '9' THEN ${ADD} END IF;`), 'A statement that runs only under a condition'],
    [block(`IF EXISTS (SELECT 1) THEN NULL; ELSE ${ADD} END IF;`), 'A statement that runs only under a condition'],
    [block(`NULL; EXCEPTION WHEN others THEN ${ADD}`), 'A statement that runs only under a condition'],
    [block(`CASE x WHEN 1 THEN ${ADD} END CASE;`), 'A statement that runs only under a condition'],
    [block("EXECUTE format('ALTER TABLE %I ADD UNIQUE (a)', x);"), 'A statement that is built at run time'],
    [`DO $$ run("${ADD}") $$ LANGUAGE plperl;`, 'A block in another language'],
  ])('%s is not checked', (statement, what) => {
    expect(remarksOn(`${T}\n${statement}`)).toEqual([`not-processed 2 ${what} is not applied.`]);
    expect(verdicts(T + statement, [ZERO])).toEqual(['not-checked']);
  });

  test('a doubtful statement concerns only the tables that it names', () => {
    expect(remarksOn(`${T} CREATE TABLE u (a int); ${block(`IF x THEN ${ADD} END IF;`)}`, 'u')).toEqual([]);
  });

  test('a line in a block is a line of the script', () => {
    expect(remarksOn(`${T}\n${block('\nALTER TABLE t AD c int;')}`)).toEqual([
      expect.stringMatching(/^target-valid 3/),
    ]);
  });

  test('blocks nest up to a limit', () => {
    const nest = (depth) => (depth === 0 ? ADD : `DO $b${depth}$ BEGIN ${nest(depth - 1)} END $b${depth}$;`);
    check(T + nest(20), [], [ZERO]);
    expect(() => compile(T + nest(21))).toThrow('The block is nested deeper than the limit of 20 levels.');
  });
});

describe('SQLite', () => {
  test.each([
    ['CREATE TABLE `t` (`a` integer PRIMARY KEY NOT NULL, `b` text);', 'SQLite'],
    ['CREATE TABLE t (a INTEGER PRIMARY KEY, b BLOB);', 'SQLite'],
    ["CREATE TABLE t (a text DEFAULT (datetime('now')));", 'SQLite'],
    ['CREATE TABLE `t` (`a` integer, `b` varchar(9));', 'MySQL'],
    ['CREATE TABLE `t` (`a` int, `b` text);', 'MySQL'],
    ['CREATE TABLE t (a integer PRIMARY KEY, b text);', undefined],
    [`CREATE TABLE t (a int); -- jsonb\nSELECT 'serial', 'bytea' FROM dbo.t;`, 'SQL Server'],
    [`${PG} ${MY} CREATE TABLE t (a jsonb);`, 'PostgreSQL'],
  ])('%s is %s', (script, dialect) => expect(compile(script).version).toBe(dialect));

  test.each([
    [`${LITE} CREATE TABLE t (a INTEGER PRIMARY KEY, b);`, [{}, NULL, { a: 2 ** 40, b: [] }], [ONES]],
    [`${LITE} CREATE TABLE t (a INT PRIMARY KEY);`, [], [{}]],
    [`${LITE} CREATE TABLE t (a INTEGER, b INTEGER, PRIMARY KEY (a, b));`, [], [{ b: 1 }]],
    ['CREATE TABLE t (a INTEGER PRIMARY KEY) WITHOUT ROWID;', [], [{}]],
    ['CREATE TABLE t (a INTEGER, b);', [{ b: 1 }], []],
  ])('%s', check);
});
